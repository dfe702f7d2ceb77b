format: 1
model: Moxa ioLogik E1210
banks:
  di: {direction: in, table: discrete_input, address: 0, count: 16, operate_time: 100 ms}
unconfirmed:
  - en: The addresses come from sister models and a public driver.
    zh: 地址取自同系列型号和一个公开的驱动程序。
  - en: Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
    zh: 动作时间为偏大的估计值，请用 `crossline rig calibrate` 实测。
