format: 2
id: end-switching
title: {en: Automatic end switching, zh: 自动换端}
cases:
  - id: within-20-s
    title: {en: "At the platform, both units change ends in time", zh: 站前折返，两套车载设备在时限内完成换端}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    always: [one-unit-in-control, no-departure-with-doors-open]
    steps:
      - do: stand-at-terminus
      - do: judge-stop
      - check: lead.active.mode == 'AM'
        name: brought_in_by_ato
        note: {en: Brought in by the ATO, zh: ATO 驾驶进站}
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.3}
      - watch: not train.moving
        name: stands_still
        note: {en: The train stands still, zh: 列车保持静止}
        covers: VSTR 5.8
      - do: change-ends
      - expect: rear.ctcs.mode in ('AM', 'PS')
        if: system == 'ctcs'
        within: display_limit
        name: mode_kept
        note: {en: No drop in mode, zh: 驾驶模式不降级}
        covers: SHJX 6.3.6
      - expect: rear.cbtc.mode == 'AM'
        if: system == 'cbtc'
        within: display_limit
        name: mode_kept
        note: {en: No drop in mode, zh: 驾驶模式不降级}
        covers: CZJS 7.19.1
      - unwatch: stands_still
      - do: drives-from-new-end
      - expect: rear.active.mode == 'AM'
        within: 30 s
        name: back_in_am
        note: {en: Back in AM, zh: 恢复 AM 模式}
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.1}

  - id: from-cm
    title: {en: CBTC changes ends from CM too, zh: CBTC 在 CM 模式下换端}
    for: {system: [cbtc], leading: [a, b], driving: [atp]}
    steps:
      - do: stand-at-terminus
      - check: lead.cbtc.mode == 'CM' and abs(train.to_stop) <= 1 m
        name: brought_in_by_driver
        note: {en: Brought in by the driver, zh: 人工驾驶进站}
        covers: CZJS 7.19.3
      - do: change-ends
      - expect: rear.cbtc.mode == 'CM'
        within: display_limit
        name: mode_kept
        note: {en: No drop in mode, zh: 驾驶模式不降级}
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
        note: {en: Doors stay open, zh: 车门保持打开}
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
      - operate: start-ato
      - expect: train.to_reversal < 5 m and not train.moving
        within: 90 s
        name: runs_to_siding
        note: {en: Runs to the siding, zh: 驶入折返线}
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.2}
      - measure: abs(train.to_reversal)
        at_most: stop_limit
        name: siding_stop_error
        note: {en: Stopping error in the siding, zh: 折返线停车误差}
        covers: {ctcs: SHJX 6.3.6, cbtc: CZJS 7.19.2}
      - until: lead.active.standstill
        within: 5 s
      - measure: abs(lead.active.position - train.position)
        at_most: 1 m
        name: position_error
        note: {en: Position error, zh: 定位误差}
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
        since: requested
        name: runs_to_siding
        note: {en: Runs to the siding, zh: 驶入折返线}
      - do: come-to-rest
      - do: ends-change
        with: {from: stopped}
      - expect: train.moving
        within: 15 s
        name: sets_off_again
        note: {en: Sets off again, zh: 换端后自动发车}
      - expect: train.doors == 'open' and platform.doors == 'open'
        within: 120 s
        name: opens_doors_at_platform
        note: {en: Doors open at the platform, zh: 到站开门}
      - measure: abs(train.to_stop)
        at_most: stop_limit
        name: stop_error
        note: {en: Stopping error, zh: 停车误差}
        covers: SHJX 5.1.3a
      - time: turnback_duration
        since: requested

  - id: refused-while-moving
    title: {en: A turnback is refused while the train moves, zh: 运行中拒绝折返}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: run-to-terminus
      - until: train.moving and 0 m < train.to_stop < 60 m
        within: max(90 s, way_time)
      - do: turnback-is-refused

  - id: refused-unless-planned
    title: {en: No unmanned turnback starts where none is planned, zh: 无折返计划时拒绝无人折返}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    needs: unmanned_turnback
    steps:
      - way: {siding: false}
      - do: run-to-terminus
        with: {action: call, place: "${system}-before-station"}
      - do: arrive
      - do: work-doors
      - wait: 1 s
      - do: turnback-is-refused

  - id: standby-unit-dead
    title: {en: A dead standby unit does not stop the end switch, zh: 非控车车载设备故障不影响换端}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: stand-at-terminus
      - set: {rear.standby.power: false}
      - wait: link_timeout + 1 s
      - do: change-ends
        with: {following: not rear.standby.running}
      - expect: not rear.vehicle.emergency_brake
        within: display_limit
        name: new_end_usable
        note: {en: The new end is usable, zh: 换端后的激活端可用}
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
