format: 1
model: WAGO 750 Ethernet coupler
banks:
  do: {direction: out, table: coil, address: 0, count: 512, operate_time: 20 ms, read_back: 512}
  di: {direction: in, table: discrete_input, address: 0, count: 512, operate_time: 10 ms}
watchdog:
  time_address: 0x1000
  time_step: 100 ms
  clear: [{address: 0x1008, value: 0x55AA}]
  arm: [{address: 0x1001, value: 0xFFFF}]  # every function code feeds it
unconfirmed:
  - Channels are numbered along the modules fitted. Analogue modules need `banks` of their own, probably with `read_back` 512 higher too.
  - The watchdog's registers come from the 750-8xx controllers' manuals. Its time step, the values written to it, and that outputs drop to 0 are unproven.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
