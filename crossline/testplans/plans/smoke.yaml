format: 2
id: smoke
title: {en: Every driver once, zh: 冒烟测试}
cases:
  - id: every-driver
    title: {en: "Power up, test the brake, pass a balise and stop", zh: 上电、制动测试、通过应答器并停车}
    steps:
      - do: switch-on
      - expect: lead.active.self_test == 'passed'
        within: startup_limit
        strictly: true
        since: supplied
        name: startup_time
        note: {en: Start-up time, zh: 启动时间}
        covers: CZJS 6.5.2
      - until: supply.power > 10 W
        within: 3 s
      - measure: supply.power
        at_most: power_limit
        name: power_drawn
        note: {en: Power drawn, zh: 功率}
        covers: VSTR 9.1.1
      - until: lead.standby.started
        within: startup_limit + 15 s
      - expect: lead.ctcs.link.healthy and lead.cbtc.link.healthy
        within: display_limit
        name: link_carries_frames
        note: {en: The link carries frames, zh: 制式间通信正常}
        covers: VSTR 6.2
      - do: select
      - do: test-brake
      - do: get-under-way
        with: {speed: 30 km/h}
      - expect: lead.vehicle.traction and lead.vehicle.effort > 5 %
        within: 3 s
        name: ato_drives
        note: {en: The ATO drives, zh: ATO 输出牵引}
        covers: VSTR 7.1.2
      - check: lead.active.radio.plan == lead.plan.number
        name: running_plan_received
        note: {en: Running plan received, zh: 收到运行计划}
        covers: VSTR 5.5
      - set: {train.parted: true}
      - expect: lead.vehicle.emergency_brake
        within: emergency_brake_limit + fault_recognition
        name: emergency_brake_delay
        note: {en: Emergency-brake delay, zh: 紧急制动延时}
        covers: [CZJS 6.5.1, CZJS 7.9.1]
      - wait: display_limit  # a recorder may write in batches
      - set: {lead.active.recorder.fetch: true}
      - expect: lead.active.recorder.emergency_brakes >= 1
        within: 5 s
        name: brake_recorded
        note: {en: Brake recorded, zh: 记录紧急制动}
        covers: VSTR 9.6a
