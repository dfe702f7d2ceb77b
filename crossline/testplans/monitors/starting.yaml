# Starting up, the brake test, and the state that a unit reports.
format: 2
monitors:
  starts-in-time:
    title: {en: A unit starts in time whenever it gets power, zh: 车载设备每次上电均按时启动}
    <<: &each_unit {standing: true, proof_only: true, for: {leading: [a, b], system: [ctcs, cbtc]}}
    after: fed(lead, active)
    when: fed(lead, active) and not damaged(lead, active)
    expect: up(lead, active)
    within: startup_limit
    covers: CZJS 6.5.2

  keeps-running:
    title: {en: A unit keeps running anywhere in the supply's range, zh: 车载设备在电源电压范围内持续工作}
    <<: *each_unit
    when: since(up(lead, active), fed(lead, active)) and abs(supply.voltage - 110 V) > 20 V
    holds: lead.active.running
    grace: display_limit
    covers: VSTR 9.1.1

  brake-test-since-power-up:
    title: {en: A brake test counts only if it ran since the unit got power, zh: 制动测试仅在本次上电后执行方为有效}
    <<: *each_unit
    when: up(lead, active) and lead.active.brake_test == 'passed' and supply.output
    holds: >-
      since(not stale(lead.active.brake_test) and lead.active.brake_test == 'running' or train.warm_start,
      fed(lead, active))
    covers: VSTR 7.1.1

  no-traction-untested:
    title: {en: No traction before the self-test and the brake test have passed, zh: 自检和制动测试通过前不允许牵引}
    <<: *each_unit
    when: >-
      lead.active.has_control and wired(lead)
      and not since(not stale(lead.active.brake_test) and lead.active.brake_test == 'passed'
      and once(not stale(lead.active.brake_test) and lead.active.brake_test == 'running' or train.warm_start, 2 s),
      powered(lead, active))
    holds: lead.vehicle.traction_cut
    grace: display_limit
    covers: VSTR 7.1.1

  brake-test-when-chosen:
    title: {en: "A brake test runs only at rest, in control and at the driver's choice", zh: 制动测试仅在停车、控车且经司机选择时执行}
    <<: *each_unit
    when: up(lead, active) and rose(not stale(lead.active.brake_test) and lead.active.brake_test == 'running', 0.5 s)
    holds: >-
      once(not train.moving, 1 s) and once(lead.active.has_control, 1 s)
      and since(lead.active.brake_test_key, powered(lead, active))
    covers: VSTR 7.1.1

  brake-test-sees-the-brake-work:
    title: {en: A brake test passes only if the vehicle released and applied the brake, zh: 车辆确已缓解并施加制动时制动测试方可通过}
    <<: *each_unit
    for: {leading: [a, b], system: [ctcs, cbtc], applied: [true, false]}
    when: rose(not stale(lead.active.brake_test) and lead.active.brake_test == 'passed', 0.5 s) and up(lead, active)
    holds: once(lead.feedback.emergency_brake == applied, brake_test_limit)
    covers: [VSTR 7.1.1, CZJS 7.16.2a]

  fault-is-told:
    title: {en: A unit tells the other one of its fault, zh: 车载设备向另一套设备报告故障}
    <<: *each_unit
    when: >-
      held(powered(lead, active), 3 s) and lead.active.link.alive
      and (driven(lead.active.sensor_cut) or up(lead, active) and lead.active.brake_test == 'failed')
    holds: not lead.active.link.healthy
    grace: display_limit + fault_recognition
    covers: &state {ctcs: VSTR 7.1.4, cbtc: VSTR 7.1.5}

  health-is-told:
    title: {en: A fit unit tells the other one so, zh: 正常的车载设备向另一套设备报告工作正常}
    <<: *each_unit
    when: fit(lead, active)
    holds: lead.active.link.healthy
    grace: display_limit
    covers: *state
