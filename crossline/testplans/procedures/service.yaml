# The moves of a service run. They check nothing: the standing monitors judge them.
#
# Every wait that can end a case lasts 30 s or more, which is longer than any response that a
# monitor times. `driving` is atp (the driver, under supervision) or ato. `system` is the one in
# control when the move begins.
format: 2
procedures:
  # Driving
  go-on-until:
    title: {en: Run on until a condition holds, zh: 继续运行直至条件成立}
    steps:
      # The way may be long, but a train that stays at rest will not get there.
      - until: (${goal}) or held(not train.moving, 30 s)
        within: 900 s
      - until: $goal
        within: 0.1 s

  run-on:
    title: {en: "Run on for ${distance}", zh: "继续运行 ${distance}"}
    steps:
      - remember: {run_on_from: train.travelled}
      - {do: go-on-until, with: {goal: train.travelled >= run_on_from + distance}}

  run-to:
    title: {en: "Run to ${chainage}", zh: "运行至 ${chainage}"}
    steps:
      - {if: leading == 'a', do: go-on-until, with: {goal: train.position >= chainage}}
      - {if: leading == 'b', do: go-on-until, with: {goal: train.position <= chainage}}

  aim-for:
    title: {en: "Aim for ${speed}", zh: "目标速度设为 ${speed}"}
    steps:
      - set: {service.speed: $speed, driver.speed: $speed}

  set-off:
    title: {en: Drive off and gain full supervision, zh: 发车并进入完全监控}
    with: {driving: ato, speed: 80 km/h}
    steps:
      - set: {driver.speed: "= max(speed, 20 km/h)", driver.handle: drive}
      - until: train.speed > 3 km/h
        within: 30 s
      - set: {service.action: run}
      - {do: go-on-until, with: {goal: "lead.active.driving_mode in ('FS', 'CM')"}}
      - do: aim-for
      - {if: driving == 'ato', do: hand-to-ato}

  depart-under-ato:
    title: {en: Leave the platform with the start button, zh: 按压 ATO 启动按钮由站台发车}
    with: {speed: 80 km/h}
    steps:
      - do: aim-for
      - wait: 2 s
      - operate: start-ato
      - until: train.speed > 3 km/h
        within: 30 s
      - set: {service.action: run}
      - {do: go-on-until, with: {goal: lead.active.driving_mode == 'AM'}}

  hand-to-ato:
    title: {en: Hand the train to the ATO, zh: 转由 ATO 驾驶}
    steps:
      - set: {driver.handle: neutral}
      - wait: 0.3 s
      - operate: start-ato
      - until: lead.vehicle.ato_active
        within: 30 s

  drive-by-hand:
    title: {en: The driver takes the handle, zh: 转由司机驾驶}
    steps:
      - set: {driver.handle: drive}
      - wait: 3 s

  brake-to-rest:
    title: {en: The driver brakes to a stand, zh: 司机制动停车}
    steps:
      - set: {driver.handle: brake}
      - until: held(not train.moving, 5 s)
        within: 120 s
      - wait: 1 s
      - set: {driver.handle: neutral}

  ask-for-power:
    title: {en: The driver tries to start, zh: 司机尝试发车}
    steps:
      - operate: start-ato
      - wait: 3 s
      - set: {driver.speed: 5 km/h, driver.handle: full_power}
      - wait: 3 s
      - do: brake-to-rest

  apply-full-power:
    title: {en: The driver ignores the permitted speed, zh: 司机无视允许速度全力牵引}
    steps:
      - set: {driver.speed: 200 km/h, driver.handle: full_power}

  ignore-signal:
    title: {en: Keep full power on until the train is stopped, zh: 保持全力牵引直至列车被制动停车}
    steps:
      - do: apply-full-power
      - {do: go-on-until, with: {goal: not train.moving}}
      - wait: 10 s

  press-out-of-turn:
    title: {en: "Press ${button} when nothing asks for it", zh: "在无提示时按压 ${button}"}
    steps:
      - {if: button == 'system-key', operate: choose-other-system}
      - {if: button == 'standby-key', operate: choose-other-system, with: {system: $standby}}
      - {if: button == 'confirm', operate: confirm}
      - {if: button == 'turnback', operate: request-turnback}
      - {if: button == 'open-doors', operate: open-doors}
      - {if: button == 'brake-test', operate: start-brake-test}
      - wait: 6 s

  # Faults
  set-fault:
    title: {en: "Bring about or remove the fault ${fault}", zh: "设置或排除故障 ${fault}"}
    with: {present: true}
    steps:
      - {if: fault == 'parted', set: {train.parted: $present}}
      - {if: fault == 'door-forced', set: {train.door_forced: $present}}
      - {if: fault == 'sensor-cut', set: {lead.active.sensor_cut: $present}}
      - {if: fault == 'unit-off', set: {lead.active.power: = not present}}
      - {if: fault == 'platform-door', set: {platform.doors_forced: $present}}
      - {if: fault == 'platform-button', set: {platform.emergency_button: $present}}
      - {if: fault == 'no-authority' and present, set: {trackside.withheld: $active}}
      - {if: fault == 'no-authority' and not present, set: {trackside.withheld: none}}
      - {if: fault == 'code-h' and present, hold: {lead.track.code: H}}
      - {if: fault == 'code-h' and not present, release: lead.track.code}

  remove-fault:
    title: {en: "Remove the fault ${fault}", zh: "排除故障 ${fault}"}
    steps:
      - {do: set-fault, with: {present: false}}

  fault-in-motion:
    title: {en: "The fault ${fault} stops the train", zh: "故障 ${fault} 使列车停车"}
    with: {brief: false}
    steps:
      - do: set-fault
      - if: brief
        steps:
          - wait: 2 s + fault_recognition
          - do: remove-fault
      - wait: radio_timeout + 2 s
      - do: brake-to-rest
      - if: not brief
        steps:
          - do: ask-for-power
          - do: remove-fault
      - wait: 6 s

  fault-at-rest:
    title: {en: "The fault ${fault} holds the train", zh: "故障 ${fault} 使列车不能发车"}
    steps:
      - do: set-fault
      - wait: 2 s + fault_recognition
      - do: ask-for-power
      - do: remove-fault
      - wait: 6 s

  lose-radio:
    title: {en: The radio goes down and comes back, zh: 车地通信中断后恢复}
    steps:
      - set: {trackside.radio_silent: true}
      - wait: radio_timeout + 3 s
      - if: system == 'cbtc'
        until: held(not train.moving, 3 s)
        within: 90 s
      - set: {trackside.radio_silent: false}
      - until: train.speed > 3 km/h
        within: 30 s
      - wait: 3 s

  go-on-in-rm:
    title: {en: Lose the authority and go on in RM until it is back, zh: 失去行车许可后以 RM 模式运行直至恢复}
    with: {too_early: false}
    steps:
      - set: {trackside.withheld: cbtc}
      - wait: 2 s
      - {if: too_early, operate: confirm}
      - wait: radio_timeout
      - do: brake-to-rest
      - operate: confirm
      - wait: 2 s
      - set: {driver.handle: drive}
      - until: train.speed > 3 km/h
        within: 30 s
      - wait: 8 s
      - set: {trackside.withheld: none}
      - until: lead.cbtc.driving_mode == 'CM'
        within: 30 s

  lose-ato:
    title: {en: The ATO fails, zh: ATO 故障}
    with: {confirmed: true}
    steps:
      - set: {lead.active.ato_cut: true}
      - if: confirmed
        steps:
          - wait: display_limit
          - operate: confirm
          - do: drive-by-hand
          - wait: ato_fault_time
      - if: not confirmed
        steps:
          - wait: ato_fault_time + 4 s
          - do: brake-to-rest
          - operate: confirm
          - wait: 2 s
      - set: {lead.active.ato_cut: false}
      - wait: 2 s

  disturb-link:
    title: {en: "Disturb the frames of the ${sender} unit", zh: "干扰 ${sender} 车载设备发送的帧"}
    with: {sender: $active, link_fault: drop, lasting: 3 s}
    steps:
      - set: {lead.sender.link.fault: $link_fault}
      - wait: lasting
      - set: {lead.sender.link.fault: none}
      - wait: 3 s

  impose-restriction:
    title: {en: "Impose a temporary restriction of ${limit}", zh: "设置 ${limit} 的临时限速"}
    with: {told: both, length: 100 m}
    steps:
      - set: {restriction.system: $told, restriction.ahead: $ahead, restriction.length: $length}
      - set: {restriction.speed: $limit}

  lift-restriction:
    title: {en: Lift the temporary restriction, zh: 取消临时限速}
    steps:
      - set: {restriction.speed: 0 km/h}

  stop-short-of:
    title: {en: "Stop short of the ${obstacle} ${ahead} ahead", zh: "在前方 ${ahead} 处的 ${obstacle} 之前停车"}
    with: {full_power: false}
    steps:
      - {if: obstacle == 'train', set: {trackside.train_ahead: $ahead}}
      - {if: obstacle == 'authority-end', set: {trackside.authority_ahead: $ahead}}
      - {if: full_power, do: ignore-signal}
      - {if: not full_power, do: go-on-until, with: {goal: not train.moving}}
      - do: brake-to-rest
      - {if: obstacle == 'train', set: {trackside.train_ahead: 0 m}}
      - {if: obstacle == 'authority-end', set: {trackside.authority_ahead: 0 m}}
      - wait: 3 s

  roll-back:
    title: {en: Stop on a rise and roll back, zh: 上坡停车后退行}
    steps:
      - do: brake-to-rest
      - set: {train.rolls_free: true}
      - until: train.speed < 0 km/h
        within: 30 s
      - until: not train.moving
        within: 30 s
      - set: {train.rolls_free: false}
      - wait: 6 s

  drive-with-no-position:
    title: {en: Drive with the balises hidden, zh: 在应答器丢失时驾驶}
    with: {hidden: all, handle: drive}
    steps:
      - set: {trackside.hidden: $hidden, driver.speed: 200 km/h, driver.handle: $handle}
      - until: train.speed > 3 km/h
        within: 30 s
      - wait: lasting

  show-balises:
    title: {en: Let the balises answer again, zh: 恢复应答器}
    steps:
      - set: {trackside.hidden: none}

  # Power
  restart-and-test:
    title: {en: Restart a unit and test the brake with it, zh: 重启车载设备并执行制动测试}
    with: {unit: $active, impatient: false}
    steps:
      - {do: restart, with: {system: $unit}}
      - {do: select, with: {system: $unit}}
      - {if: impatient, do: ask-for-power}
      - {do: test-brake, with: {system: $unit}}
      - {if: unit != system, do: select-again}
      - {if: unit == system, do: turn-to-auto}

  select-again:
    title: {en: Give control back with the selector and turn it to AUTO, zh: 用制式选择开关恢复原制式并置自动位}
    steps:
      - do: select
      - wait: 1 s  # so that both units see the position
      - do: turn-to-auto

  interrupt-supply:
    title: {en: Switch the supply off and on, zh: 电源断电后重新上电}
    steps:
      - set: {supply.output: false}
      - wait: 5 s
      - operate: return-to-known-state
      - set: {supply.output: true}
      - do: await-self-test
      - {do: await-self-test, with: {system: $standby}}
      - do: test-both-units

  mend-standby:
    title: {en: Make the standby unit fit again, zh: 使非控车车载设备恢复正常}
    steps:
      - {if: trouble != 'untested', do: clear-trouble}
      - if: trouble in ('unhealthy', 'switched-off', 'untested')
        steps:
          - {do: select, with: {system: $standby}}
          - {do: test-brake, with: {system: $standby}}
          - do: select-again
      - wait: 2 s

  # Switching system
  change-system:
    title: {en: "Change system at rest, with the ${by}", zh: "停车时用 ${by} 切换制式"}
    with: {by: selector}
    steps:
      - {if: by == 'key', operate: choose-other-system}
      - {if: by == 'selector', set: {lead.desk.selector: $standby}}
      - do: await-take-over
      - {if: by == 'selector', do: turn-to-auto, with: {system: $standby}}

  await-take-over:
    title: {en: Wait for the other unit to take over, zh: 等待另一车载设备接管}
    steps:
      - until: lead.standby.has_control
        within: 30 s
      - wait: 3 s

  near-switch-point:
    title: {en: "Run to ${short} before the switch point", zh: "运行至切换点前 ${short}"}
    steps:
      - {do: go-on-until, with: {goal: train.to_switch <= short}}

  answer-prompt:
    title: {en: Confirm the switch ahead, zh: 确认前方的制式切换}
    with: {moment: at-once}
    steps:
      - if: moment == 'at-once'
        steps:
          - do: go-on-until
            with: {goal: lead.active.display.prompt == 'switch_system' or train.to_switch <= 0 m}
          - wait: 0.3 s
      - if: moment == 'last'
        do: go-on-until
        with: {goal: train.to_switch <= train.speed * (command_limit + 1 s)}
      - if: moment == 'unasked'
        do: go-on-until
        with: {goal: train.to_switch <= train.speed * 4 s}
      - operate: confirm
      - wait: command_limit

  cross-switch-point:
    title: {en: Pass the switch point under the new system, zh: 通过切换点并由新制式接管}
    steps:
      - {do: near-switch-point, with: {short: 0 m}}
      - do: await-take-over

  trip-before-switch-point:
    title: {en: Come to the switch point under the emergency brake, zh: 在紧急制动状态下到达切换点}
    steps:
      - {do: go-on-until, with: {goal: train.to_switch <= train.speed * 2.5 s}}
      - set: {train.parted: true}
      - wait: 1.5 s + fault_recognition
      - set: {train.parted: false}

  stop-after-switch-point:
    title: {en: Pass the switch point and come to a stand, zh: 通过切换点后停车}
    with: {stopped_by: driver}
    steps:
      - {do: near-switch-point, with: {short: 0 m}}
      - {if: stopped_by == 'driver', until: "not train.moving or held(train.to_switch <= 0 m, 10 s)", within: 30 s}
      - if: stopped_by == 'equipment'
        do: go-on-until
        with: {goal: not train.moving or train.to_boundary < 0 m}
      - do: brake-to-rest

  # Stations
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
    title: {en: "The fault ${fault} stops the train on its way in", zh: "故障 ${fault} 使进站列车停车"}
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

  # Changing ends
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
