# Speed, the authority and the emergency brake.
format: 2
monitors:
  within-limits:
    title: {en: The train keeps to its speed limit and its authority, zh: 列车不超过限制速度和行车许可终点}
    standing: true
    for: {leading: [a, b]}
    when: leads(lead) and train.moving and not in_rm(lead) and not once(trackside.hidden != 'none' and restriction.speed > 0 km/h)
    holds: >-
      (train.speed <= train.speed_limit or not (told('ctcs') and told('cbtc')))
      and (train.to_danger > 0 m or barred_too_late())
    covers: CZJS 7.2.4

  each-limit-is-kept:
    title: {en: Every kind of limit is kept by the system that knows of it, zh: 控车制式遵守其已知的各类限速}
    <<: &each_unit {standing: true, proof_only: true, for: {leading: [a, b], system: [ctcs, cbtc]}}
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      kind:
        - {id: any, there: true, clauses: CZJS 7.5.2}
        - {id: full-power, there: driver.handle == 'full_power', clauses: CZJS 7.5.1}
        - {id: temporary, there: train.speed_limit == restriction.speed, clauses: CZJS 7.3.2}
        - {id: platform, there: train.at_platform, clauses: CZJS 7.5.3}
        - {id: switching-area, there: lead.switch.to != 'none', clauses: VSTR A.1.10}
    when: ${there} and train.moving and supervises(lead, active) and told(active)
    holds: not once(train.speed > train.speed_limit, 1 ms)  # worked out once for every row
    covers: $clauses

  permitted-speed-is-safe:
    title: {en: The permitted speed is never above the limit, zh: 允许速度不高于最严格限速}
    <<: *each_unit
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      role:
        - id: in-control
          there: supervises(lead, active) and train.moving
          speed: lead.active.permitted_speed
          clauses: [CZJS 7.5.2, CZJS 7.20.2]
        - id: in-area
          there: >-
            lead.switch.to != 'none' and leads(lead) and announcement_behind() and ready(lead, active)
            and not stale(lead.active.link.atp_speed) and not once(trackside.hidden != 'none')
          speed: lead.active.link.atp_speed
          clauses: VSTR A.1.10
    when: ${there} and told(active)
    holds: ${speed} <= train.speed_limit
    grace: display_limit
    covers: $clauses

  mode-limit-is-kept:
    title: {en: A mode with no authority keeps to its low speed, zh: 无行车许可的模式按固定限速防护}
    <<: *each_unit
    for:
      leading: [a, b]
      mode:
        - {id: RM, system: cbtc, limit: = restricted_speed, clauses: [CZJS 7.17.2, CZJS 7.5.2]}
        - {id: PS, system: ctcs, limit: = partial_speed, clauses: CZJS 7.5.2}
    when: train.moving and held(drives(lead, active) and lead.active.mode == mode, 1 s) and not train.rolls_free
    holds: train.speed <= limit + speed_overshoot
    covers: $clauses

  rm-overspeed-trips:
    title: {en: Above its limit RM applies the emergency brake, zh: RM 模式超速时紧急制动}
    <<: &each_end {standing: true, proof_only: true, for: {leading: [a, b]}}
    when: in_rm(lead) and drives(lead, 'cbtc') and abs(driven(odometry.speed)) > restricted_speed + 1 km/h
    holds: lead.vehicle.emergency_brake
    grace: emergency_brake_limit
    covers: CZJS 7.17.2

  overspeed-is-shown:
    title: {en: A brake for overspeed comes with its alarm, zh: 超速制动时显示超速报警}
    <<: *each_unit
    after: >-
      rose(lead.vehicle.service_brake or lead.vehicle.emergency_brake, 0.3 s) and driver.handle == 'full_power'
      and held(supervises(lead, active) and train.moving, 2 s) and train.speed > lead.active.permitted_speed
    when: &no_other_fault >-
      drives(lead, active) and not train.parted and not train.door_forced and not platform_unsafe()
      and not unit_has_cause(lead, active)
    expect: once(not stale(lead.active.display.alarm) and lead.active.display.alarm == 'overspeed', 1 s)
    within: display_limit
    covers: CZJS 7.20.2

  shortened-authority-brakes:
    title: {en: An authority cut back under the train's curve brakes it at once, zh: 移动授权回撤后超出曲线时立即制动}
    <<: *each_end
    when: >-
      trackside.authority_ahead > 0 m and supervises(lead, 'cbtc') and not trackside.radio_silent and train.moving
      and (train.speed > lead.cbtc.permitted_speed + 15 km/h
      or train.to_danger < train.speed * (train.speed / (service_deceleration * 2 s) * 1 s + 2 s))
    holds: lead.vehicle.emergency_brake or lead.vehicle.service_brake or lead.vehicle.braking
    grace: ground_data_limit
    covers: CZJS 7.4.4

  no-start-against-red:
    title: {en: A train at the mark does not start against a red signal, zh: 信号关闭时停在停车点的列车不起动}
    <<: *each_unit
    when: >-
      since(at_mark() and held(trackside.exit_red and served_by_ground(active), 1 s),
      trackside.exit_red and supervises(lead, active) and not train.rolls_free)
    holds: not train.moving
    covers: CZJS 7.6.1

  no-unexplained-emergency-brake:
    title: {en: No emergency brake without a cause, zh: 无非正常紧急制动}
    standing: true
    proof_only: true
    for: {leading: [a, b]}
    when: train.moving and train.obeys == lead and not brake_explained(lead)
    holds: not train.emergency_brake

  brake-holds-to-a-stand:
    title: {en: Every emergency brake holds until the train stands, zh: 每次紧急制动均保持至停车}
    <<: *each_end
    when: >-
      since(lead.vehicle.emergency_brake, train.moving and leads(lead) and wired(lead) and selector_still(lead))
      and abs(train.speed) > 1 km/h
    holds: lead.vehicle.emergency_brake
    covers: CZJS 7.2.5

  brake-releases-at-rest:
    title: {en: At rest the emergency brake releases once its cause has gone, zh: 停车且原因消除后缓解紧急制动}
    <<: *each_unit
    when: >-
      since(train.moving and lead.vehicle.emergency_brake, drives(lead, active) and not lead.vehicle.traction) and at_rest()
      and not brake_cause(lead) and served_by_ground(active) and lead.active.has_authority and not once(train.moving, 5 s)
      and once(train.moving and lead.vehicle.emergency_brake, 60 s)
    holds: not lead.vehicle.emergency_brake
    grace: radio_timeout
    covers: CZJS 7.2.6

  parted-train-is-braked:
    title: {en: A train that parts in motion is braked at once, zh: 运行中完整性丢失时立即紧急制动}
    <<: *each_unit
    when: train.parted and train.moving and drives(lead, active)
    holds: lead.vehicle.emergency_brake
    grace: emergency_brake_limit + fault_recognition
    covers: [CZJS 7.9.1, CZJS 6.5.1]

  parted-train-stays:
    title: {en: A parted train gets no traction, zh: 完整性丢失的列车不得牵引}
    <<: *each_unit
    when: train.parted and not train.moving and drives(lead, active)
    holds: lead.vehicle.emergency_brake or lead.vehicle.traction_cut
    grace: command_limit + fault_recognition
    covers: CZJS 7.9.2

  cause-is-shown:
    title: {en: The display names the cause of a brake, zh: DMI 显示制动原因}
    <<: *each_unit
    for:
      leading: [a, b]
      system: [ctcs, cbtc]
      alarm:
        - {id: integrity, cause: train.parted, clauses: CZJS 7.9.1}
        - {id: rollback, cause: train.rolls_free and train.speed < 0 km/h and not train.parted, clauses: CZJS 7.8}
        - id: radio
          cause: >-
            active == 'cbtc' and trackside.radio_silent and not train_at_fault() and not platform_unsafe()
            and rose(lead.vehicle.emergency_brake, 0.3 s) and held(trackside.radio_silent, 1 s)
          clauses: [CZJS 7.18.1, SHJX C.2.2]
    if: alarm != 'radio' or active == 'cbtc'
    after: ${cause} and lead.vehicle.emergency_brake and train.moving and drives(lead, active)
    when: drives(lead, active) and (alarm != 'integrity' or train.parted)
    expect: lead.active.display.alarm == alarm
    within: display_limit + fault_recognition
    covers: $clauses

  failed-unit-brakes:
    title: {en: A controlling unit that fails brakes the train, zh: 控车车载设备故障时紧急制动}
    <<: *each_unit
    when: &failed lead.active.sensor_cut and in_charge(lead, active)
    holds: lead.vehicle.emergency_brake
    grace: emergency_brake_limit + fault_recognition
    covers: [SHJX C.1.3, CZJS 7.18.5, CZJS 6.5.1]

  failure-is-reported:
    title: {en: A controlling unit that fails says so to the driver and the ground, zh: 控车车载设备故障时向司机和地面报告}
    <<: *each_unit
    when: *failed
    holds: lead.active.display.alarm != 'none' and (lead.active.radio.fault or trackside.radio_silent)
    grace: display_limit + fault_recognition
    covers: [SHJX C.1.3, CZJS 7.18.5]

  rollback-is-braked:
    title: {en: A train that rolls back too far is braked, zh: 退行超限时紧急制动}
    <<: *each_unit
    when: >-
      train.rolls_free and drives(lead, active) and train.speed < 0 km/h
      and (lead.vehicle.emergency_brake or last(train.travelled, rollback_begins_again()) - train.travelled > rollback_limit)
    holds: lead.vehicle.emergency_brake
    covers: CZJS 7.8

  stop-code-brakes:
    title: {en: Code H brakes the train at once, zh: 收到 H 码立即紧急制动}
    <<: *each_end
    when: lead.track.code == 'H' and train.moving and drives(lead, 'ctcs')
    holds: lead.vehicle.emergency_brake
    grace: ground_data_limit
    covers: [SHJX 6.3.4, CZJS 6.5.1]

  lost-ground-data-brake:
    title: {en: A train that loses its ground data is braked, zh: 地面信息丢失时紧急制动}
    <<: *each_unit
    for: &losses
      leading: [a, b]
      loss:
        - {id: radio, system: cbtc, lost: trackside.radio_silent, clauses: [CZJS 7.4.6, CZJS 7.18.1, SHJX C.2.2]}
        - {id: zone-controller, system: cbtc, lost: trackside.withheld == 'cbtc', clauses: [CZJS 7.18.3, SHJX C.2.5]}
        - {id: track-code, system: ctcs, lost: trackside.withheld == 'ctcs', clauses: SHJX C.2.5}
    when: since(supervises(lead, active), ${lost} and train.moving and drives(lead, active))
    holds: lead.vehicle.emergency_brake
    grace: radio_timeout
    covers: $clauses

  no-start-on-old-ground-data:
    title: {en: A standing train does not start on ground data that it has lost, zh: 地面信息丢失后停着的列车不起动}
    <<: *each_unit
    for: *losses
    when: >-
      since(held(${lost}, radio_timeout) and not train.moving and supervises(lead, active),
      ${lost} and supervises(lead, active) and not train.rolls_free)
    holds: not train.moving
    covers: $clauses

  lost-authority-alarms:
    title: {en: CBTC sounds an alarm when it brakes for a lost authority, zh: CBTC 因移动授权丢失而制动时报警}
    <<: *each_end
    after: trackside.withheld == 'cbtc' and train.moving and rose(lead.vehicle.emergency_brake, 0.3 s) and drives(lead, 'cbtc')
    when: drives(lead, 'cbtc')
    expect: once(sounds(lead, 'cbtc'), 1 s) or lead.cbtc.display.alarm != 'none'
    within: display_limit
    covers: CZJS 7.18.3

  ctcs-runs-without-radio:
    title: {en: With no radio CTCS brings no brake, zh: CTCS 车地通信中断时不制动}
    <<: *each_end
    when: trackside.radio_silent and train.moving and drives(lead, 'ctcs') and not brake_explained(lead)
    holds: not lead.vehicle.emergency_brake
    covers: SHJX C.2.2
