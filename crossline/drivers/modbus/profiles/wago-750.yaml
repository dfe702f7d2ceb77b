format: 1
model: WAGO 750 Ethernet coupler
banks:
  do: {direction: out, table: coil, address: 0, count: 512, operate_time: 20 ms, read_back: 512}
  di: {direction: in, table: discrete_input, address: 0, count: 512, operate_time: 10 ms}
watchdog:
  time_address: 0x1000
  time_step: 100 ms
  clear: [{address: 0x1008, value: 0x55AA}]
  arm:
    - {address: 0x1001, value: 0xFFFF}  # every function code feeds it
    - {address: 0x1003, value: 1}  # a change to a value other than 0 starts it, and one of these is
    - {address: 0x1003, value: 2}
  running: {address: 0x1006, value: 1}
unconfirmed:
  - en: Channels are numbered along the modules fitted. Analogue modules need `banks` of their own, probably with `read_back` 512 higher too.
    zh: 通道按所装模块依次编号。模拟量模块需另行给出 `banks`，其 `read_back` 地址很可能也要加 512。
  - en: The watchdog's registers come from the 750-8xx controllers' manuals. Its time step, and that outputs drop to 0, are unproven. PFC100 and PFC200 controllers have other registers.
    zh: 看门狗的寄存器取自 750-8xx 控制器的手册。其时间单位以及输出是否归零均未经验证。PFC100 和 PFC200 控制器的寄存器与此不同。
  - en: Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
    zh: 动作时间为偏大的估计值，请用 `crossline rig calibrate` 实测。
