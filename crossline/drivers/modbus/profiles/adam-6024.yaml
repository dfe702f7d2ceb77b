format: 1
model: Advantech ADAM-6024
banks:
  ai:  # V, on the ±10 V range
    {direction: in, table: input_register, address: 0, count: 6,
     raw: [0, 65535], range: [-10, 10], accuracy: 0.02, operate_time: 1 s}
  ao:  # V, on the 0 to 10 V range
    {direction: out, table: holding_register, address: 10, count: 2, single_writes: true,
     raw: [0, 4095], range: [0, 10], accuracy: 0.02, operate_time: 20 ms}
  do: {direction: out, table: coil, address: 16, count: 2, operate_time: 10 ms}
  di: {direction: in, table: discrete_input, address: 0, count: 2, operate_time: 10 ms}
unconfirmed:
  - en: The addresses come from public drivers. The ranges (registers 200 to 205, 208 and 209) must be set beforehand.
    zh: 地址取自公开的驱动程序。量程（寄存器 200 至 205、208 和 209）应预先设定。
  - en: Whether it has a watchdog.
    zh: 是否带有看门狗。
  - en: Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
    zh: 精度和转换时间为估计值，应以板卡的校准证书为准。
  - en: Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
    zh: 动作时间为偏大的估计值，请用 `crossline rig calibrate` 实测。
