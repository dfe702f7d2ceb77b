# Changing ends. `leading` is the end that gives the train up, so `rear` is the one that takes it.
format: 1
procedures:
  run-to-terminus:
    title: {en: Run in to the terminus, zh: 驶入折返站}
    with: {action: turn_at_platform, place: "${system}-before-terminus"}
    steps:
      - set: {service.action: $action}
      - do: prepare-both-ends
      - do: get-under-way

  stand-at-terminus:
    title: {en: Stand at the terminus, zh: 在折返站停稳}
    steps:
      - do: run-to-terminus
      - do: arrive
      - until: lead.active.standstill
        within: 5 s

  request-turnback:
    title: {en: Ask for the turnback and take the key out, zh: 按压折返按钮并拔出钥匙}
    steps:
      - operate: request-turnback
        mark: requested
      - expect: lead.vehicle.turnback_lamp
        within: end_switch_limit
        name: turnback_accepted
        note: {en: Turnback accepted, zh: 接受折返请求}
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.1}
      - operate: leave-cab

  ends-change:
    title: {en: The ends change, zh: 完成换端}
    with: {from: requested, following: rear.standby.cab_active}
    steps:
      - expect: >-
          train.obeys == rear and rear.active.in_control and rear.active.cab_active and ${following}
          and not lead.active.cab_active and not lead.standby.cab_active
        within: end_switch_limit
        since: $from
        name: end_switch_time
        note: {en: End-switch time, zh: 换端时间}
        covers: [VSTR 5.8, {ctcs: SHJX 5.1.4}]

  change-ends:
    title: {en: Change ends, zh: 自动换端}
    steps:
      - do: request-turnback
      - do: ends-change

  turnback-is-refused:
    title: {en: The turnback button must do nothing, zh: 折返按钮不应生效}
    steps:
      - operate: request-turnback
      - keep: not lead.vehicle.turnback_relay and not rear.vehicle.turnback_relay
        for: 3 s
        name: turnback_refused
        note: {en: Turnback refused, zh: 拒绝折返请求}
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.1}

  drives-from-new-end:
    title: {en: Drive off from the new end, zh: 由换端后的激活端发车}
    with: {driving: ato}
    steps:
      - set: {rear.desk.key: true}
      - if: driving == 'ato'
        steps:
          - until: train.doors != 'opening'
            within: 5 s
          - {operate: close-doors, with: {leading: $rear}}
          - until: train.doors == 'closed' and platform.doors == 'closed'
            within: 10 s
      - set: {service.action: run}
      - wait: 1 s
      - {if: driving == 'ato', operate: start-ato, with: {leading: $rear}}
      - expect: train.obeys == rear and train.speed > 10 km/h
        within: 20 s
        name: departs_from_new_end
        note: {en: Departure from the new end, zh: 由换端后的激活端发车}
        covers: [VSTR 5.8, {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.1}]
