format: 1
model: Moxa ioLogik E1210
banks:
  di: {direction: in, table: discrete_input, address: 0, count: 16, operate_time: 100 ms}
unconfirmed:
  - The addresses are inferred from sister models.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
