format: 1
model: Waveshare Modbus RTU Relay
framing: rtu
banks:
  do: {direction: out, table: coil, address: 0, count: 8, operate_time: 20 ms}
unconfirmed:
  - en: The addresses come from public drivers, not from the maker's register table.
    zh: 地址取自公开的驱动程序，而非厂家的寄存器表。
  - en: The bank has 8 relays, as on the smallest common model. Give `banks` for 16 or 32.
    zh: 通道组按最小的常见型号设为 8 路继电器。16 路或 32 路型号请给出 `banks`。
  - en: No watchdog is documented. Assume that the outputs hold when the bench dies.
    zh: 资料中未提及看门狗。应假定试验台失效时输出保持不变。
  - en: Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
    zh: 动作时间为偏大的估计值，请用 `crossline rig calibrate` 实测。
