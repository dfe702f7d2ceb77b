# Switching at a standstill. `system` is the old one, except in the monitors of the departure.
format: 2
monitors:
  no-switch-unasked:
    title: {en: At rest control passes only at the driver's wish, zh: 停车时仅按司机的操作切换}
    <<: &each_unit {standing: true, proof_only: true, for: {leading: [a, b], system: [ctcs, cbtc]}}
    if: not automatic_confirmation
    when: switched(lead, active) and not train.moving
    holds: >-
      once(maybe_confirmed(lead, active), handover_limit + 1 s)
      or system_key and once(lead.active.system_key, dialogue_time + handover_limit + 1 s)
    covers: [VSTR 6.3, {ctcs: [VSTR 8.3.1, SHJX B.1.3], cbtc: [VSTR 8.3.2, SHJX B.1.4]}]

  key-switches:
    title: {en: At AUTO and at rest the system key switches, zh: 自动位停车时制式按键有效}
    <<: *each_unit
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      occasion:
        - {id: any, past: true, clauses: [VSTR 6.3, VSTR 7.2.2, {ctcs: VSTR 8.3.1, cbtc: VSTR 8.3.2}]}
        - id: after-failure
          past: since(shows(lead, active, 'switch_failed'), lead.active.has_control and lead.switch.to == standby)
          clauses: [SHJX 8.0.4, SHJX C.1.1, {ctcs: VSTR 7.5.5, cbtc: VSTR 7.3.5}]
        - id: after-failure-at-station
          past: since(shows(lead, active, 'switch_failed'), lead.active.has_control and at_switching_station(lead, standby))
          clauses: {ctcs: VSTR 7.6.4, cbtc: VSTR 7.4.4}
    if: system_key
    after: rose(lead.active.system_key, 0.2 s) and held(drives(lead, active), handover_limit) and ${past}
    when: >-
      at_rest() and held(leads(lead) and at_auto(lead) and wired(lead) and linked(lead) and fit(lead, active) and fit(lead, standby)
      and all_closed() and not lead.vehicle.turnback_relay, display_limit)
      and (doors_worked() or not at_switching_station(lead, standby))
    expect: lead.standby.has_control
    within: dialogue_time + handover_limit
    covers: $clauses

  no-switch-to-failed-unit:
    title: {en: At AUTO a unit that has failed gets no control, zh: 自动位时不向故障的车载设备切换}
    <<: *each_unit
    when: switched(lead, active) and not train.moving
    holds: not held(driven(lead.standby.sensor_cut), handover_limit + 1 s)
    covers: VSTR 6.3

  doors-before-switch:
    title: {en: At a station the switch waits until all doors have closed, zh: 车门和站台门关闭后方可站内切换}
    <<: *each_unit
    when: switched(lead, active) and doors_come_first(lead, active) and not platform.interlock_released
    holds: >-
      once(all_closed(), handover_limit) and not rose(all_closed(), 1 ms)
      and (doors_worked() or system_key and once(lead.active.system_key, dialogue_time + handover_limit + 1 s))
    covers: [VSTR 7.2.5, SHJX 8.0.7]

  doors-before-prompt:
    title: {en: At a station the prompt waits until the doors have closed, zh: 车门关闭后方可提示站内切换}
    <<: *each_unit
    when: rose(prompts(lead, active), 0.5 s) and doors_come_first(lead, active)
    holds: doors_worked() and once(train.doors == 'closed' and doors_worked(), 1 s)
    covers: &prompt {ctcs: [VSTR 7.6.1, VSTR 8.3.1, SHJX B.1.3], cbtc: [VSTR 7.4.1, VSTR 8.3.2, SHJX B.1.4]}

  station-prompt-comes:
    title: {en: Once the doors have closed the driver is asked to switch, zh: 关门后提示司机切换}
    <<: *each_unit
    after: >-
      since(train.doors == 'opening', doors_come_first(lead, active) and at_mark() and lead.active.has_control and may_switch(lead, active))
      and all_closed()
    when: may_switch(lead, active) and all_closed()
    expect: since(prompts(lead, active), not train.moving)
    within: display_limit
    covers: *prompt

  station-switch-is-made:
    title: {en: A confirmed switch at a station is made, zh: 已确认的站内切换得以完成}
    <<: *each_unit
    after: since(takes_confirmation(lead, active), at_switching_station(lead, standby) and may_switch(lead, active)) and all_closed()
    when: may_switch(lead, active) and all_closed()
    expect: lead.standby.has_control or prompts(lead, active) and not once(prompts(lead, active) and lead.desk.confirm_button, 1 s)
    within: handover_limit + 1 s
    covers: [VSTR 7.2.5, {ctcs: [VSTR 7.6.2, SHJX B.1.3], cbtc: [VSTR 7.4.2, SHJX B.1.4]}]

  station-failure-is-shown:
    title: {en: A station switch that cannot be made is shown as failed, zh: 无法完成的站内切换显示为失败}
    <<: *each_unit
    after: >-
      since(train.doors == 'opening', doors_come_first(lead, active) and at_mark() and drives(lead, active) and at_auto(lead)
      and unready(lead, standby)) and all_closed()
    when: drives(lead, active) and at_auto(lead) and unready(lead, standby) and not prompts(lead, active)
    expect: since(shows(lead, active, 'switch_failed'), not train.moving)
    within: handover_limit + display_limit
    covers: [VSTR 7.2.4, SHJX 8.0.3]

  failed-switch-holds-the-train:
    title: {en: After a failed switch the train stays at the platform, zh: 站内切换失败后列车停在站台}
    <<: *each_unit
    when: >-
      since(shows(lead, active, 'switch_failed') and rose(shows(lead, active, 'switch_failed'), 0.5 s) and at_switching_station(lead, standby),
      lead.plan.action == 'switch_to_${standby}' and drives(lead, active) and at_auto(lead)) and not train.rolls_free
    holds: not train.moving or abs(train.to_stop) <= 1 m and driver.handle != 'neutral'
    covers: {ctcs: [VSTR 7.6.4, SHJX B.1.3], cbtc: [VSTR 7.4.4, SHJX B.1.4]}

  no-lamp-against-red:
    title: {en: After a switch the departure lamp waits for the signal, zh: 切换后出站信号开放前不提示发车}
    <<: *each_unit
    when: switched_at_station(lead, active) and held(trackside.exit_red, display_limit) and at_mark()
    holds: not rose(lead.vehicle.start_lamp, 0.2 s) or once(lead.desk.start_button, 2 s)
    covers: &departure {cbtc: [VSTR 7.6.3, SHJX B.1.3], ctcs: VSTR 7.4.3}

  lamp-flashes:
    title: {en: After a switch the lamp flashes once the train may leave, zh: 切换后满足发车条件时发车指示灯闪烁}
    <<: *each_unit
    when: held(switched_at_station(lead, active) and may_depart(lead, active), 3 s) and not since(lead.desk.start_button, not train.moving)
    holds: once(lead.vehicle.start_lamp, 3 s) and once(not lead.vehicle.start_lamp and may_depart(lead, active), 3 s)
    covers: *departure

  waits-for-start-button:
    title: {en: After a switch the ATO waits for the start button, zh: 切换后 ATO 等待按压启动按钮}
    <<: *each_unit
    when: switched_at_station(lead, active) and not since(lead.desk.start_button, switched_at_station(lead, active))
    holds: not lead.vehicle.traction or lead.vehicle.traction_cut
    grace: output_bridge
    covers: *departure

  departs-at-start-button:
    title: {en: After a switch the ATO leaves at the start button, zh: 切换后按压启动按钮 ATO 发车}
    <<: *each_unit
    after: rose(lead.desk.start_button, 0.2 s) and held(switched_at_station(lead, active) and may_depart(lead, active), 1 s)
    when: train.moving or may_depart(lead, active)
    expect: train.moving
    within: dialogue_time + 2 s
    covers: *departure

  partial-supervision-first:
    title: {en: CTCS takes over at a station in partial supervision, zh: CTCS 在车站以部分监控模式接管}
    <<: *each_unit
    for: {leading: [a, b], system: [ctcs]}
    when: switched_at_station(lead, active) and fit(lead, active)
    holds: lead.ctcs.mode == 'PS'
    grace: display_limit
    covers: SHJX B.1.4

  full-supervision-after-exit:
    title: {en: CTCS is in full supervision once it has left the station, zh: CTCS 出站后转入完全监控模式}
    <<: *each_unit
    for: {leading: [a, b], system: [ctcs]}
    when: >-
      since(switched_at_station(lead, active), drives(lead, active) and served_by_ground(active))
      and fell(train.at_platform, 5 s)
    holds: lead.ctcs.mode in ('FS', 'AM')
    covers: SHJX B.1.4

  running-plan-is-taken:
    title: {en: At a switching station both units have their plan and report the stop, zh: 在制式切换车站两套设备均收到运行计划并报告停稳}
    <<: *each_unit
    when: >-
      lead.plan.action in ('switch_to_ctcs', 'switch_to_cbtc') and leads(lead) and at_rest() and at_mark()
      and held(ready(lead, active) and not trackside.radio_silent, display_limit) and not once(trackside.hidden != 'none')
    holds: lead.active.radio.plan == lead.plan.number and lead.active.radio.stopped
    grace: display_limit
    covers: VSTR 5.5
