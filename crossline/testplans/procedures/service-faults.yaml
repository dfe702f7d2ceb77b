# Faults in a service run. See service.yaml.
format: 2
procedures:
  set-fault:
    title: {en: "Bring about or remove the fault ${fault}", zh: "设置或排除故障“${fault:zh}”"}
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
    title: {en: "Remove the fault ${fault}", zh: "排除故障“${fault:zh}”"}
    steps:
      - {do: set-fault, with: {present: false}}

  fault-in-motion:
    title: {en: "The fault ${fault} stops the train", zh: "故障“${fault:zh}”使列车停车"}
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
    title: {en: "The fault ${fault} holds the train", zh: "故障“${fault:zh}”使列车不能发车"}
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
    title: {en: "Disturb the frames of the ${sender} unit", zh: "干扰 ${sender:zh} 车载设备发送的帧"}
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
      - {if: "told != 'both'", uses: lead.active.permitted_speed}  # only the display tells the driver of the other speed
      - set: {restriction.system: $told, restriction.ahead: $ahead, restriction.length: $length}
      - set: {restriction.speed: $limit}

  lift-restriction:
    title: {en: Lift the temporary restriction, zh: 取消临时限速}
    steps:
      - set: {restriction.speed: 0 km/h}

  stop-short-of:
    title: {en: "Stop short of the ${obstacle} ${ahead} ahead", zh: "在前方 ${ahead} 处的${obstacle:zh}之前停车"}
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
