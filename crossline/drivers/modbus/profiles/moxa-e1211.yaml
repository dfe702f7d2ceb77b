format: 1
model: Moxa ioLogik E1211
banks:
  do: {direction: out, table: coil, address: 0, count: 16, operate_time: 10 ms}
watchdog:
  clear: [{table: coil, address: 4144, value: 1}]
unconfirmed:
  - The default unit number.
  - Coils from 16 start pulse trains. Never put a bank there.
  - The watchdog is set in the maker's tool, and may be off by default. What the outputs do when it expires, and whether they stay locked, is unknown.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
