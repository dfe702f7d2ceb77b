# Stations and turnbacks in a service run. See service.yaml.
format: 2
procedures:
  plan-stop:
    title: {en: Plan a stop at the next station, zh: 计划在前方车站停车}
    with: {action: call}
    steps:
      - set: {service.action: $action}

  run-in:
    title: {en: Run in and stop at the platform, zh: 进站停车}
    with: {action: call}
    steps:
      - do: plan-stop
      - {do: go-on-until, with: {goal: "abs(train.to_stop) < 5 m and held(not train.moving, 1 s)"}}
      - set: {driver.handle: neutral}

  let-doors-open:
    title: {en: Let the doors open, zh: 开门}
    with: {driving: ato}
    steps:
      - if: driving == 'atp'
        steps:
          - until: lead.vehicle.doors_enabled
            within: 30 s
          - operate: open-doors
      - until: train.doors == 'open'
        within: 30 s

  let-doors-close:
    title: {en: Let the doors close, zh: 关门}
    with: {driving: ato, manual_doors: false}
    steps:
      - if: manual_doors or driving == 'atp'
        steps:
          - until: train.doors != 'open' or held(train.doors == 'open', 10 s)
            within: 30 s
          - operate: close-doors
      - until: train.doors == 'closed'
        within: 60 s

  exchange-passengers:
    title: {en: Open and close the doors, zh: 开关门作业}
    steps:
      - do: let-doors-open
      - do: let-doors-close
      - until: platform.doors == 'closed'
        within: 30 s
      - wait: 1 s

  call-at-station:
    title: {en: Call at the station, zh: 停站作业}
    steps:
      - do: run-in
      - do: exchange-passengers

  try-doors:
    title: {en: Try the doors where they must stay shut, zh: 在不具备开门条件时尝试开门}
    steps:
      - wait: 5 s
      - operate: open-doors
      - wait: 5 s
      - operate: close-doors
      - until: train.doors == 'closed' and platform.doors == 'closed'
        within: 30 s
      - do: brake-to-rest
      - set: {service.action: run}

  stop-off-the-mark:
    title: {en: "Stop ${overrun} past the mark and try the doors", zh: "越过停车点 ${overrun} 停车并尝试开门"}
    steps:
      - set: {driver.overrun: $overrun}
      - do: run-in
      - do: try-doors
      - set: {driver.overrun: 0 m}

  stop-with-no-brake-feedback:
    title: {en: Stop with no holding brake reported and try the doors, zh: 停车后无保持制动反馈时尝试开门}
    steps:
      - hold: {lead.feedback.holding_brake: false}
      - do: run-in
      - do: try-doors
      - release: lead.feedback.holding_brake

  clear-exit-signal:
    title: {en: Wait at the red exit signal until it clears, zh: 等待出站信号开放}
    with: {impatient: false}
    steps:
      - wait: 4 s
      - {if: impatient, do: ask-for-power}
      - set: {trackside.exit_red: false}
      - wait: 6 s

  platform-fault-on-the-way-in:
    title: {en: "The fault ${fault} stops the train on its way in", zh: "故障“${fault:zh}”使进站列车停车"}
    with: {driving: ato}
    steps:
      - do: plan-stop
      - {do: go-on-until, with: {goal: train.to_stop <= short}}
      - do: set-fault
      - {do: go-on-until, with: {goal: "held(not train.moving, 4 s)"}}
      - do: remove-fault
      - wait: 10 s
      - {if: driving == 'ato', operate: start-ato}

  confirm-at-station:
    title: {en: Confirm the switch at the station, zh: 确认站内制式切换}
    with: {hesitation: 0.3 s}
    steps:
      - until: lead.active.display.prompt == 'switch_system' or lead.standby.has_control
        within: 30 s
      - wait: hesitation
      - operate: confirm
      - do: await-take-over

  switch-at-station:
    title: {en: Call at the station and switch system, zh: 停站并切换制式}
    with: {key_too_early: false}
    steps:
      - {do: run-in, with: {action: switch}}
      - if: early_switch and system == 'cbtc'
        steps:
          - do: confirm-at-station
          - {do: exchange-passengers, with: {system: $standby}}
      - if: not (early_switch and system == 'cbtc')
        steps:
          - do: let-doors-open
          - {if: key_too_early, operate: choose-other-system}
          - do: let-doors-close
          - do: confirm-at-station

  switch-with-platform-door-open:
    title: {en: Confirm the switch while a platform door is open, zh: 站台门未关闭时确认切换}
    steps:
      - {do: run-in, with: {action: switch}}
      - do: let-doors-open
      - set: {platform.doors_forced: true}
      - do: let-doors-close
      - wait: display_limit
      - operate: confirm
      - wait: 6 s
      - set: {platform.doors_forced: false}
      - wait: display_limit + 3 s
      - operate: confirm
      - do: await-take-over

  call-without-switching:
    title: {en: Call at the switching station and try to leave, zh: 在切换站停站后不切换即尝试发车}
    steps:
      - {do: call-at-station, with: {action: switch}}
      - wait: 8 s
      - do: ask-for-power

  hand-over-cab:
    title: {en: Ask for the turnback and leave the cab, zh: 请求折返并离开司机室}
    steps:
      - wait: 4 s
      - operate: request-turnback
      - until: lead.vehicle.turnback_lamp
        within: 30 s
      - operate: leave-cab

  take-other-cab:
    title: {en: Take the other cab, zh: 激活另一端司机室}
    steps:
      - until: train.obeys == rear
        within: end_switch_limit + 20 s
      - wait: 4 s
      - set: {rear.desk.key: true}
      - wait: 1 s

  turn-at-platform:
    title: {en: Turn back at the platform, zh: 站前折返}
    steps:
      - {do: run-in, with: {action: turn_at_platform}}
      - do: let-doors-open
      - do: hand-over-cab
      - do: take-other-cab
      - {operate: close-doors, with: {leading: $rear}}
      - until: train.doors == 'closed' and platform.doors == 'closed'
        within: 30 s
      - set: {service.action: run}
      - wait: 1 s

  turn-in-siding:
    title: {en: Turn back behind the platform, zh: 站后折返}
    with: {unmanned: false}
    steps:
      - {do: call-at-station, with: {action: turn_behind_platform}}
      - {if: unmanned, do: hand-over-cab}
      - {if: not unmanned, operate: start-ato}
      - until: train.moving
        within: 30 s
      - {do: go-on-until, with: {goal: train.to_reversal < 5 m and not train.moving}}
      - {if: not unmanned, do: hand-over-cab}
      - if: unmanned
        until: train.obeys == rear and train.doors == 'open'
        within: 180 s
      - do: take-other-cab
      - if: unmanned
        until: train.doors == 'closed' and platform.doors == 'closed'
        within: 60 s
      - set: {service.action: run}
      - wait: 1 s
