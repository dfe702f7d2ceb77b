format: 1
id: power-up
title: {en: Power-up, zh: 上电启动}
cases:
  - id: start-up
    title: {en: A unit starts in time and permits nothing meanwhile, zh: 启动时间及启动期间的输出}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - watch: >-
          lead.vehicle.emergency_brake and lead.vehicle.traction_cut and not lead.vehicle.traction
          and not lead.vehicle.left_doors_enabled and not lead.vehicle.right_doors_enabled
        name: nothing_permitted_while_starting
        covers: VSTR 7.1.1
      - do: switch-on
        with: {standby_powered: false}
      - expect: lead.active.self_test == 'passed'
        within: startup_limit
        strictly: true
        since: supplied
        name: startup_time
        note: {en: Start-up time, zh: 启动时间}
        covers: CZJS 6.5.2
      - wait: 2 s

  - id: selected-system
    title: {en: The selected unit starts and drives, zh: 制式开关选定的设备启动并可驾驶}
    for:
      system: [ctcs, cbtc]
      leading: [a, b]
      power: [{id: alone, standby_powered: false}, {id: both, standby_powered: true}]
    covers: {ctcs: VSTR 7.1.2, cbtc: VSTR 7.1.3}
    steps:
      - do: switch-on
      - watch: not lead.standby.claim and not lead.standby.granted
        if: standby_powered
        name: other_unit_stays_out
      - do: await-self-test
      - expect: lead.active.in_control and lead.active.granted
        within: display_limit
        name: takes_control
      - press: lead.active.brake_test_key
      - expect: lead.active.brake_test == 'passed'
        within: brake_test_limit
        name: start_up_completed
      - set: {driver.handle: drive}
      - expect: train.speed > 10 km/h
        within: 15 s
        name: drives

  - id: default-system
    title: {en: "At AUTO the default unit starts first, then the one that the driver selects", zh: 自动位时默认制式先启动，再由司机切换}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    needs: default_ctcs if system == 'ctcs' else default_cbtc
    covers: {ctcs: VSTR 7.1.4, cbtc: VSTR 7.1.5}
    steps:
      - set: {lead.config.default_cbtc: "= system == 'cbtc'"}
        optional: true
      - do: switch-on
        with: {selector: auto}
      - do: await-self-test
      - do: await-self-test
        with: {system: $standby}
      - expect: lead.active.in_control and lead.active.granted and not lead.standby.claim
        within: display_limit
        name: default_unit_in_control
      - do: test-brake
      - check: lead.active.link.healthy
        name: reports_its_state
      - do: switch-by-hand
        with: {clauses: {ctcs: VSTR 7.1.4, cbtc: VSTR 7.1.5}}
      - do: test-brake
        with: {system: $standby}
      - check: lead.standby.link.healthy
        name: second_unit_reports_its_state
      - do: switch-by-hand
        with: {system: $standby, clauses: VSTR 7.1.6}

  - id: failed-self-test
    title: {en: A unit that fails its self-test cannot be used, zh: 自检失败的设备不可使用}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    covers: VSTR 7.1.1
    steps:
      - set: {lead.active.sensor_cut: true}
      - do: switch-on
      - expect: lead.active.self_test != 'running'
        within: startup_limit + 15 s
        name: self_test_ends
      - check: lead.active.self_test == 'failed' and not lead.active.healthy
        name: fault_found
      - check: not lead.active.link.healthy
        name: fault_reported_to_other_unit
        covers: {ctcs: VSTR 7.1.4, cbtc: VSTR 7.1.5}
      - press: lead.active.brake_test_key
      - keep: lead.vehicle.emergency_brake
        for: 5 s
        name: brake_stays_on
      - do: try-to-drive
        with: {name: no_driving, clauses: VSTR 7.1.1}

  - id: no-position-selected
    title: {en: With the selector between positions nobody takes control, zh: 制式开关不在有效位时无设备控车}
    for: {leading: [a, b]}
    covers: VSTR 10.1
    steps:
      - do: switch-on
        with: {selector: none}
      - do: await-self-test
      - press: lead.active.brake_test_key
      - keep: lead.vehicle.emergency_brake and not lead.ctcs.granted and not lead.cbtc.granted
        for: 5 s
        name: nobody_in_control

  - id: master-switch
    title: {en: The master switch works both units, zh: 总电源开关同时控制两套设备}
    for: {leading: [a, b]}
    covers: VSTR 9.1.2
    steps:
      - do: prepare
      - set: {lead.master_power: false}
      - expect: not lead.ctcs.online and not lead.cbtc.online and lead.vehicle.emergency_brake
        within: 5 s
        name: both_go_off
      - set: {lead.master_power: true}
      - expect: lead.ctcs.self_test == 'passed' and lead.cbtc.self_test == 'passed'
        within: startup_limit + 15 s
        name: both_come_on

  - id: unit-switch
    title: {en: A unit's own switch works that unit alone, zh: 分电源开关仅控制对应设备}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    covers: VSTR 9.1.3
    steps:
      - do: prepare
      - watch: lead.active.online and lead.active.brake_test == 'passed'
        name: other_unit_keeps_running
      - set: {lead.standby.power: false}
      - expect: not lead.standby.online
        within: 5 s
        name: goes_off
      - set: {lead.standby.power: true}
      - expect: lead.standby.self_test == 'passed'
        within: startup_limit + 15 s
        name: comes_on

  - id: supply-range
    title: {en: The equipment works over the supply's range, zh: 电源电压范围及功率}
    for: {volts: [77 V, 110 V, 137.5 V], leading: [a, b]}
    covers: VSTR 9.1.1
    steps:
      - do: switch-on
      - until: abs(supply.measured_voltage - volts) <= 1 V
        within: 5 s
      - expect: lead.ctcs.self_test == 'passed' and lead.cbtc.self_test == 'passed'
        within: startup_limit + 15 s
        name: both_units_start
      - do: test-both-units
      - set: {driver.handle: drive}
      - expect: train.speed > 10 km/h
        within: 15 s
        name: drives
      - measure: supply.power
        take: max
        since: supplied
        at_most: power_limit
        name: power_drawn
