# What must hold throughout. A standing monitor watches every case that does not `except` it.
# Each combination of `for` runs on a rig that has its own signals, so keep outputs in separate ones.
format: 1
monitors:
  one-unit-in-control:
    title: {en: At most one unit of an end reports being in control, zh: 每端至多一套车载设备报告控车}
    standing: true
    for: {end: [a, b]}
    when: not stale(end.ctcs.in_control) and not stale(end.cbtc.in_control)
    holds: not (end.ctcs.in_control and end.cbtc.in_control)
    proof_only: true
    covers: VSTR 9.3.2

  one-claim:
    title: {en: At AUTO the two units never claim control together, zh: 自动位时两套车载设备不同时请求控车权}
    standing: true
    for: {end: [a, b]}
    when: end.master_power and end.selector.at_auto
    holds: not (end.ctcs.claim and end.cbtc.claim)
    proof_only: true
    covers: VSTR 10.2

  only-the-controlling-unit:
    title: {en: Only the controlling unit's commands reach the vehicle, zh: 仅控车车载设备的命令到达车辆}
    standing: true
    for:
      end: [a, b]
      unit: [ctcs, cbtc]
      output: [emergency_brake, traction_cut, service_brake, left_doors_enabled, right_doors_enabled,
               open_doors, close_doors, ato_active, traction, braking, turnback_relay]
    when: end.unit.granted
    holds: end.vehicle.${output} == end.unit.out.${output}
    grace: output_bridge
    covers: [VSTR 6.4, VSTR 9.2.3]

  standby-commands-nothing:
    title: {en: A unit that does not claim control permits nothing, zh: 非控车车载设备不输出控车命令}
    standing: true
    for:
      end: [a, b]
      unit: [ctcs, cbtc]
      output:
        - {id: emergency_brake, safe: true}
        - {id: traction_cut, safe: true}
        - {id: traction, safe: false}
        - {id: open_doors, safe: false}
        - {id: doors_enabled, safe: false}
    when: end.master_power and end.unit.power and not end.unit.claim
    holds: end.unit.out.${output} == safe
    grace: output_bridge
    covers: VSTR 6.7

  no-unexplained-emergency-brake:
    title: {en: No emergency brake without a cause, zh: 无非正常紧急制动}
    standing: true
    when: train.moving
    holds: not train.emergency_brake
    covers: SHJX 8.0.6

  no-departure-with-doors-open:
    title: {en: The train does not move with its doors open, zh: 车门未关闭时列车不移动}
    standing: true
    when: train.doors != 'closed' and not train.door_forced
    holds: not train.moving
    covers: CZJS 7.13.3

  doors-enabled-only-at-a-platform:
    title: {en: Doors are enabled only at rest and on the platform's side, zh: 仅在停稳时给出站台侧的开门允许}
    standing: true
    for:
      end: [a, b]
      rule:
        - {id: place, required: not train.moving and train.at_platform}
        - id: side
          required: not (end.vehicle.right_doors_enabled if platform.side == 'left' else end.vehicle.left_doors_enabled)
    when: train.obeys == end and end.vehicle.doors_enabled
    holds: $required
    grace: command_limit
    covers: CZJS 7.12.1

  within-limits:
    title: {en: The train keeps to its speed limit and its authority, zh: 列车不超过限制速度和行车许可终点}
    standing: true
    when: train.moving
    holds: train.speed <= train.speed_limit and train.to_danger > 0 m
    covers: CZJS 7.2.4

  only-legal-frames:
    title: {en: The units send only legal frames, zh: 车载设备仅发送合法帧}
    standing: true
    for: {end: [a, b], unit: [ctcs, cbtc]}
    when: end.unit.link.alive or end.unit.link.discarded > 0
    holds: end.unit.link.discarded == 0
    covers: [VSTR B.1, VSTR 9.5.3]
