format: 2
id: brake-test
title: {en: Brake test, zh: 制动测试}
procedures:
  stand-untested:
    title: {en: Start a unit but do not test the brake, zh: 启动车载设备但不执行制动测试}
    steps:
      - do: switch-on
      - do: select
      - operate: start-mission
cases:
  - id: chosen-by-driver
    title: {en: "The driver starts the test, which releases and applies the brake", zh: 司机选择制动测试，制动缓解后再施加}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    covers: [VSTR 7.1.1, CZJS 7.16.2a]
    steps:
      - do: stand-untested
      - keep: lead.active.brake_test == 'needed' and lead.vehicle.emergency_brake
        for: 3 s
        name: waits_for_the_driver
        note: {en: Waits for the driver, zh: 等待司机选择}
      - watch: lead.vehicle.traction_cut
        name: no_traction_during_test
        note: {en: No traction during the test, zh: 测试期间切除牵引}
      - operate: start-brake-test
        mark: asked
      - expect: not lead.vehicle.emergency_brake
        within: brake_test_limit
        name: brake_released
        note: {en: Brake released, zh: 缓解制动}
      - expect: lead.vehicle.emergency_brake
        within: brake_test_limit
        name: brake_applied
        note: {en: Brake applied, zh: 施加制动}
      - unwatch: no_traction_during_test
      - expect: lead.active.brake_test == 'passed'
        within: brake_test_limit
        since: asked
        name: brake_test_time
        note: {en: Brake-test time, zh: 制动测试时间}
      - check: lead.standby.brake_test == 'needed'
        name: other_unit_still_untested
        note: {en: The other unit still needs its test, zh: 另一套车载设备仍需制动测试}
        covers: VSTR 7.1.1

  - id: no-driving-before
    title: {en: No driving before the test has passed, zh: 制动测试通过前列车不应移动}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: stand-untested
      - do: try-to-drive
        with: {name: no_driving, clauses: VSTR 7.1.1}

  - id: bad-feedback
    title: {en: The test fails if the vehicle does not answer properly, zh: 车辆反馈异常时测试失败}
    for:
      system: [ctcs, cbtc]
      leading: [a, b]
      feedback: [stuck-applied, stuck-released, late]
    covers: [VSTR 7.1.1, CZJS 7.16.2a]
    steps:
      - do: stand-untested
      - {if: feedback == 'stuck-applied', hold: {lead.feedback.emergency_brake: true}}
      - {if: feedback == 'stuck-released', hold: {lead.feedback.emergency_brake: false}}
      - {if: feedback == 'late', set: {train.feedback_delay: = brake_feedback_limit + 0.5 s}}
      - operate: start-brake-test
      - expect: lead.active.brake_test in ('passed', 'failed')
        within: brake_test_limit
        name: test_ends
        note: {en: The brake test ends, zh: 制动测试结束}
      - check: lead.active.brake_test == 'failed'
        name: test_fails
        note: {en: The brake test fails, zh: 制动测试判为失败}
      - do: try-to-drive
        with: {name: no_driving, clauses: VSTR 7.1.1}

  - id: slow-feedback
    title: {en: Feedback just inside its limit passes, zh: 反馈延时在限值内时测试通过}
    for: {system: [ctcs, cbtc]}
    covers: [VSTR 7.1.1, CZJS 7.16.2a]
    steps:
      - do: stand-untested
      - set: {train.feedback_delay: = brake_feedback_limit - 0.5 s}
      - operate: start-brake-test
      - expect: lead.active.brake_test == 'passed'
        within: brake_test_limit
        name: test_passes
        note: {en: The brake test passes, zh: 制动测试通过}

  - id: refused-while-moving
    title: {en: The test is refused while the train moves, zh: 运行中拒绝制动测试}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: run-at-speed
        with: {speed: 20 km/h, driving: atp}
      - operate: start-brake-test
      - keep: lead.active.brake_test == 'passed' and not lead.vehicle.emergency_brake
        for: 4 s
        name: test_refused
        note: {en: Brake test refused, zh: 拒绝制动测试}
        covers: VSTR 7.1.1

  - id: standby-cannot-test
    title: {en: The standby unit cannot run the test, zh: 非控车车载设备不能执行制动测试}
    for: {system: [ctcs, cbtc]}
    steps:
      - do: stand-untested
      - operate: start-brake-test
        with: {system: $standby}
      - keep: lead.standby.brake_test == 'needed' and lead.active.brake_test == 'needed'
        for: 4 s
        name: no_test_runs
        note: {en: No brake test runs, zh: 不执行制动测试}
        covers: [VSTR 7.1.1, VSTR 6.5]

  - id: needed-after-restart
    cold: true
    title: {en: A passed test does not outlast a loss of power, zh: 断电重启后制动测试结果失效}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: switch-on
      - do: select
      - do: test-brake
      - do: restart
      - do: select
      - do: try-to-drive
        with: {name: no_driving, clauses: VSTR 7.1.1}

  - id: power-lost
    title: {en: Power lost half-way leaves the brake on and the test to do, zh: 测试期间断电后施加制动且需重新测试}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    covers: VSTR 7.1.1
    steps:
      - do: stand-untested
      - operate: start-brake-test
      - until: not lead.vehicle.emergency_brake
        within: brake_test_limit
      - set: {lead.active.power: false}
      - expect: lead.vehicle.emergency_brake
        within: emergency_brake_limit
        name: brake_applied
        note: {en: Brake applied, zh: 施加制动}
        covers: VSTR 10.1
      - do: restart
      - check: lead.active.brake_test == 'needed'
        name: test_needed_again
        note: {en: The brake test is needed again, zh: 需重新执行制动测试}
      - do: try-to-drive
        with: {name: no_driving, clauses: VSTR 7.1.1}
