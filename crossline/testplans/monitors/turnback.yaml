# Changing ends. `lead` is the end that gives the train up.
format: 2
monitors:
  ends-change-in-time:
    title: {en: Every end switch is over in time, zh: 每次换端均按时完成}
    <<: &each_unit {standing: true, proof_only: true, for: {leading: [a, b], system: [ctcs, cbtc]}}
    after: >-
      since(lead.desk.turnback_button, leads(lead)) and lead.active.has_control and lead.vehicle.turnback_relay
      and not lead.desk.key and not train.moving and abs(train.to_reversal) <= 1 m
    when: >-
      fit(lead, active) and fit(rear, active) and at_auto(rear) and not rear.desk.key and not lead.desk.key
      and (rear.active.has_control or fit(rear, standby)) and linked(rear) and not train.parted
      and not driven(lead.tcms.silent) and not driven(rear.tcms.silent)
    expect: >-
      train.obeys == rear and rear.active.has_control and rear.active.cab_active
      and (not fit(rear, standby) or rear.standby.cab_active) and not lead.active.cab_active
    within: end_switch_limit
    covers: [VSTR 5.8, {ctcs: SHJX 5.1.4}]

  turnback-only-where-planned:
    title: {en: A turnback starts only at rest and from a mode that allows it, zh: 仅在停车且模式允许时启动折返}
    <<: *each_unit
    when: rose(lead.vehicle.turnback_relay, 0.3 s) and held(lead.desk.key and lead.active.has_control, 1 s) and up(lead, active)
    holds: >-
      not train.moving and lead.plan.action == 'turnback'
      and (lead.active.mode in ('AM', 'PS') if active == 'ctcs' else lead.active.mode in ('AM', 'CM'))
    covers: &turnback {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.1}

  mode-survives-end-switch:
    title: {en: The mode does not drop in an end switch, zh: 换端后驾驶模式不降级}
    <<: *each_unit
    after: rear.vehicle.turnback_relay and train.obeys == rear and once(supervises(lead, active) and lead.active.mode == 'AM', 3 s)
    when: fit(rear, active) and served_by_ground(active) and driver.handle == 'neutral' and not driven(rear.active.ato_cut)
    expect: rear.active.mode == 'AM' or active == 'ctcs' and rear.active.mode == 'PS'
    within: display_limit
    covers: *turnback

  one-cab-active:
    title: {en: A unit takes its cab as active only while the vehicle obeys that end, zh: 仅车辆响应的一端判为激活端}
    <<: *each_unit
    when: train.obeys == rear and up(lead, active) and linked(lead)
    holds: not lead.active.cab_active
    grace: end_switch_limit
    covers: VSTR 5.8
