# The MVB ports of the shipped rigs, and their places in the gateway's TRDP telegrams.
# Both are our own: the ports are the maker's choice, and gateways share no format.
# Ports and variables are named so that each channel has its signal's name.
format: 1
age: {bytes: 2, unit: 1 ms}
identity_com_id: 2000

telegrams:
  - com_id: 2001
    cycle: 32 ms
    timeout: 1 s
    size: 136
    ports:
      a.ctcs: {age_at: 0, data_at: 2}
      a.cbtc: {age_at: 34, data_at: 36}
      b.ctcs: {age_at: 68, data_at: 70}
      b.cbtc: {age_at: 102, data_at: 104}
  - com_id: 2002
    cycle: 128 ms
    timeout: 1 s
    size: 36
    ports:
      a.tcms: {age_at: 0, data_at: 2}
      b.tcms: {age_at: 18, data_at: 20}

ports:
  a.ctcs: &unit
    address: 0x110
    f_code: 4
    period: 32 ms
    direction: sink
    timeout: 256 ms
    refresh: 100 ms
    variables:
      position: {type: INTEGER32, byte: 0, scale: 0.01, check: {byte: 10, bit: 0}}
      speed: {type: INTEGER16, byte: 4, scale: 0.01, check: {byte: 10, bit: 2}}
      permitted_speed: {type: INTEGER16, byte: 6, scale: 0.01, check: {byte: 10, bit: 2}}
      in_control: {type: ANTIVALENT2, byte: 8, bit: 0}
      cab_active: {type: ANTIVALENT2, byte: 8, bit: 2}
      healthy: {type: BOOLEAN1, byte: 9, bit: 0}
      located: {type: BOOLEAN1, byte: 9, bit: 1}
      standstill: {type: BOOLEAN1, byte: 9, bit: 2}
      has_authority: {type: BOOLEAN1, byte: 9, bit: 3}
      display.active: {type: BOOLEAN1, byte: 9, bit: 4}
      display.ato_ready: {type: BOOLEAN1, byte: 9, bit: 5}
      self_test: {type: ENUM4, byte: 11, bit: 0}
      brake_test: {type: ENUM4, byte: 11, bit: 4}
      mode: {type: ENUM8, byte: 12}
      turnback: {type: ENUM8, byte: 13}
      display.names: {type: ENUM8, byte: 14}
      display.prompt: {type: ENUM8, byte: 15}
      display.notice: {type: ENUM8, byte: 16}
      display.reason: {type: ENUM8, byte: 17}
      display.alarm: {type: ENUM8, byte: 18}
      display.sound: {type: ENUM8, byte: 19}
  a.cbtc: {<<: *unit, address: 0x120}
  b.ctcs: {<<: *unit, address: 0x210}
  b.cbtc: {<<: *unit, address: 0x220}
  a.tcms: &tcms
    address: 0x100
    f_code: 3
    period: 32 ms
    direction: source
    timeout: 256 ms
    variables:
      driver_number: {type: UNSIGNED64, byte: 0}
      train_number: {type: UNSIGNED32, byte: 8}
      far_turnback: {type: ENUM8, byte: 12}
      far_system: {type: ENUM8, byte: 13}
      far_mode: {type: ENUM8, byte: 14}
  b.tcms: {<<: *tcms, address: 0x200}
