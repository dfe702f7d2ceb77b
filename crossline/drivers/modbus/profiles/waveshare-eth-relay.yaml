format: 1
model: Waveshare Modbus POE ETH Relay
framing: rtu
tcp_port: 4196
banks:
  do: {direction: out, table: coil, address: 0, count: 8, operate_time: 20 ms}
unconfirmed:
  - It ships set to RTU over TCP, and port 4196 comes from a public driver. Once set to Modbus TCP it needs `framing` and `tcp_port`.
  - The bank has 8 relays, as on the smallest common model. Give `banks` for 16 or 32.
  - No watchdog is documented. Assume that the outputs hold when the bench dies.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
