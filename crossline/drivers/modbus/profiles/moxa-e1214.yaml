format: 1
model: Moxa ioLogik E1214
banks:
  do: {direction: out, table: coil, address: 0, count: 6, operate_time: 20 ms}
  di: {direction: in, table: discrete_input, address: 0, count: 6, operate_time: 100 ms}
watchdog: {}
unconfirmed:
  - The default unit number.
  - Coils from 16 start pulse trains. Never put a bank there.
  - The watchdog is set in the maker's tool, and may be off by default. What the outputs do when it expires, and whether they stay locked, is unknown.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
