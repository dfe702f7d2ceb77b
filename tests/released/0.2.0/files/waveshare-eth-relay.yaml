format: 1
model: Waveshare Modbus POE ETH Relay
framing: rtu
tcp_port: 4196
banks:
  do: {direction: out, table: coil, address: 0, count: 8, operate_time: 20 ms}
unconfirmed:
  - en: It ships set to RTU over TCP, and port 4196 comes from a public driver. Once set to Modbus TCP it needs `framing` and `tcp_port`.
    zh: 出厂设置为 RTU over TCP，端口 4196 取自一个公开的驱动程序。改为 Modbus TCP 后需给出 `framing` 和 `tcp_port`。
  - en: The bank has 8 relays, as on the smallest common model. Give `banks` for 16 or 32.
    zh: 通道组按最小的常见型号设为 8 路继电器。16 路或 32 路型号请给出 `banks`。
  - en: No watchdog is documented. Assume that the outputs hold when the bench dies.
    zh: 资料中未提及看门狗。应假定试验台失效时输出保持不变。
  - en: Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
    zh: 动作时间为偏大的估计值，请用 `crossline rig calibrate` 实测。
