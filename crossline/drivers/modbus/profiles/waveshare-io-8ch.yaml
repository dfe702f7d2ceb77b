format: 1
model: Waveshare Modbus RTU IO 8CH
framing: rtu
banks:
  do: {direction: out, table: coil, address: 0, count: 8, operate_time: 10 ms}
  di: {direction: in, table: discrete_input, address: 0, count: 8, operate_time: 10 ms}
unconfirmed:
  - The outputs' addresses are inferred from the relay cards.
  - No watchdog is documented. Assume that the outputs hold when the bench dies.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
