format: 1
model: Waveshare Modbus RTU Analog Output 8CH
framing: rtu
banks:
  ao:  # mA
    {direction: out, table: holding_register, address: 0, count: 8,
     raw: [0, 20000], range: [0, 20], accuracy: 0.1, operate_time: 20 ms}
unconfirmed:
  - en: The registers hold µA according to a public driver. Model B takes mV, and needs its own `raw` and `range`.
    zh: 据一个公开的驱动程序，寄存器的单位为 µA。B 型的单位为 mV，需另行给出 `raw` 和 `range`。
  - en: The default unit number.
    zh: 默认的从站地址。
  - en: No watchdog is documented. Assume that the outputs hold when the bench dies.
    zh: 资料中未提及看门狗。应假定试验台失效时输出保持不变。
  - en: Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
    zh: 精度和转换时间为估计值，应以板卡的校准证书为准。
