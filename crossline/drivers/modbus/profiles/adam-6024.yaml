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
  - The addresses come from public drivers. The ranges (registers 200 to 205, 208 and 209) must be set beforehand.
  - Whether it has a watchdog.
  - Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
