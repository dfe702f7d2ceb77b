format: 2
id: power-up
title: {en: Power-up, zh: 上电启动}
cases:
  - id: start-up
    title: {en: A unit starts in time and permits nothing meanwhile, zh: 启动时间及启动期间的输出}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - watch: >-
          lead.vehicle.emergency_brake and lead.vehicle.traction_cut and not lead.vehicle.traction
          and not lead.vehicle.doors_enabled
        name: nothing_permitted_while_starting
        note: {en: Nothing permitted while starting, zh: 启动期间无允许性输出}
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
    title: {en: The selected unit starts and drives, zh: 制式选择开关选定的车载设备启动并可驾驶}
    for:
      system: [ctcs, cbtc]
      leading: [a, b]
      power: [{id: alone, standby_powered: false}, {id: both, standby_powered: true}]
    covers: {ctcs: VSTR 7.1.2, cbtc: VSTR 7.1.3}
    steps:
      - do: switch-on
      - watch: not lead.standby.asks_control and not lead.standby.has_control
        if: standby_powered
        name: other_unit_stays_out
        note: {en: The other unit claims nothing, zh: 另一套车载设备不请求控车权}
      - until: lead.active.started
        within: startup_limit + 15 s
      - expect: lead.active.in_control and lead.active.has_control
        within: display_limit
        name: takes_control
        note: {en: The unit takes control, zh: 车载设备取得控车权}
      - operate: start-mission
      - operate: start-brake-test
      - expect: lead.active.brake_test == 'passed'
        within: brake_test_limit
        name: start_up_completed
        note: {en: Start-up completed, zh: 完成启动}
      - set: {driver.handle: drive}
      - expect: train.speed > 10 km/h
        within: 15 s
        name: drives
        note: {en: The train can be driven, zh: 列车可驾驶}

  - id: default-system
    title: {en: "At AUTO the default unit starts first, then the one that the driver selects", zh: 自动位时默认制式先启动，再由司机切换}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    needs: default_ctcs if system == 'ctcs' else default_cbtc
    covers: {ctcs: VSTR 7.1.4, cbtc: VSTR 7.1.5}
    steps:
      - operate: configure-default-system
      - do: switch-on
        with: {selector: auto}
      - until: lead.active.started and lead.standby.started
        within: startup_limit + 15 s
      - expect: lead.active.in_control and lead.active.has_control and not lead.standby.asks_control
        within: display_limit
        name: default_unit_in_control
        note: {en: The default unit has control, zh: 默认制式控车}
      - do: test-brake
      - check: lead.active.link.healthy
        name: reports_its_state
        note: {en: State sent to the other unit, zh: 向另一套车载设备发送工作状态}
      - do: switch-by-hand
        with: {clauses: {ctcs: VSTR 7.1.4, cbtc: VSTR 7.1.5}}
      - do: test-brake
        with: {system: $standby}
      - check: lead.standby.link.healthy
        name: second_unit_reports_its_state
        note: {en: The second unit sends its state, zh: 后启动的车载设备发送工作状态}
      - do: switch-by-hand
        with: {system: $standby, clauses: VSTR 7.1.6}

  - id: failed-self-test
    title: {en: A unit that fails its self-test cannot be used, zh: 自检失败的车载设备不可使用}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    covers: VSTR 7.1.1
    steps:
      - set: {lead.active.sensor_cut: true}
      - do: switch-on
      - expect: lead.active.self_test != 'running'
        within: startup_limit + 15 s
        name: self_test_ends
        note: {en: The self-test ends, zh: 自检结束}
      - check: lead.active.self_test == 'failed' and not lead.active.healthy
        name: fault_found
        note: {en: Fault found, zh: 检出故障}
      - check: not lead.active.link.healthy
        name: fault_reported_to_other_unit
        note: {en: Fault reported to the other unit, zh: 向另一套车载设备报告故障}
        covers: {ctcs: VSTR 7.1.4, cbtc: VSTR 7.1.5}
      - operate: start-brake-test
      - keep: lead.vehicle.emergency_brake
        for: 5 s
        name: brake_stays_on
        note: {en: Brake stays on, zh: 制动保持施加}
      - do: try-to-drive
        with: {name: no_driving, clauses: VSTR 7.1.1}

  - id: no-position-selected
    title: {en: With the selector between positions nobody takes control, zh: 制式选择开关不在有效位时无车载设备控车}
    for: {leading: [a, b]}
    covers: VSTR 10.1
    steps:
      - do: switch-on
        with: {selector: none}
      - do: await-self-test
      - operate: start-brake-test
      - keep: lead.vehicle.emergency_brake and not lead.ctcs.granted and not lead.cbtc.granted
        for: 5 s
        name: nobody_in_control
        note: {en: Nobody in control, zh: 无车载设备控车}

  - id: master-switch
    cold: true
    title: {en: The master switch works both units, zh: 总电源开关同时控制两套车载设备}
    for: {leading: [a, b]}
    covers: VSTR 9.1.2
    steps:
      - do: prepare
      - set: {lead.master_power: false}
      - expect: not lead.ctcs.running and not lead.cbtc.running and lead.vehicle.emergency_brake
        within: 5 s
        name: both_go_off
        note: {en: Both units go off, zh: 两套车载设备均断电}
      - wait: 3 s  # so that no report from before is still fresh
      - set: {lead.master_power: true}
      - expect: lead.ctcs.running and lead.ctcs.started and lead.cbtc.running and lead.cbtc.started
        within: startup_limit + 15 s
        name: both_come_on
        note: {en: Both units start, zh: 两套车载设备均启动}

  - id: unit-switch
    cold: true
    title: {en: A unit's own switch works that unit alone, zh: 各车载设备的电源开关仅控制本设备}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    covers: VSTR 9.1.3
    steps:
      - do: prepare
      - watch: lead.active.running and lead.active.brake_test == 'passed'
        name: other_unit_keeps_running
        note: {en: The other unit keeps running, zh: 另一套车载设备继续工作}
      - set: {lead.standby.power: false}
      - expect: not lead.standby.running
        within: 5 s
        name: goes_off
        note: {en: The unit goes off, zh: 车载设备断电}
      - wait: 3 s  # so that no report from before is still fresh
      - set: {lead.standby.power: true}
      - expect: lead.standby.running and lead.standby.started
        within: startup_limit + 15 s
        name: comes_on
        note: {en: The unit starts, zh: 车载设备启动}

  - id: supply-range
    title: {en: The equipment works over the supply's range, zh: 电源电压范围及功率}
    for: {volts: [77 V, 110 V, 137.5 V], leading: [a, b]}
    covers: VSTR 9.1.1
    steps:
      - do: switch-on
      - until: abs(supply.measured_voltage - volts) <= 1 V
        within: 5 s
      - expect: lead.ctcs.started and lead.cbtc.started
        within: startup_limit + 15 s
        name: both_units_start
        note: {en: Both units start, zh: 两套车载设备均启动}
      - do: test-both-units
      - set: {driver.handle: drive}
      - expect: train.speed > 10 km/h
        within: 15 s
        name: drives
        note: {en: The train can be driven, zh: 列车可驾驶}
      - measure: supply.power
        take: max
        since: supplied
        at_most: power_limit
        name: power_drawn
        note: {en: Power drawn, zh: 功率}
      - set: {driver.handle: brake}
      - do: come-to-rest
      - set: {supply.output: false}
      - expect: not lead.ctcs.running and not lead.cbtc.running
        within: 5 s
        name: fed_by_this_supply
        note: {en: Both units are fed by this supply, zh: 两套车载设备均由该电源供电}
