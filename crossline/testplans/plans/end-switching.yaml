format: 1
id: end-switching
title: {en: Automatic end switching, zh: 自动换端}
cases:
  - id: within-20-s
    title: {en: "At the platform, both units change ends in time", zh: 站前折返，两套设备按时完成换端}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    always: [one-unit-in-control, no-departure-with-doors-open]
    steps:
      - do: stand-at-terminus
      - do: judge-stop
      - check: lead.active.mode == 'AM'
        name: brought_in_by_ato
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.3}
      - watch: not train.moving
        name: stands_still
        covers: VSTR 5.8
      - do: change-ends
      - expect: rear.active.mode == 'AM' or system == 'ctcs' and rear.active.mode == 'PS'
        within: display_limit
        name: mode_kept
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.1}
      - unwatch: stands_still
      - do: drives-from-new-end
      - expect: rear.active.mode == 'AM'
        within: 30 s
        name: back_in_am
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.1}

  - id: from-cm
    title: {en: CBTC changes ends from CM too, zh: CBTC 在 CM 模式下换端}
    for: {system: [cbtc], leading: [a, b], driving: [atp]}
    steps:
      - do: stand-at-terminus
      - check: lead.cbtc.mode == 'CM' and abs(train.to_stop) <= 1 m
        name: brought_in_by_driver
        covers: CZJS 7.19.3
      - do: change-ends
      - expect: rear.cbtc.mode == 'CM'
        within: display_limit
        name: mode_kept
        covers: CZJS 7.19.1
      - do: drives-from-new-end

  - id: ctcs-only-from-am
    title: {en: CTCS refuses a turnback outside AM, zh: CTCS 非自动驾驶模式下拒绝折返}
    for: {leading: [a, b], driving: [atp]}
    steps:
      - do: stand-at-terminus
      - do: turnback-is-refused

  - id: doors-stay-open
    title: {en: Open doors stay open while CBTC changes ends, zh: CBTC 开门换端}
    for: {system: [cbtc], leading: [a, b]}
    steps:
      - do: stand-at-terminus
      - until: train.doors == 'open' and platform.doors == 'open'
        within: 10 s
      - watch: train.doors == 'open' and platform.doors == 'open'
        name: doors_stay_open
        covers: CZJS 7.19.4
      - do: change-ends
      - wait: 5 s

  - id: behind-the-platform
    title: {en: "With a driver, the train changes ends in the siding", zh: 有人站后折返}
    for: {system: [ctcs, cbtc], leading: [a, b], action: [turn_behind_platform]}
    steps:
      - do: stand-at-terminus
      - do: work-doors
      - wait: 1 s
      - press: lead.desk.start_button
      - expect: train.to_reversal < 5 m and not train.moving
        within: 90 s
        name: runs_to_siding
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.2}
      - measure: abs(train.to_reversal)
        at_most: stop_limit
        name: siding_stop_error
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.2}
      - until: lead.active.standstill
        within: 5 s
      - measure: abs(lead.active.position - train.position)
        at_most: 1 m
        name: position_error
        covers: SHJX 5.1.3e
      - do: change-ends
      - do: drives-from-new-end

  - id: unmanned
    title: {en: "With no driver, the train turns back and opens its doors", zh: 无人自动折返}
    for: {system: [ctcs, cbtc], leading: [a, b], action: [turn_behind_platform]}
    needs: unmanned_turnback
    covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.5}
    steps:
      - do: stand-at-terminus
      - do: work-doors
      - wait: 1 s
      - do: request-turnback
      - expect: train.to_reversal < 5 m
        within: 90 s
        name: runs_to_siding
      - do: come-to-rest
      - do: ends-change
        with: {from: stopped}
      - expect: train.moving
        within: 15 s
        name: sets_off_again
      - expect: train.doors == 'open' and platform.doors == 'open'
        within: 120 s
        name: opens_doors_at_platform
      - measure: abs(train.to_stop)
        at_most: stop_limit
        name: stop_error
        covers: SHJX 5.1.3a
      - time: turnback_duration
        since: requested

  - id: refused-while-moving
    title: {en: A turnback is refused while the train moves, zh: 运行中拒绝折返}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: run-to-terminus
      - until: train.to_stop < 60 m
        within: 90 s
      - do: turnback-is-refused

  - id: standby-unit-dead
    title: {en: A dead standby unit does not stop the end switch, zh: 非控车设备故障不影响换端}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: stand-at-terminus
      - set: {rear.standby.power: false}
      - wait: link_timeout + 1 s
      - do: change-ends
        with: {following: not rear.standby.online}
      - expect: not rear.vehicle.emergency_brake
        within: display_limit
        name: new_end_usable
        covers: VSTR 5.7a

  - id: after-a-system-switch
    title: {en: "Straight after a system switch, the far end follows into the new system", zh: 制式切换后立即换端}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: run-to-terminus
        with: {system: $standby, action: switch, place: "${standby}-before-switching-station"}
      - do: confirm
        with: {system: $standby}
      - until: lead.active.in_control
        within: 15 s
      - set: {service.action: turn_at_platform}
      - wait: 1 s
      - do: change-ends

  - id: several-in-a-row
    title: {en: Four end switches in a row, zh: 连续四次换端}
    for: {system: [ctcs, cbtc]}
    steps:
      - do: stand-at-terminus
      - each: {giving: [a, b, a, b]}
        steps:
          - do: change-ends
            with: {leading: $giving}
          - set: {a.desk.key: "= giving == 'b'", b.desk.key: "= giving == 'a'"}
          - wait: 4 s
