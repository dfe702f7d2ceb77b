# Who has control, and whose commands reach the vehicle.
#
# A standing monitor watches every case that does not `except` it. Each combination of `for` runs on
# a rig that has its own signals, so keep outputs in separate ones.
format: 2
monitors:
  one-unit-in-control:
    title: {en: At most one unit of an end reports being in control, zh: 每端至多一套车载设备报告控车}
    <<: &each_end {standing: true, proof_only: true, for: {leading: [a, b]}}
    when: not stale(lead.ctcs.in_control) and not stale(lead.cbtc.in_control)
    holds: not (lead.ctcs.in_control and lead.cbtc.in_control)
    covers: VSTR 9.3.2

  one-claim:
    title: {en: At AUTO the two units never claim control together, zh: 自动位时两套车载设备不同时请求控车权}
    <<: *each_end
    when: lead.master_power and lead.selector.at_auto
    holds: not (lead.ctcs.claim and lead.cbtc.claim)
    grace: output_bridge if overlapping_claims else 0 s
    covers: VSTR 10.2

  switching-unit-decides:
    title: {en: The selector and the two claims decide who has control, zh: 按制式选择开关和控车权信息判定控车权}
    <<: &each_unit {standing: true, proof_only: true, for: {leading: [a, b], system: [ctcs, cbtc]}}
    when: lead.master_power and supply.output and (claim_arrives(lead, active) or lead.active.granted)
    holds: >-
      lead.active.granted
      == (claim_arrives(lead, active) and (selected(lead, active) or at_auto(lead) and not claim_arrives(lead, standby)))
    grace: output_bridge
    covers: VSTR 6.4

  only-the-controlling-unit:
    title: {en: Only the controlling unit's commands reach the vehicle, zh: 仅控车车载设备的命令到达车辆}
    standing: true
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      output: [emergency_brake, traction_cut, service_brake, left_doors_enabled, right_doors_enabled,
               open_doors, close_doors, ato_active, traction, braking, turnback_relay]
    when: lead.active.granted
    holds: lead.vehicle.${output} == lead.active.out.${output}
    grace: output_bridge
    covers: [VSTR 6.2, VSTR 6.4, VSTR 9.2.3]

  effort-gets-through:
    title: {en: The controlling unit's effort reaches the vehicle, zh: 控车车载设备的控制量正确到达车辆}
    <<: *each_unit
    when: lead.active.granted and lead.active.out.ato_active
    holds: abs(lead.vehicle.effort - lead.active.out.effort) <= 3 %
    grace: command_limit
    covers: VSTR 9.2.3

  standby-commands-nothing:
    title: {en: A unit that does not claim control commands nothing, zh: 非控车车载设备不输出控车命令}
    standing: true
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      output:
        - {id: emergency_brake, safe: true}
        - {id: traction_cut, safe: true}
        - {id: service_brake, safe: false}
        - {id: ato_active, safe: false}
        - {id: traction, safe: false}
        - {id: braking, safe: false}
        - {id: open_doors, safe: false}
        - {id: close_doors, safe: false}
        - {id: doors_enabled, safe: false}
        - {id: turnback_relay, safe: false}
    if: not (safe and standby_releases_brake)
    when: &standing_by powered(lead, active) and not lead.active.claim
    holds: lead.active.out.${output} == safe
    grace: output_bridge
    covers: VSTR 6.7

  standby-asks-no-effort:
    title: {en: A unit that does not claim control puts out no effort, zh: 非控车车载设备不输出控制量}
    <<: *each_unit
    when: *standing_by
    holds: lead.active.out.effort <= 3 %
    grace: output_bridge
    covers: VSTR 6.7

  standby-leaves-platform-doors:
    title: {en: A standby unit does not work the platform doors, zh: 非控车车载设备不控制站台门}
    <<: *each_unit
    when: lead.standby.has_control and up(lead, active) and train.at_platform
    holds: not lead.active.radio.open_platform_doors
    grace: handover_limit
    covers: VSTR 6.7

  safe-with-nobody-in-control:
    title: {en: With nobody in control the outputs are safe, zh: 无车载设备控车时输出导向安全侧}
    <<: *each_end
    for:
      leading: [a, b]
      output:
        - {id: emergency_brake, safe: true}
        - {id: traction_cut, safe: true}
        - {id: doors_enabled, safe: false}
        - {id: open_doors, safe: false}
        - {id: traction, safe: false}
    when: not lead.ctcs.granted and not lead.cbtc.granted and once(not lead.vehicle.traction_cut)
    holds: lead.vehicle.${output} == safe
    grace: output_bridge
    covers: VSTR 10.1

  selector-gives-control:
    title: {en: At rest the selected unit gets control, zh: 停车时被选车载设备取得控车权}
    <<: *each_unit
    when: selected(lead, active) and up(lead, active) and not damaged(lead, active) and wired(lead) and at_rest()
    holds: lead.active.has_control
    grace: handover_limit
    covers: [VSTR 6.4, VSTR 5.7a]

  control-is-kept:
    title: {en: A unit gives up control only to the other one, zh: 车载设备仅向另一套设备交出控车权}
    <<: *each_unit
    when: >-
      since(lead.active.has_control, not lead.standby.has_control and at_auto(lead) and wired(lead)
      and up(lead, active) and not damaged(lead, active))
      and once(lead.active.link.switch_command or not linked(lead) or not up(lead, standby) and train.moving, 10 s)
    holds: lead.active.has_control
    grace: handover_limit
    covers: VSTR 7.2.6

  standby-stays-out:
    title: {en: A standby unit does not take a moving train from one that has failed, zh: 控车车载设备故障时另一套设备不在运行中接管}
    <<: *each_unit
    when: >-
      since(lead.active.has_control and (driven(lead.active.sensor_cut) or not lead.active.power) and train.to_switch > 100 m,
      train.moving and at_auto(lead) and wired(lead)) and leads(lead)
    holds: not lead.standby.asks_control
    covers: VSTR 10.2

  standby-fault-disturbs-nothing:
    title: {en: A fault of the standby unit or of the link brings no brake, zh: 非控车车载设备或制式间通信故障不引起紧急制动}
    <<: *each_unit
    when: (not fit(lead, standby) or not linked(lead)) and drives(lead, active) and train.moving and not brake_explained(lead)
    holds: not lead.vehicle.emergency_brake
    covers: VSTR 5.7a

  standby-reads-the-vehicle:
    title: {en: The standby unit knows the cab and that the train moves, zh: 非控车车载设备采集司机室激活和列车运动状态}
    <<: *each_unit
    when: in_charge(lead, standby) and fit(lead, active) and lead.desk.key and held(train.moving, 5 s) and not all_but_still()
    holds: lead.active.cab_active and not lead.active.standstill
    grace: display_limit
    covers: [VSTR 6.2, VSTR 6.5, VSTR 9.2.3]

  standby-heeds-no-feedback:
    title: {en: The standby unit takes no fault from the vehicle's feedback, zh: 非控车车载设备不因车辆反馈判故障}
    <<: *each_unit
    when: since(fit(lead, active), in_charge(lead, standby) and up(lead, active) and not damaged(lead, active))
    holds: lead.active.healthy
    grace: display_limit
    covers: VSTR 6.7

  reports-control-truly:
    title: {en: Each unit tells the vehicle truly whether it has control, zh: 各车载设备如实向车辆报告控车状态}
    <<: *each_unit
    when: up(lead, active) and (wired(lead) or not lead.active.granted)
    holds: lead.active.in_control == lead.active.granted
    grace: display_limit
    covers: [VSTR 9.3.2, VSTR 9.2.4]

  stays-on-line:
    title: {en: A unit that has started stays on the vehicle bus, zh: 已启动的车载设备保持总线在线}
    <<: *each_unit
    when: since(up(lead, active), fed(lead, active))
    holds: lead.active.online
    grace: display_limit
    covers: [VSTR 9.3.1, VSTR 9.3.3, VSTR 9.2.4]

  controlling-display-is-active:
    title: {en: The controlling unit's display is active and names its system, zh: 控车车载设备的 DMI 激活并显示本制式}
    <<: *each_unit
    when: in_charge(lead, active) and lead.desk.key
    holds: lead.active.display.active and lead.active.display.names == active
    grace: display_limit
    covers: {ctcs: VSTR 8.2, cbtc: VSTR 8.1}

  standby-display-is-inactive:
    title: {en: The standby display is inactive and names the other system, zh: 非控车车载设备的 DMI 未激活并显示控车制式}
    <<: *each_unit
    if: not shared_display
    when: in_charge(lead, standby) and up(lead, active) and lead.desk.key
    holds: not lead.active.display.active and lead.active.display.names == standby and not prompts(lead, active)
    grace: display_limit
    covers: {ctcs: VSTR 8.2, cbtc: VSTR 8.1}
