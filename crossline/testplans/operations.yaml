# How the equipment is operated. These are the defaults, and a specimen can replace any one of them.
# Each goes by the best evidence that the rig has: a status signal, else wires and the link, else
# the operator. `lead` is the end and `active` the unit that the operation is for.
#
# After a `timed` operation, a plan times and watches the answer from the operation's own acts.
format: 1
operations:
  return-to-known-state:
    title: {en: Bring the equipment to a known state while it is off, zh: 断电期间使车载设备恢复到已知状态}
    steps: []

  configure-default-system:
    title: {en: Configure the system that starts first, zh: 配置默认制式}
    steps:
      - if: has(lead.config.default_cbtc)
        set: {lead.config.default_cbtc: "= system == 'cbtc'"}
      - if: not has(lead.config.default_cbtc) and default_ctcs and default_cbtc
        instruct:
          en: Configure end ${lead} to start in ${system}.
          zh: 请将 ${lead:zh}的默认制式配置为 ${active:zh}。

  configure-prompt:
    title: {en: Configure when the switch prompt comes, zh: 配置切换提示的时机}
    with: {by_time: false}
    steps:
      - if: has(lead.config.prompt_by_time)
        set: {lead.config.prompt_by_time: $by_time}
      - if: not has(lead.config.prompt_by_time) and prompt_by_time and prompt_by_distance
        steps:
          - if: by_time
            instruct: {en: "Configure end ${lead} to prompt by time.", zh: "请将 ${lead:zh}配置为按时间提示切换。"}
          - if: not by_time
            instruct: {en: "Configure end ${lead} to prompt by distance.", zh: "请将 ${lead:zh}配置为按距离提示切换。"}

  await-start:
    title: {en: Wait for the self-test, zh: 等待自检完成}
    steps:
      - if: has(lead.active.started)
        until: lead.active.started
        within: startup_limit + 15 s
      - if: not has(lead.active.started)
        instruct:
          en: Wait until the ${active} unit of end ${lead} has passed its self-test.
          zh: 请等待 ${lead:zh} ${active:zh} 车载设备自检通过。

  select-system:
    title: {en: Give a unit control with the selector, zh: 用制式选择开关选择控车车载设备}
    steps:
      - set: {lead.desk.selector: $system}
      - operate: await-start
      - operate: await-control
      - {if: has(lead.active.cab_active), until: lead.active.cab_active, within: 5 s}
      - {if: not has(lead.active.cab_active), wait: 1 s}

  select-auto:
    title: {en: Turn the selector to AUTO, zh: 制式选择开关置自动位}
    steps:
      - set: {lead.desk.selector: auto}
      - wait: 1 s
      - operate: await-control

  await-control:
    title: {en: Wait until the unit has control, zh: 等待车载设备取得控车权}
    steps:
      - {if: has(lead.active.in_control), until: lead.active.in_control, within: 5 s}
      - {if: has(lead.active.granted), until: lead.active.granted, within: 5 s}
      - if: not has(lead.active.has_control)
        instruct:
          en: Wait until the ${active} unit of end ${lead} shows that it has control.
          zh: 请等待 ${lead:zh} ${active:zh} 车载设备显示控车状态。

  start-mission:
    title: {en: Do what the unit asks before its brake test, zh: 完成制动测试前的启动操作}
    steps: []

  start-brake-test:
    title: {en: Ask for the brake test, zh: 选择制动测试}
    timed: true
    steps:
      - press: lead.active.brake_test_key

  test-brake:
    title: {en: Run the brake test to its end, zh: 完成制动测试}
    steps:
      - operate: start-brake-test
      - if: has(lead.active.brake_test)
        until: lead.active.brake_test == 'passed'
        within: brake_test_limit + 5 s
      # A unit releases traction only once the test has passed (VSTR 7.1.1).
      - if: not has(lead.active.brake_test) and has(lead.vehicle.traction_cut)
        steps:
          - {until: lead.vehicle.traction_cut, within: brake_test_limit}
          - until: not lead.vehicle.traction_cut and not lead.vehicle.emergency_brake
            within: brake_test_limit + 5 s
      - if: not has(lead.active.brake_test) and not has(lead.vehicle.traction_cut)
        instruct:
          en: Wait until the ${active} unit of end ${lead} has passed its brake test.
          zh: 请等待 ${lead:zh} ${active:zh} 车载设备制动测试通过。

  choose-other-system:
    title: {en: Choose the other system on the display, zh: 在 DMI 上选择另一制式}
    timed: true
    steps:
      - press: lead.active.system_key

  confirm:
    title: {en: Confirm what the display asks, zh: 确认 DMI 的提示}
    timed: true
    steps:
      - press: lead.desk.confirm_button

  start-ato:
    title: {en: Start the ATO, zh: 按压 ATO 启动按钮}
    timed: true
    steps:
      - press: lead.desk.start_button

  open-doors:
    title: {en: Open the doors, zh: 开门}
    timed: true
    steps:
      - press: lead.desk.open_button

  close-doors:
    title: {en: Close the doors, zh: 关门}
    timed: true
    steps:
      - press: lead.desk.close_button

  request-turnback:
    title: {en: Ask for the turnback, zh: 请求折返}
    timed: true
    steps:
      - press: lead.desk.turnback_button

  leave-cab:
    title: {en: Leave the cab once the turnback is accepted, zh: 折返请求被接受后取消司机室激活}
    steps:
      - set: {lead.desk.key: false}

  preselect-rm:
    title: {en: Preselect RM as the highest mode, zh: 预设最高驾驶模式为 RM}
    steps:
      - press: lead.desk.mode_down_button

  preselect-cbtc:
    title: {en: Preselect the CBTC level, zh: 预设 CBTC 控制级别}
    steps:
      - press: lead.desk.mode_up_button

  start-daily-check:
    title: {en: Ask for the daily check on the display, zh: 在 DMI 上启动日检}
    timed: true
    steps:
      - press: lead.cbtc.daily_check_key

  # In a warm run, at a stand after each case.
  end-mission:
    title: {en: End the mission and leave the equipment on, zh: 结束任务并保持设备上电}
    steps:
      - set: {lead.desk.key: false, lead.desk.selector: none}
      - wait: 3 s

  # The bench's own: after `end-mission`, and again in place of a warm case's brake test.
  check-known-state:
    title: {en: Confirm that the unit is tested and has no position, zh: 确认车载设备已通过测试且未定位}
    with: {in_control: true}
    steps:
      - {if: in_control, wait: 2 s}
      - {if: has(lead.active.healthy), until: lead.active.healthy, within: 2 s}
      - {if: not has(lead.active.healthy), until: lead.active.link.healthy, within: 2 s}
      - {if: has(lead.active.brake_test), until: lead.active.brake_test == 'passed', within: 2 s}
      - {if: in_control and not has(lead.active.brake_test), until: not lead.vehicle.traction_cut, within: 2 s}
      - {if: has(lead.active.located), until: not lead.active.located, within: 2 s}
      - {if: in_control, until: "lead.active.driving_mode not in ('FS', 'CM', 'AM')", within: 2 s}
