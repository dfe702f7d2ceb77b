format: 1
model: Waveshare Modbus RTU IO 8CH
framing: rtu
banks:
  do: {direction: out, table: coil, address: 0, count: 8, operate_time: 10 ms}
  di: {direction: in, table: discrete_input, address: 0, count: 8, operate_time: 10 ms}
unconfirmed:
  - en: The outputs' addresses are inferred from the relay cards.
    zh: 输出的地址系根据继电器板卡推断。
  - en: No watchdog is documented. Assume that the outputs hold when the bench dies.
    zh: 资料中未提及看门狗。应假定试验台失效时输出保持不变。
  - en: Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
    zh: 动作时间为偏大的估计值，请用 `crossline rig calibrate` 实测。
