# The Annex B frames that each unit sends.
format: 2
monitors:
  only-legal-frames:
    title: {en: The units send only legal frames, zh: 车载设备仅发送合法帧}
    standing: true
    for: {leading: [a, b], system: [ctcs, cbtc]}
    when: lead.active.link.alive or lead.active.link.discarded > 0
    holds: lead.active.link.discarded == 0
    covers: [VSTR B.1, VSTR 9.5.3]

  frames-keep-coming:
    title: {en: A unit that has started sends at its period, zh: 已启动的车载设备按周期发送}
    <<: &each_unit {standing: true, proof_only: true, for: {leading: [a, b], system: [ctcs, cbtc]}}
    when: held(since(up(lead, active), fed(lead, active)), 20 * link_period)
    holds: lead.active.link.alive and abs(lead.active.link.interval - link_period) <= link_period_tolerance
    grace: 10 * link_period
    covers: [VSTR B.2.3, VSTR 6.2]

  frames-are-numbered:
    title: {en: Sequence numbers rise by one, zh: 序列号逐一递增}
    <<: *each_unit
    when: held(up(lead, active) and lead.active.link.alive, 10 * link_period) and lead.active.link.alive
    holds: lead.active.link.sequence_step == 1
    covers: [VSTR B.1, VSTR 9.5.3]

  mode-is-sent:
    title: {en: The mode sent is the mode shown, zh: 发送的模式与显示的模式一致}
    <<: *each_unit
    when: drives(lead, active) and lead.active.mode in ('FS', 'CM', 'AM', 'RM') and lead.active.link.alive
    holds: lead.active.link.mode == lead.active.mode
    grace: display_limit
    covers: VSTR B.1

  ato-state-is-sent:
    title: {en: The ATO state sent is the one that is put out, zh: 发送的 ATO 状态与输出一致}
    <<: *each_unit
    when: drives(lead, active) and train.moving and lead.active.link.alive
    holds: >-
      (lead.active.link.ato_state != 'none') == lead.vehicle.ato_active
      and (lead.active.link.ato_state == 'traction' and lead.active.link.ato_traction > 0 % or not lead.vehicle.traction)
      and (lead.active.link.ato_state == 'brake' and lead.active.link.ato_brake > 0 % or not lead.vehicle.braking)
    grace: display_limit
    covers: VSTR B.1

  switch-is-requested-and-answered:
    title: {en: A switch at AUTO goes by command and acknowledgement, zh: 自动位的切换经切换请求与应答完成}
    <<: *each_unit
    when: switched(lead, active)
    holds: >-
      once(not stale(lead.active.link.switch_command) and lead.active.link.switch_command, handover_limit + 1 s)
      and once(not stale(lead.standby.link.switch_ack) and lead.standby.link.switch_ack, handover_limit + 1 s)
    covers: [VSTR 7.2.6, VSTR B.1]

  unanswered-command-is-told:
    title: {en: Every command that is given up is shown and sounded as a failure, zh: 每次未获应答的切换命令均显示失败并报警}
    <<: *each_unit
    after: fell(not stale(lead.active.link.switch_command) and lead.active.link.switch_command, 0.5 s) and drives(lead, active)
    when: held(drives(lead, active) and at_auto(lead), handover_limit)
    expect: once(shows(lead, active, 'switch_failed') and sounds(lead, active), display_limit)
    within: display_limit
    covers: [VSTR 7.2.4, SHJX 8.0.3]

  command-has-its-occasion:
    title: {en: A switch is commanded only where one is allowed, zh: 仅在允许切换时发送切换命令}
    <<: *each_unit
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      rule:
        - id: in-control
          required: once(lead.active.has_control, 1 s)
          clauses: {ctcs: VSTR 8.2, cbtc: VSTR 8.1}
        - id: selector
          required: once(at_auto(lead), 1 s)
          clauses: [VSTR 6.3, VSTR 6.4]
        - id: place
          required: once(not train.moving, command_limit + 1 s) or lead.switch.to == standby and train.to_announcement <= position_limit
          clauses: [VSTR 6.3, VSTR B.1]
        - id: health
          required: >-
            train.moving or not once(lead.active.system_key, dialogue_time + 1 s)
            or not held(not powered(lead, standby) or driven(lead.standby.sensor_cut), link_timeout + display_limit)
          clauses: VSTR 6.3
    when: >-
      rose(not stale(lead.active.link.switch_command) and lead.active.link.switch_command, 0.5 s)
      and held(leads(lead) and wired(lead), 1 s)
    holds: $required
    covers: $clauses
