format: 2
id: interfaces
title: {en: "The vehicle's wires, the display, the records and the ground's messages", zh: 车辆接口、显示、记录及车地信息}
procedures:
  look-up:
    title: {en: "Look up ${item} in the records", zh: "查询记录项“${item:zh}”"}
    steps:
      - set: {lead.active.log.item: $item}
      - wait: display_limit
      - remember: {records_before: lead.active.log.changes}

  input-is-read:
    title: {en: "Change what ${item} follows, and see it on record", zh: "改变“${item:zh}”并核对记录"}
    with: {changed: true, usual: false}
    steps:
      - do: look-up
      - set: {$signal: $changed}
      - expect: lead.active.log.changes > records_before
        within: display_limit + command_limit
        go_on: true
        name: input_on_record
        note: {en: "The change of ${item} is on record", zh: "“${item:zh}”的变化已被记录"}
      - set: {$signal: $usual}
      - wait: 1 s

  shows:
    title: {en: "${what}", zh: "${what_zh}"}
    with: {patience: $display_limit}
    steps:
      - {expect: $condition, within: $patience, go_on: true, name: $name, note: {en: "${what}", zh: "${what_zh}"}}

  set-clock:
    title: {en: The dispatching centre's clock is set, zh: 设定调度中心时钟}
    steps:
      - set: {service.time: $time}
      - expect: abs(${clock} - lead.plan.clock) <= 2 and lead.plan.clock >= time and lead.plan.clock < time + 600
        within: radio_delay_limit + display_limit
        name: clock_follows
        note: {en: The clock agrees with the centre's to 2 s, zh: 时钟与调度中心相差不超过 2 s}

  two-clock-settings:
    title: {en: "The clock is set, and set back", zh: 两次校时}
    steps:
      - do: prepare
      - {do: set-clock, with: {time: 1800000000}}
      - {do: set-clock, with: {time: 1799990000}}

  reports-keep-coming:
    title: {en: "Changes are reported at rest and in motion, each time", zh: 停车和运行期间的每次变化均被报告}
    steps:
      - do: run-at-speed
      - each: {speed: [30 km/h, 55 km/h]}
        steps:
          - set: {service.speed: $speed}
          - {until: abs(train.speed - speed) < 0.15 * speed, within: 60 s}
          - expect: abs(${report}.speed - train.speed) <= 5 km/h
            within: radio_delay_limit
            name: report_is_renewed
            note: {en: The report follows the speed, zh: 报告随速度更新}
      - set: {driver.handle: brake}
      - do: come-to-rest
      - expect: ${report}.speed == 0 km/h
        within: radio_delay_limit
        name: report_is_renewed
        note: {en: The report follows the speed, zh: 报告随速度更新}

cases:
  - id: required-inputs
    title: {en: Each input of table 1 is read, zh: 采集表 1 的各开关量}
    for: {system: [cbtc], leading: [a, b]}
    covers: CZJS 8.1.4
    steps:
      - uses: [lead.feedback.traction_cut]
      - do: prepare
      - each:
          row:
            - {id: doors_closed, item: doors_closed, signal: train.door_forced}
            - {id: integrity, item: integrity, signal: train.parted}
            - {id: emergency_brake, item: emergency_brake, signal: train.parted}
            - {id: traction_cut, item: traction_cut, signal: train.parted}
            - {id: start_button, item: start_button, signal: lead.desk.start_button}
            - {id: confirm_button, item: confirm_button, signal: lead.desk.confirm_button}
            - {id: turnback_button, item: turnback_button, signal: lead.desk.turnback_button}
            - {id: open_left_button, item: open_left_button, signal: lead.desk.open_left_button}
            - {id: close_left_button, item: close_left_button, signal: lead.desk.close_left_button}
            - {id: open_right_button, item: open_right_button, signal: lead.desk.open_right_button}
            - {id: close_right_button, item: close_right_button, signal: lead.desk.close_right_button}
            - {id: manual_doors, item: manual_doors, signal: lead.desk.manual_doors}
        steps:
          - do: input-is-read
      - {do: input-is-read, with: {item: handle_neutral, signal: driver.handle, changed: brake, usual: neutral}}
      - {do: input-is-read, with: {item: cab_key, signal: lead.desk.key, changed: false, usual: true}}

  - id: advised-inputs
    title: {en: Each input of table 2 is read, zh: 采集表 2 的各开关量}
    for: {system: [cbtc], leading: [a, b]}
    covers: CZJS 8.1.5
    steps:
      - uses: [lead.feedback.holding_brake]
      - do: prepare
      - {do: input-is-read, with: {item: holding_brake, signal: train.rolls_free}}
      - {do: input-is-read, with: {item: isolated, signal: lead.desk.isolated}}

  - id: required-outputs
    title: {en: Each output of table 3 is given and withdrawn, zh: 表 3 的各开关量均可输出和撤销}
    for: {system: [cbtc], leading: [a, b], action: [turn_behind_platform]}
    needs: unmanned_turnback
    covers: CZJS 8.1.6
    steps:
      - do: stand-at-terminus
      - do: work-doors
      - wait: 3 s
      - do: hand-over-cab
      - {until: train.obeys == rear and train.doors == 'open', within: 240 s}
      - {until: train.doors == 'closed' and platform.doors == 'closed', within: 60 s}
      - wait: 3 s
      - each:
          wire: [emergency_brake, traction_cut, turnback_lamp, ato_active, traction, braking, holding_brake, start_lamp]
        steps:
          - check: once(rose(lead.vehicle.${wire}, 1 s)) and once(fell(lead.vehicle.${wire}, 1 s))
            name: output_works
            note: {en: "${wire} has been on and off", zh: "“${wire:zh}”已输出并撤销"}
      # The same platform is on one side of the train for one cab, and on the other for the other.
      - each: {wire: [left_doors_enabled, right_doors_enabled, open_left_doors, open_right_doors, close_left_doors, close_right_doors]}
        steps:
          - check: once(fell(lead.vehicle.${wire}, 1 s)) or once(rose(rear.vehicle.${wire}, 1 s))
            name: door_output_works
            note: {en: "${wire} has been given", zh: "“${wire:zh}”已输出"}

  - id: service-brake-output
    title: {en: The full service brake is given and withdrawn, zh: 最大常用制动可输出和撤销}
    for: {system: [cbtc]}
    needs: service_brake_output
    covers: CZJS 8.1.7
    steps:
      - way: {room: 700 m}
      - {do: run-at-speed, with: {driving: atp}}
      - set: {trackside.authority_ahead: 600 m, driver.handle: full_power, driver.speed: 200 km/h}
      - do: come-to-rest
      - set: {driver.handle: neutral, trackside.authority_ahead: 0 m}
      - wait: 3 s
      - check: once(lead.vehicle.service_brake) and not lead.vehicle.service_brake
        name: service_brake_works
        note: {en: The output has been on and off, zh: 最大常用制动已输出并撤销}

  - id: effort-output
    title: {en: The effort asked for has steps between none and full, zh: 牵引制动控制量可分级输出}
    for: {system: [cbtc]}
    covers: CZJS 8.1.8
    steps:
      - do: approach-station
      - do: arrive
      - each: {wire: [traction, braking]}
        steps:
          - check: once(lead.vehicle.${wire} and 0 % < lead.vehicle.effort < 30 %) and once(lead.vehicle.${wire} and lead.vehicle.effort > 30 %)
            name: effort_is_graded
            note: {en: "Weak and strong ${wire}", zh: "“${wire:zh}”有大小两级控制量"}

  - id: train-management
    title: {en: Data pass both ways with the train management system, zh: 与列车管理系统双向交换信息}
    for: {system: [cbtc], leading: [a, b]}
    covers: CZJS 8.1.9
    steps:
      - set: {lead.cbtc.log.item: train_number}
      - do: prepare
      - each: {number: [4711, 815]}
        steps:
          - set: {lead.tcms.train_number: $number}
          - expect: lead.cbtc.log.value == number
            within: display_limit
            name: data_from_tms
            note: {en: The train number from the TMS is taken, zh: 接收列车管理系统的车次号}
      - set: {lead.desk.key: false}
      - expect: lead.cbtc.online and not lead.cbtc.cab_active
        within: display_limit
        name: data_to_tms
        note: {en: The unit's state reaches the TMS, zh: 向列车管理系统发送设备状态}

  - id: vehicle-interface
    title: {en: The vehicle's state comes in and commands go out, zh: 获取车辆状态并输出控制信息}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    covers: SHJX 5.7.1
    steps:
      - do: prepare
      - {until: not lead.vehicle.emergency_brake, within: 5 s}
      - each: {present: [true, false]}
        steps:
          - set: {train.parted: $present}
          - expect: train.emergency_brake == present and (lead.active.display.alarm == 'integrity' or not present)
            within: display_limit + 3 s
            name: vehicle_answered
            note: {en: The vehicle's state is read and its brake commanded, zh: 采集车辆状态并控制车辆制动}
          - wait: 1 s  # so that a slow telegram surely shows the answer before it ends

  - id: fed-by-the-train
    title: {en: The equipment lives on the train's supply alone, zh: 车载设备仅由列车供电}
    covers: SHJX 5.6.3
    steps:
      - do: prepare
      - measure: supply.power
        at_least: 20 W
        name: draws_from_train
        note: {en: Power drawn from the train, zh: 取自列车的功率}
      - set: {supply.output: false}
      - expect: not lead.ctcs.running and not lead.cbtc.running
        within: 10 s
        name: stops_without_train
        note: {en: Both units stop when that supply does, zh: 列车供电切断后两套设备均停止工作}

  - id: supply-interrupted
    title: {en: A short break in the supply disturbs nothing, zh: 电源短时中断不影响工作}
    for: {system: [ctcs, cbtc]}
    needs: rides_through_interruptions
    covers: VSTR 9.1.1
    steps:
      - do: run-at-speed
      - watch: lead.active.has_control and lead.standby.healthy and not lead.vehicle.emergency_brake
        name: rides_through
        note: {en: Both units go on working, zh: 两套设备持续工作}
      - repeat: 3
        steps: [{set: {supply.interruption: $interruption_time}}, {wait: 3 s}, {set: {supply.interruption: 0 s}}, {wait: 1 s}]

  - id: texts
    title: {en: A text number from the other unit is received, zh: 接收另一套设备的文本编号}
    for: {system: [ctcs, cbtc]}
    covers: VSTR 9.5.2
    steps:
      - set: {lead.active.log.item: peer_text}
      - do: prepare
      - set: {lead.standby.link.rewrite: text=77, lead.standby.link.fault: rewrite}
      - expect: lead.active.log.value == 77
        within: display_limit
        name: text_received
        note: {en: The text number is on record, zh: 文本编号已被记录}

  - id: record-content
    title: {en: "The records hold the unit's state, inputs and outputs, and the other unit's data", zh: 记录含工作状态、输入输出及对方设备数据}
    for: {system: [ctcs, cbtc]}
    covers: VSTR 9.6a
    steps:
      - do: prepare
      - {do: input-is-read, with: {item: doors_closed, signal: train.door_forced}}
      - {do: input-is-read, with: {item: brake_command, signal: train.parted}}
      - {do: input-is-read, with: {item: in_control, signal: lead.desk.selector, changed: $standby, usual: $system}}
      - {do: input-is-read, with: {item: peer_healthy, signal: lead.standby.sensor_cut}}

  - id: dated-records
    title: {en: "A record has its date and time, and outlasts a loss of power", zh: 记录含日期和时间且断电不丢失}
    for: {system: [cbtc]}
    covers: CZJS 6.3.3
    steps:
      - set: {service.time: 1800000000}
      - do: prepare
      - {do: look-up, with: {item: doors_closed}}
      - set: {train.door_forced: true}
      - remember: {happened_at: lead.plan.clock}
      - expect: lead.cbtc.log.changes > records_before and abs(lead.cbtc.log.time - happened_at) <= 2
        within: display_limit
        name: record_is_dated
        note: {en: The record has the event's time, zh: 记录含事件发生的时间}
      - wait: 5 s
      - do: restart
      - wait: display_limit
      - check: lead.cbtc.log.changes > records_before and abs(lead.cbtc.log.time - happened_at) <= 2
        name: record_is_kept
        note: {en: It is still there after a restart, zh: 重启后记录仍在}

  - id: diagnosis
    title: {en: The unit names the part that has failed, zh: 车载设备诊断出故障部位}
    for:
      system: [cbtc]
      part:
        - {id: speed_sensor, signal: lead.cbtc.sensor_cut, named: speed_sensor}
        - {id: ato, signal: lead.cbtc.ato_cut, named: ato}
        - {id: radio, signal: trackside.radio_silent, named: radio}
    covers: CZJS 6.3.1
    steps:
      - do: prepare
      - check: lead.cbtc.display.diagnosis == 'none'
        name: no_false_diagnosis
        note: {en: No fault is named beforehand, zh: 无故障时不误报}
      - set: {$signal: true}
      - expect: lead.cbtc.display.diagnosis == named
        within: radio_timeout + display_limit
        name: part_named
        note: {en: The faulty part is named, zh: 指出故障部位}

  - id: daily-check
    title: {en: The daily check tries the radio and the public address, zh: 日检包含无线状态检测和广播测试}
    for: {system: [cbtc], radio: [up, down]}
    covers: CZJS 7.16.2b
    steps:
      - do: prepare
      - set: {trackside.radio_silent: = radio == 'down'}
      - wait: 2 s
      - operate: start-daily-check
      - expect: lead.cbtc.display.daily_check == ('passed' if radio == 'up' else 'radio_failed')
        within: 60 s
        name: radio_checked
        note: {en: The result is true to the radio, zh: 日检结果与无线状态一致}
      - check: once(lead.cbtc.announcement_test)
        name: announcement_tested
        note: {en: A test signal went to the public address, zh: 给出广播测试信号}

  - id: driver-entries
    title: {en: The driver can enter a staff number and ask for a check, zh: 司机可输入乘务人员号和检测指令}
    for: {system: [cbtc]}
    covers: CZJS 7.20.4
    steps:
      - do: prepare
      - set: {lead.cbtc.staff_entry: 20417}
      - {do: shows, with: {condition: lead.cbtc.display.staff_number == 20417, name: staff_number_taken,
          what: The staff number is taken, what_zh: 接受乘务人员号}}
      - operate: start-daily-check
      - {do: shows, with: {condition: lead.cbtc.display.daily_check != 'none', name: check_command_taken,
          what: The check begins, what_zh: 开始设备检测}}

  - id: advised-display
    title: {en: What the display should show on the way to a station, zh: 进站过程中宜显示的信息}
    for: {system: [cbtc], leading: [a, b]}
    covers: CZJS 7.20.3
    steps:
      - set: {trackside.exit_red: true, service.train_number: 1207, service.destination: 35, service.time: 1800000000}
      - do: approach-station
      - {do: shows, with: {name: service_shown, what: "Train number, destination and time", what_zh: 车次号、目的地及时间,
          condition: lead.cbtc.display.train_number == 1207 and lead.cbtc.display.destination == 35
            and abs(lead.cbtc.display.clock - lead.plan.clock) <= 2}}
      - {do: shows, with: {name: advice_shown, what: Recommended speed and integrity, what_zh: 推荐速度及列车完整性,
          condition: 0 km/h < lead.cbtc.display.recommended_speed <= train.speed_limit and lead.cbtc.display.integrity
            and not lead.cbtc.display.at_mark and lead.cbtc.display.doors_closed and lead.cbtc.display.platform_doors_closed}}
      - do: arrive
      - {until: train.doors == 'open' and platform.doors == 'open', within: 15 s}
      - {do: shows, with: {name: stop_shown, what: The stop and both kinds of door, what_zh: 停准指示、车门及站台门状态,
          condition: lead.cbtc.display.at_mark and not lead.cbtc.display.doors_closed and not lead.cbtc.display.platform_doors_closed}}
      - {do: shows, with: {name: target_shown, what: Target speed and distance, what_zh: 目标速度及目标距离,
          condition: lead.cbtc.display.target_speed == 0 km/h and abs(lead.cbtc.display.target_distance - train.to_danger) <= 30 m}}
      - set: {service.hold: true, train.parted: true}
      - {do: shows, with: {name: hold_shown, what: A hold and a loss of integrity, what_zh: 扣车及完整性丢失,
          condition: lead.cbtc.display.hold and not lead.cbtc.display.integrity, patience: = radio_delay_limit + display_limit}}

  - id: clock-from-ats
    title: {en: CBTC checks its clock against ATS, zh: CBTC 车载设备与 ATS 校核时钟}
    for: {system: [cbtc]}
    covers: CZJS 4.16
    steps:
      - {do: two-clock-settings, with: {clock: lead.cbtc.to_ats.clock}}

  - id: one-time
    title: {en: Each unit keeps the ground's time, zh: 各车载设备与地面时间一致}
    for: {system: [ctcs, cbtc]}
    covers: SHJX 4.2.3
    steps:
      - {do: two-clock-settings, with: {clock: lead.active.display.clock}}

  - id: clock-to-tms
    title: {en: The train management system gets the time, zh: 向列车管理系统提供时钟}
    for: {system: [cbtc]}
    covers: CZJS 8.1.10
    steps:
      - {do: two-clock-settings, with: {clock: lead.cbtc.clock}}

  - id: exchange-with-ats
    title: {en: Reports to ATS are periodic or follow each change, zh: 与 ATS 采用周期或事件触发通信}
    for: {system: [cbtc]}
    covers: CZJS 8.3.3
    steps:
      - {do: reports-keep-coming, with: {report: lead.cbtc.to_ats}}

  - id: from-ats
    title: {en: What ATS sends is taken, zh: 接收 ATS 下发的信息}
    for: {system: [cbtc]}
    with: {patience: = radio_delay_limit + display_limit}
    covers: CZJS 8.3.4
    steps:
      - set: {service.train_number: 1207, service.destination: 35}
      - do: approach-station
      - set: {service.train_number: 1311, service.destination: 8, service.hold: true, service.time: 1800000000}
      - {do: shows, with: {name: identity_taken, what: "A new train number and destination, and the next station", what_zh: 新的车次号、目的地及下一站,
          condition: lead.cbtc.display.train_number == 1311 and lead.cbtc.display.destination == 8
            and lead.cbtc.display.next_station == lead.plan.number}}
      - {do: shows, with: {name: orders_taken, what: A hold and the time, what_zh: 扣车命令及校时信息,
          condition: lead.cbtc.display.hold and lead.cbtc.display.clock >= 1800000000}}

  - id: to-ats
    title: {en: What ATS is told is true, zh: 向 ATS 报告的信息正确}
    for: {system: [cbtc], leading: [a, b]}
    with: {patience: $radio_delay_limit}
    covers: CZJS 8.3.5
    steps:
      - set: {service.time: 1800000000}
      - {do: approach-station, with: {speed: 40 km/h}}
      - {until: "held(train.speed > 34 km/h, 4 s)", within: 60 s}
      - {do: shows, with: {name: motion_reported, what: "Speed, direction, level, mode and time", what_zh: 速度、方向、控制级别、驾驶模式及时间,
          condition: abs(lead.cbtc.to_ats.speed - train.speed) <= 3 km/h and lead.cbtc.to_ats.direction == lead
            and lead.cbtc.to_ats.level == 'continuous' and lead.cbtc.to_ats.mode == 'AM' and not lead.cbtc.to_ats.stopped
            and lead.cbtc.to_ats.doors_closed and not lead.cbtc.to_ats.alarm and abs(lead.cbtc.to_ats.clock - lead.plan.clock) <= 2}}
      - do: arrive
      - {until: train.doors == 'open', within: 15 s}
      - {do: shows, with: {name: stop_reported, what: Standstill and open doors, what_zh: 停稳信息及车门状态,
          condition: lead.cbtc.to_ats.stopped and not lead.cbtc.to_ats.doors_closed}}
      - set: {train.parted: true}
      - {do: shows, with: {name: alarm_reported, what: An alarm, what_zh: 报警信息, condition: lead.cbtc.to_ats.alarm,
          patience: = radio_delay_limit + emergency_brake_limit + fault_recognition}}

  - id: exchange-with-ground-atp
    title: {en: Reports to ground ATP are periodic or follow each change, zh: 与地面 ATP 采用周期或事件触发通信}
    for: {system: [cbtc]}
    covers: CZJS 8.4.3
    steps:
      - {do: reports-keep-coming, with: {report: lead.cbtc.to_zc}}

  - id: to-ground-atp
    title: {en: What ground ATP is told is true, zh: 向地面 ATP 报告的信息正确}
    for: {system: [cbtc], leading: [a, b], action: [turn_behind_platform]}
    with: {patience: $radio_delay_limit, speed: 40 km/h}
    covers: CZJS 8.4.4
    steps:
      - set: {train.wheel_error: 1 %}
      - do: run-to-terminus
      - {until: "held(train.speed > 34 km/h, 4 s)", within: 60 s}
      - {do: shows, with: {name: motion_reported, what: "Speed, direction, level, mode and integrity", what_zh: 速度、方向、控制级别、驾驶模式及完整性,
          condition: abs(lead.cbtc.to_zc.speed - train.speed) <= 3 km/h and lead.cbtc.to_zc.direction == lead
            and lead.cbtc.to_zc.level == 'continuous' and lead.cbtc.to_zc.mode == 'AM' and not lead.cbtc.to_zc.stopped
            and lead.cbtc.to_zc.integrity and not lead.cbtc.to_zc.unmanned}}
      - do: arrive
      - do: work-doors
      - {do: shows, with: {name: position_reported, what: "Standstill, and a position within its stated error", what_zh: 停稳信息及含误差范围的位置,
          condition: lead.cbtc.to_zc.stopped and abs(lead.cbtc.to_zc.front - train.position) <= lead.cbtc.to_zc.uncertainty
            and 0 m < lead.cbtc.to_zc.uncertainty <= position_limit}}
      - if: unmanned_turnback
        steps:
          - do: hand-over-cab
          # A unit may report it from the request on, or only once the cab is left.
          - wait: display_limit
          - check: lead.cbtc.to_zc.unmanned
            name: unmanned_reported
            note: {en: A turnback with no driver, zh: 无人折返状态}
      - set: {train.parted: true}
      - {do: shows, with: {name: parting_reported, what: A loss of integrity, what_zh: 完整性丢失, condition: not lead.cbtc.to_zc.integrity}}

  - id: from-ground-atp
    title: {en: What ground ATP sends is taken, zh: 接收地面 ATP 下发的信息}
    for: {system: [cbtc]}
    with: {patience: = radio_delay_limit + display_limit}
    covers: CZJS 8.4.5
    steps:
      - set: {lead.cbtc.log.item: restriction}
      - do: prepare
      - {do: get-under-way, with: {driving: atp}}
      - do: brake-to-rest
      - set: {trackside.authority_ahead: 150 m}
      - {do: shows, with: {name: authority_taken, what: The authority, what_zh: 移动授权,
          condition: lead.cbtc.display.target_speed == 0 km/h and 100 m < lead.cbtc.display.target_distance <= 160 m}}
      - set: {restriction.ahead: 50 m, restriction.length: 50 m}
      - set: {restriction.speed: 35 km/h}
      - {do: shows, with: {name: restriction_taken, what: A temporary restriction, what_zh: 临时限速, condition: lead.cbtc.log.value == 35}}
      - {do: input-is-read, with: {item: platform_button, signal: platform.turnback_button}}

  - id: exchange-with-interlocking
    title: {en: The exchange with the interlocking follows each change, zh: 与联锁采用周期或事件触发通信}
    for: {system: [cbtc]}
    covers: CZJS 8.6.3
    steps:
      - do: approach-station
      - do: arrive
      - do: work-doors
      - repeat: 3
        steps:
          - {do: input-is-read, with: {item: platform_doors_open, signal: platform.doors_forced}}
          - {until: platform.doors == 'closed', within: 15 s}

  - id: from-interlocking
    title: {en: The platform doors' state is taken, zh: 接收联锁的站台门状态}
    for: {system: [cbtc]}
    with: {patience: = radio_delay_limit + display_limit}
    covers: CZJS 8.6.4
    steps:
      - do: approach-station
      - do: arrive
      - do: work-doors
      - {do: shows, with: {name: locked_taken, what: Closed and locked, what_zh: 站台门关闭且锁闭, condition: lead.cbtc.display.platform_doors_closed}}
      - set: {platform.doors_forced: true}
      - {do: shows, with: {name: unlocked_taken, what: Not closed, what_zh: 站台门未关闭, condition: not lead.cbtc.display.platform_doors_closed}}

  - id: to-interlocking
    title: {en: The platform doors are commanded open and shut, zh: 向联锁发送站台门开、关命令}
    for: {system: [cbtc], leading: [a, b]}
    covers: CZJS 8.6.5
    steps:
      - do: approach-station
      - do: arrive
      - {do: shows, with: {name: open_commanded, what: The command to open, what_zh: 站台门打开命令,
          condition: lead.cbtc.radio.open_platform_doors, patience: 15 s}}
      - {do: shows, with: {name: close_commanded, what: The command to close, what_zh: 站台门关闭命令,
          condition: not lead.cbtc.radio.open_platform_doors, patience: 40 s}}
