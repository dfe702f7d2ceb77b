format: 1
model: Moxa ioLogik E1211
banks:
  do: {direction: out, table: coil, address: 0, count: 16, operate_time: 10 ms}
watchdog:
  clear: [{table: coil, address: 4144, value: 1}]
unconfirmed:
  - en: The default unit number.
    zh: 默认的从站地址。
  - en: Coils from 16 start pulse trains. Never put a bank there.
    zh: 自 16 起的线圈会启动脉冲输出，切勿在此设置通道组。
  - en: The watchdog is set in the maker's tool, and may be off by default. What the outputs do when it expires, and whether they stay locked, is unknown.
    zh: 看门狗在厂家的工具中设置，默认可能未启用。超时后输出如何动作、是否保持锁定，尚不清楚。
  - en: Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
    zh: 动作时间为偏大的估计值，请用 `crossline rig calibrate` 实测。
