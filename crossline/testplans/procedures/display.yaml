# What the driver is told. `system` is the one that was in control before the switch.
format: 1
procedures:
  # It goes by the mark `switched`. `clauses` are those that ask for the text, beyond the general ones.
  result-is-told:
    title: {en: The new unit shows and sounds the switch, zh: 新控车设备显示切换结果并给出声音提示}
    steps:
      - expect: lead.standby.display.notice == 'switch_done'
        within: display_limit
        since: switched
        go_on: true
        name: result_shown
        note: {en: Result shown, zh: 显示切换结果}
        covers: [VSTR 7.2.4, SHJX 8.0.3, $clauses]
      - expect: sounds(lead, standby)
        within: display_limit
        since: switched
        go_on: true
        name: result_sounded
        note: {en: Result sounded, zh: 切换结果的声音提示}
        covers: VSTR 7.2.4
