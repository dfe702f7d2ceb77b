format: 1
model: Waveshare Modbus RTU Relay
framing: rtu
banks:
  do: {direction: out, table: coil, address: 0, count: 8, operate_time: 20 ms}
unconfirmed:
  - The addresses come from public drivers, not from the maker's register table.
  - The bank has 8 relays, as on the smallest common model. Give `banks` for 16 or 32.
  - No watchdog is documented. Assume that the outputs hold when the bench dies.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
