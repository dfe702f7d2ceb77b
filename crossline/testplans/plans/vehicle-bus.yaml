# The same cases serve TRDP and MVB: the rig decides which bus carries the signals.
format: 2
id: vehicle-bus
title: {en: "Vehicle bus, displays and recorders", zh: 车辆总线、显示与记录}
cases:
  - id: both-on-line
    title: {en: "Both units stay on line through a switch, with one in control", zh: 切换前后两套车载设备均在线且仅一套控车}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    always: [one-unit-in-control]
    steps:
      - do: approach-open-line-switch
      - watch: lead.ctcs.online and lead.cbtc.online
        name: both_on_line
        note: {en: Both units on line, zh: 两套车载设备均在线}
        covers: [VSTR 9.3.1, VSTR 9.3.3, VSTR 9.2.4]
      - keep: lead.active.in_control and not lead.standby.in_control
        for: 3 s
        name: roles_reported
        note: {en: Control reported before the switch, zh: 切换前报告控车状态}
        covers: [VSTR 9.3.2, VSTR 9.2.4]
      - do: confirm
      - do: pass-switch-point
      - wait: handover_limit
      - keep: lead.standby.in_control and not lead.active.in_control
        for: 3 s
        name: roles_reported_after_switch
        note: {en: Control reported after the switch, zh: 切换后报告控车状态}
        covers: [VSTR 9.3.2, VSTR 9.2.4]

  - id: standby-display
    title: {en: The standby display is inactive and names the other system, zh: 非控车车载设备的 DMI 未激活并显示控车制式}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    needs: not shared_display
    steps:
      - do: prepare
      - wait: display_limit
      - check: lead.active.display.active and lead.active.display.names == active
        name: controlling_display_active
        note: {en: The controlling display is active, zh: 控车车载设备的 DMI 已激活}
        covers: {ctcs: VSTR 8.2, cbtc: VSTR 8.1}
      - check: not lead.standby.display.active and lead.standby.display.names == active
        name: standby_display_inactive
        note: {en: The standby display is inactive, zh: 非控车车载设备的 DMI 未激活}
        covers: {ctcs: VSTR 8.1, cbtc: VSTR 8.2}
      - if: system_key
        steps:
          - operate: choose-other-system
            with: {system: $standby}
          - keep: lead.active.has_control and not lead.standby.link.switch_command
            for: handover_limit + 1 s
            name: standby_key_dead
            note: {en: The inactive display's system key does nothing, zh: 未激活 DMI 的制式按键无效}
            covers: {ctcs: VSTR 8.1, cbtc: VSTR 8.2}

  - id: tcms-silent
    title: {en: The units keep sending while the TCMS is silent, zh: TCMS 停止发送时车载设备保持在线}
    for: {system: [ctcs, cbtc]}
    steps:
      - do: prepare
      - set: {lead.tcms.silent: true}
      - keep: lead.ctcs.online and lead.cbtc.online and not lead.standby.in_control
        for: 5 s
        name: both_on_line
        note: {en: Both units on line, zh: 两套车载设备均在线}
        covers: VSTR 9.3.3

  - id: recorders
    title: {en: Each recorder holds the switch, zh: 两套数据记录单元均记录切换过程}
    for: {system: [ctcs, cbtc], leading: [a, b]}
    covers: VSTR 9.6a
    steps:
      - do: approach-open-line-switch
      - set: {lead.ctcs.recorder.fetch: true, lead.cbtc.recorder.fetch: true}
      - until: not stale(lead.ctcs.recorder.switches) and not stale(lead.cbtc.recorder.switches)
        within: 5 s
      - remember:
          old_switches: lead.active.recorder.switches
          new_switches: lead.standby.recorder.switches
          old_modes: lead.active.recorder.mode_changes
      - set: {lead.ctcs.recorder.fetch: false, lead.cbtc.recorder.fetch: false}
      - do: confirm
      - do: pass-switch-point
      - until: lead.standby.in_control
        within: 5 s
      - wait: display_limit
      - set: {lead.ctcs.recorder.fetch: true, lead.cbtc.recorder.fetch: true}
      - expect: lead.active.recorder.switches > old_switches and lead.standby.recorder.switches > new_switches
        within: 5 s
        name: switch_recorded
        note: {en: Switch recorded, zh: 记录制式切换}
      - check: lead.active.recorder.confirmations >= 1
        name: input_recorded
        note: {en: Driver's input recorded, zh: 记录司机操作}
      - check: lead.ctcs.recorder.peer_messages >= 1 and lead.cbtc.recorder.peer_messages >= 1
        name: other_unit_recorded
        note: {en: The other unit's data recorded, zh: 记录另一套车载设备发送的信息}
      - check: lead.active.recorder.mode_changes > old_modes
        name: mode_change_recorded
        note: {en: Change of mode recorded, zh: 记录模式转换}
        covers: [VSTR 9.6a, CZJS 7.17.4]
