format: 1
model: Emulated I/O card
banks:
  do: {direction: out, table: coil, address: 0, count: 128, operate_time: 0 ms}
  di: {direction: in, table: discrete_input, address: 0, count: 256, operate_time: 0 ms}
  ai:  # V
    {direction: in, table: input_register, address: 0, count: 16,
     raw: [0, 10000], range: [0, 10], accuracy: 0.005, operate_time: 0 ms}
  loop:  # mA
    {direction: in, table: input_register, address: 16, count: 16,
     raw: [0, 20000], range: [0, 20], accuracy: 0.01, operate_time: 0 ms}
  duty:  # %, from the high time and the period in microseconds
    {direction: in, table: input_register, address: 32, count: 16,
     period_offset: 1, accuracy: 0.05, without_pulses: 0}
  ao:  # V
    {direction: out, table: holding_register, address: 0, count: 8,
     raw: [0, 10000], range: [0, 10], accuracy: 0.005, operate_time: 0 ms}
watchdog: {time_address: 0x1000, time_step: 10 ms}
