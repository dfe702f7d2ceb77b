# Switching on the move, and what every switch shows the driver. `system` is the old one.
format: 2
monitors:
  announcement-is-shown:
    title: {en: The switch is announced at the announcement point, zh: 经过预告点时显示切换预告}
    <<: &each_unit {standing: true, proof_only: true, for: {leading: [a, b], system: [ctcs, cbtc]}}
    after: &announced since_announcement(lead, active) and rose(announcement_behind(), 0.5 s)
    when: &could_switch nears_switch(lead, active) and held(ready(lead, standby) and served_by_ground(active), 2 s)
    expect: since(shows(lead, active, 'switch_ahead'), lead.switch.to == standby)
    within: display_limit
    covers: [VSTR 7.2.4, SHJX 8.0.3, &start {ctcs: VSTR 7.5.1a, cbtc: VSTR 7.3.1a}]

  announcement-is-sounded:
    title: {en: The announcement makes a sound, zh: 切换预告伴有声音提示}
    <<: *each_unit
    after: shows(lead, active, 'switch_ahead')
    when: nears_switch(lead, active)
    expect: once(sounds(lead, active), display_limit)
    within: display_limit
    covers: VSTR 7.2.4

  nothing-before-announcement:
    title: {en: No switch begins before its announcement point, zh: 预告点前不启动切换流程}
    <<: *each_unit
    when: >-
      drives(lead, active) and train.moving and (rose(shows(lead, active, 'switch_ahead'), 0.5 s) or rose(prompts(lead, active), 0.5 s))
      and lead.plan.action != 'switch_to_${standby}' or rose(shows(lead, active, 'switch_ahead'), 0.5 s) and nears_switch(lead, active)
    holds: lead.switch.to == standby and train.to_announcement <= 2 * position_limit
    covers: *start

  standby-gets-an-authority:
    title: {en: In the area the new system gets its authority, zh: 切换区内新制式取得行车许可}
    <<: *each_unit
    when: >-
      nears_switch(lead, active) and announcement_behind() and not switch_point_behind()
      and held(fit(lead, standby) and served_by_ground(standby) and lead.standby.located, radio_timeout)
    holds: lead.standby.has_authority
    grace: radio_timeout
    covers: {ctcs: SHJX B.1.1, cbtc: SHJX B.1.2}

  switch-data-are-sent:
    title: {en: "The standby unit sends the reference balise, the switch point and its limit", zh: 非控车车载设备发送切换基准应答器、切换点位置及限速}
    <<: *each_unit
    when: &ahead >-
      nears_switch(lead, active) and ready(lead, standby) and announcement_behind() and not switch_point_behind()
      and train.moving and train.to_switch > 2 * position_limit
    holds: >-
      lead.standby.link.reference_balise != 0 and not stale(lead.standby.link.switch_position)
      and lead.standby.link.switch_limit > 0 km/h
    grace: display_limit
    covers: VSTR 7.2.3

  permitted-speeds-are-exchanged:
    title: {en: Both units send their permitted speed during a switch, zh: 切换过程中双方交换允许速度}
    <<: *each_unit
    when: *ahead
    holds: lead.standby.link.atp_speed > 0 km/h and not stale(lead.active.link.atp_speed)
    grace: display_limit
    covers: VSTR A.1.11a

  prompt-comes:
    title: {en: The prompt comes by its distance or time, zh: 按设定的距离或时间给出切换提示}
    <<: *each_unit
    when: >-
      since(since_announcement(lead, active) and rose(announcement_behind(), 0.5 s), may_switch(lead, active) and lead.active.has_control)
      and not switch_point_behind() and position_limit < train.to_switch
      <= (train.speed * (prompt_time - prompt_time_tolerance) if lead.config.prompt_by_time else prompt_distance) - prompt_distance_tolerance
    holds: since(prompts(lead, active), nears_switch(lead, active))
    grace: 0.5 s
    covers: {ctcs: [VSTR 7.5.2, VSTR 8.3.1, SHJX B.1.1], cbtc: [VSTR 7.3.2, VSTR 8.3.2, SHJX B.1.2]}

  prompt-not-early:
    title: {en: The prompt comes no earlier than its distance or time, zh: 切换提示不早于设定的距离或时间}
    <<: *each_unit
    when: >-
      rose(prompts(lead, active), 0.5 s) and nears_switch(lead, active) and served_by_ground(active)
      and not once(since(prompts(lead, active), nears_switch(lead, active)) and not prompts(lead, active), 1 s)
    holds: >-
      train.to_switch
      <= (train.speed * (prompt_time + prompt_time_tolerance) if lead.config.prompt_by_time else prompt_distance) + prompt_distance_tolerance
    covers: &prompt {ctcs: VSTR 7.5.2, cbtc: VSTR 7.3.2}

  no-prompt-without-conditions:
    title: {en: No prompt comes while the other unit cannot take over, zh: 另一套设备不具备条件时不提示切换}
    <<: *each_unit
    when: nears_switch(lead, active) and announcement_behind() and held(unready(lead, standby), link_timeout + display_limit)
    holds: not rose(prompts(lead, active), 0.5 s)
    covers: [*prompt, *start]

  no-switch-unconfirmed:
    title: {en: Control passes on the move only once the driver has confirmed, zh: 司机确认后方可不停车切换}
    <<: *each_unit
    if: not automatic_confirmation
    when: handed_over(lead, active) and held(train.moving, handover_limit + 1 s)
    holds: once(maybe_confirmed(lead, active), handover_limit + 1 s) or not at_auto(lead) and lead.vehicle.emergency_brake
    covers: [VSTR 6.3, &execution {ctcs: VSTR 7.5.3, cbtc: VSTR 7.3.3}]

  no-switch-before-the-point:
    title: {en: Control passes on the move only at a switch point, zh: 仅在切换点不停车切换}
    <<: *each_unit
    when: switched_in_motion(lead, active)
    holds: lead.switch.to == standby and train.to_switch <= 1.5 * position_limit
    covers: *execution

  no-switch-under-emergency-brake:
    title: {en: No switch under the emergency brake, zh: 紧急制动时不切换}
    <<: *each_unit
    when: >-
      lead.switch.to == standby and at_auto(lead) and train.moving
      and once(held(in_charge(lead, active) and train.moving and lead.vehicle.emergency_brake, handover_limit), handover_limit)
    holds: not lead.standby.has_control
    covers: [VSTR 10.2, *execution]

  no-switch-to-unready-unit:
    title: {en: The old system keeps a moving train while the other unit cannot take it, zh: 另一套设备不具备条件时原制式继续控车}
    <<: *each_unit
    when: >-
      lead.switch.to == standby and at_auto(lead) and held(train.moving, handover_limit + 1 s) and switch_point_behind()
      and since(in_charge(lead, active) and held(unready(lead, standby), link_timeout + 1 s) and not switch_point_behind(),
      (unready(lead, standby) or lead.standby.has_control) and train.moving and wired(lead))
    holds: not lead.standby.has_control
    covers: [VSTR 7.2.6, VSTR 10.2, SHJX 8.0.4, SHJX C.1.1]

  confirmed-switch-is-made:
    title: {en: A confirmed switch is made at the switch point, zh: 已确认的切换在切换点完成}
    <<: *each_unit
    after: switch_agreed(lead, active) and switch_point_behind()
    when: switch_agreed(lead, active)
    expect: lead.standby.has_control
    within: handover_limit
    covers: [VSTR 7.2.1, VSTR 7.2.2, VSTR 9.2.2, {ctcs: [VSTR 7.5.3, SHJX B.1.1], cbtc: [VSTR 7.3.3, SHJX B.1.2]}]

  switch-under-both-speeds:
    title: {en: The switch is made under the new system's permitted speed, zh: 切换速度低于新制式的允许速度}
    <<: *each_unit
    when: switched_in_motion(lead, active) and not stale(lead.standby.link.atp_speed) and not brake_explained(lead)
    holds: train.speed <= lead.standby.link.atp_speed + 2 km/h
    covers: [VSTR A.1.10, VSTR A.1.11a, VSTR 7.2.3]

  no-brake-at-a-switch:
    title: {en: A switch on the move brings no brake intervention, zh: 不停车切换不触发制动干预}
    <<: *each_unit
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      brake:
        - {id: emergency_brake, clauses: [VSTR 7.2.3, SHJX 8.0.6]}
        - {id: service_brake, clauses: VSTR 7.2.3}
    when: rides_through_switch(lead, active) and not brake_explained(lead)
    holds: not lead.vehicle.${brake}
    covers: $clauses

  no-step-in-effort:
    title: {en: The ATO's effort makes no step around a switch, zh: 切换前后 ATO 控制量无阶跃}
    <<: *each_unit
    for: {leading: [a, b], way: [traction, braking], from: [45 %, 65 %, 85 %]}
    when: >-
      (rides_through_switch(lead, 'ctcs') or rides_through_switch(lead, 'cbtc')) and driver.handle == 'neutral'
      and not brake_explained(lead) and not lead.vehicle.service_brake
      and once(lead.vehicle.${way} and lead.vehicle.effort >= ${from}, 0.3 s)
    holds: lead.vehicle.${way} and lead.vehicle.effort >= ${from} - effort_step
    covers: [VSTR 7.2.3, SHJX 8.0.5]

  no-jerk-at-a-switch:
    title: {en: Under ATO the ride through a switch is smooth, zh: ATO 驾驶时平稳通过切换点}
    <<: *each_unit
    when: >-
      rides_through_switch(lead, active) and held(lead.vehicle.ato_active and train.moving, 3 s)
      and driver.handle == 'neutral' and not brake_explained(lead)
    holds: train.jerk <= jerk_limit
    covers: SHJX 8.0.5

  ato-drives-on:
    title: {en: A train that came under ATO goes on under it, zh: 切换后保持 ATO 驾驶}
    <<: *each_unit
    when: >-
      since(switched_in_motion(lead, active) and once(lead.active.has_control and lead.vehicle.ato_active, handover_limit),
      train.moving and lead.standby.has_control and driver.handle == 'neutral' and not brake_cause(lead)
      and not lead.vehicle.emergency_brake)
    holds: lead.vehicle.ato_active
    grace: command_limit
    covers: [VSTR 7.2.1, VSTR 5.6]

  result-is-shown:
    title: {en: The new unit shows that the switch was made, zh: 新控车设备显示切换成功}
    <<: *each_unit
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      kind:
        - {id: switched, clauses: [VSTR 7.2.4, SHJX 8.0.3]}
        - {id: switched_in_motion, clauses: &after {ctcs: VSTR 7.5.4, cbtc: VSTR 7.3.4}}
    after: ${kind}(lead, active)
    when: in_charge(lead, standby)
    expect: shows(lead, standby, 'switch_done')
    within: display_limit
    covers: $clauses

  result-is-sounded:
    title: {en: Every switch at AUTO makes a sound, zh: 自动位的每次切换均有声音提示}
    <<: *each_unit
    after: switched(lead, active)
    when: in_charge(lead, standby)
    expect: sounds(lead, standby)
    within: display_limit
    covers: VSTR 7.2.4

  no-false-success:
    title: {en: Success is shown only by a unit that has taken over, zh: 仅在接管后显示切换成功}
    <<: *each_unit
    when: rose(shows(lead, active, 'switch_done'), 0.5 s) and held(leads(lead) and wired(lead), 3 s) and up(lead, active)
    holds: once(lead.standby.has_control, handover_limit + display_limit + 1 s) or not held(at_auto(lead), 5 s)
    covers: VSTR 7.2.4

  old-unit-keeps-listening:
    title: {en: The old unit keeps its ground data to the end of the area, zh: 驶出切换区前原制式继续接收地面信息}
    <<: *each_unit
    when: &listening >-
      since(switched_in_motion(lead, active), lead.switch.to == standby and leads(lead) and fit(lead, active)
      and served_by_ground(active)) and held(train.to_boundary > 2 * position_limit, 0.1 s)
    holds: lead.active.located and lead.active.has_authority
    grace: display_limit
    covers: *after

  old-unit-keeps-its-position:
    title: {en: The old unit still reads balises at the end of the area, zh: 原制式在切换区末端仍读取应答器}
    <<: *each_unit
    when: >-
      since(switched_in_motion(lead, active), lead.switch.to == standby and leads(lead) and fit(lead, active)
      and served_by_ground(active)) and abs(train.wheel_error) <= 1 % and 0 m < train.to_boundary < 100 m
    holds: abs(lead.active.position - train.position) <= position_limit + train.speed * 0.3 s
    covers: *after

  failure-is-shown:
    title: {en: A switch that was not made is shown as failed, zh: 未完成的切换显示为失败}
    <<: *each_unit
    after: since_announcement(lead, active) and switch_point_behind() and train.to_switch <= -5 * position_limit
    when: nears_switch(lead, active)
    expect: since(shows(lead, active, 'switch_failed'), nears_switch(lead, active))
    within: handover_limit + display_limit
    covers: [VSTR 7.2.4, SHJX 8.0.3, &failure {ctcs: [VSTR 7.5.5, SHJX C.2.1], cbtc: [VSTR 7.3.5, SHJX C.2.1]}]

  failure-is-sounded:
    title: {en: A failed switch sounds an alarm, zh: 切换失败时报警}
    <<: *each_unit
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      place:
        - {id: anywhere, there: true, clauses: VSTR 7.2.4}
        - {id: open-line, there: train.moving, clauses: *failure}
    after: shows(lead, active, 'switch_failed') and in_charge(lead, active) and rose(shows(lead, active, 'switch_failed'), 0.5 s) and ${there}
    when: in_charge(lead, active)
    expect: once(sounds(lead, active), display_limit)
    within: display_limit
    covers: $clauses

  reason-is-true:
    title: {en: The reason shown for a failure is a true one, zh: 显示的失败原因属实}
    <<: *each_unit
    after: rose(shows(lead, active, 'switch_failed'), 0.5 s) and drives(lead, active)
    when: drives(lead, active)
    expect: reason_is_true(lead, active)
    within: display_limit
    covers: [VSTR 7.2.4, {ctcs: SHJX B.1.1, cbtc: SHJX B.1.2}]

  failed-switch-stops-normally:
    title: {en: After a failed switch the service brake stops the train inside the area, zh: 切换失败后以常用制动停于切换区内}
    <<: *each_unit
    when: since(shows(lead, active, 'switch_failed'), nears_switch(lead, active)) and train.moving and not in_rm(lead)
    holds: (brake_explained(lead) or not lead.vehicle.emergency_brake) and train.to_boundary > 0 m
    covers: [VSTR 7.2.6, SHJX 8.0.4, SHJX C.1.1, SHJX C.2.1, {ctcs: VSTR 7.5.5, cbtc: VSTR 7.3.5}]
