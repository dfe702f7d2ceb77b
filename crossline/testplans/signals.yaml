# Every signal that a plan can name. {end} is a or b; {unit} is ctcs or cbtc.
#
# kind   stimulus  the bench drives it, through the rig
#        observed  the equipment drives it, and the rig reads it
#        setting   a plan tells the world what to play
#        world     the world works it out
#        derived   a plan reads the best evidence for it that the rig has
# via    how the shipped rigs carry it; a lab's rig may use anything
# since  the version of this catalogue that brought it. A rig's `*` and `via` reach only the version
#        that the rig names, so a new signal or choice always goes into a new version.
#
# `otherwise` lists what a plan reads in a signal's place on a rig that lacks it, the best first.
#
# A signal is true or false unless it has `unit`, `choices` or `type`. A stimulus or setting starts
# at `rest`: by default false, 0 or its first choice. On a wire, a choice is its place in the list.
format: 1
groups:
  - prefix: supply
    kind: stimulus
    via: supply
    signals:
      output: {en: DC supply switched on, zh: 直流电源输出}
      voltage: {unit: V, en: Supply set point, zh: 电源设定电压}
  - prefix: supply
    kind: observed
    via: supply
    signals:
      measured_voltage: {unit: V, en: Voltage at the terminals, zh: 端电压}
      power: {unit: W, en: Power drawn, zh: 消耗功率}

  - prefix: "{end}"
    kind: stimulus
    via: wire
    signals:
      master_power: {en: Master power switch, zh: 总电源开关}
      selector.at_ctcs: {en: Selector contact CTCS-2, zh: 制式选择开关 CTCS-2 位接点}
      selector.at_cbtc: {en: Selector contact CBTC, zh: 制式选择开关 CBTC 位接点}
      selector.at_auto: {en: Selector contact AUTO, zh: 制式选择开关自动位接点}
      desk.key: {en: Cab key turned, zh: 司机室钥匙激活}
      desk.handle_neutral: {en: Handle at zero and direction forward, zh: 手柄零位且方向向前}
      desk.start_button: {en: ATO start button, zh: ATO 启动按钮}
      desk.turnback_button: {en: Turnback button, zh: 自动折返按钮}
      desk.confirm_button: {en: Confirm button, zh: 确认按钮}
      desk.open_button: {en: Open doors button, zh: 开门按钮}
      desk.close_button:
        en: Close doors button
        zh: 关门按钮
        otherwise: ["{prefix}.desk.close_left_button or {prefix}.desk.close_right_button"]
      desk.manual_doors: {en: Door mode is manual, zh: 门控模式为人工, otherwise: ["{prefix}.desk.door_mode.manual_close"]}
      desk.isolated: {en: ATP isolating switch, zh: ATP 切除开关}
      feedback.integrity: {en: Train complete, zh: 列车完整}
      feedback.doors_closed: {en: Doors closed and locked, zh: 车门关闭且锁闭}
      feedback.emergency_brake: {en: Vehicle has applied the emergency brake, zh: 车辆已施加紧急制动}
      feedback.holding_brake: {en: Vehicle has applied the holding brake, zh: 车辆已施加保持制动}
      config.default_cbtc: {en: Configured to start in CBTC, zh: 配置为默认 CBTC 制式}
      config.prompt_by_time: {en: Configured to prompt by time, zh: 配置为按时间提示}
  - prefix: "{end}.{unit}"
    kind: stimulus
    via: wire
    signals:
      power: {en: The unit's power switch, zh: 车载设备电源开关}
      brake_test_key: {en: Brake test key on the display, zh: DMI 制动测试键}
      system_key: {en: System key on the display, zh: DMI 制式按键}
      sensor_cut: {en: Speed sensor lead cut, zh: 速度传感器断线}
      ato_cut: {en: ATO module's supply cut, zh: ATO 模块断电}
      claim_cut: {en: Claim wire cut, zh: 控车权请求线断开}
      claim_forced: {en: Claim wire held energised, zh: 控车权请求线强制得电}

  - prefix: "{end}.{unit}"
    kind: observed
    via: wire
    signals:
      claim: {en: The unit claims control (read before the break-in), zh: 控车权有效信息}
      granted: {en: The switching unit reports that this unit has control, zh: 控车权状态反馈}
  - prefix: ["{end}.vehicle", "{end}.{unit}.out"]  # after and before the output switching unit
    kind: observed
    via: wire
    signals:
      emergency_brake: {en: Emergency brake commanded (wire de-energised), zh: 紧急制动命令}
      traction_cut: {en: Traction cut (wire de-energised), zh: 牵引切除}
      service_brake: {en: Full service brake commanded, zh: 最大常用制动}
      left_doors_enabled: {en: Left doors enabled, zh: 左门开门允许}
      right_doors_enabled: {en: Right doors enabled, zh: 右门开门允许}
      open_doors:
        en: Open the enabled doors
        zh: 开门命令
        otherwise: ["{prefix}.open_left_doors or {prefix}.open_right_doors"]
      close_doors:
        en: Close the doors
        zh: 关门命令
        otherwise: ["{prefix}.close_left_doors or {prefix}.close_right_doors"]
      ato_active: {en: ATO is driving, zh: ATO 已激活}
      traction: {en: ATO asks for traction, zh: ATO 牵引}
      braking: {en: ATO asks for braking, zh: ATO 制动}
      effort: {unit: "%", en: ATO traction or braking effort, zh: ATO 牵引制动控制量}
      turnback_relay: {en: Cab held active for a turnback, zh: 自动折返继电器}
      start_lamp: {en: Departure lamp, zh: 发车指示灯}
      turnback_lamp: {en: Turnback lamp, zh: 自动折返灯}

  - prefix: "{end}.{unit}"
    kind: observed
    via: bus
    signals:
      online: {en: The unit's telegrams are arriving, zh: 车载设备总线在线}
      in_control: {en: Reports being in control, zh: 报告为控车车载设备}
      cab_active: {en: Takes this end as the leading one, zh: 本端为激活端}
      healthy: {en: Reports normal working, zh: 工作状态正常}
      self_test: {choices: [running, passed, failed], en: Self-test, zh: 上电自检}
      brake_test: {choices: [needed, running, passed, failed], en: Brake test, zh: 制动测试}
      mode: &mode
        choices: [SB, SL, PS, FS, AM, CM, RM, EUM, IS]
        later_choices: {2: [CO, OS, SH, TR, PT, FAM, CAM, RRM]}
        en: Mode shown
        zh: 显示的模式
      speed: {unit: km/h, en: Speed shown, zh: 显示的速度}
      permitted_speed: {unit: km/h, en: Permitted speed shown, zh: 显示的允许速度}
      position: {unit: m, en: Chainage of this cab as the unit has it, zh: 车载设备测得的里程}
      located: {en: Knows its position, zh: 已定位}
      standstill: {en: Zero speed detected, zh: 检测到零速度}
      has_authority: {en: Holds a movement authority, zh: 持有行车许可}
      turnback: &turnback
        choices: [idle, requested, handing_over, handing_over_unmanned, taken_over]
        en: Progress of an end switch
        zh: 换端进程
      display.active: {en: Display is active, zh: DMI 处于激活状态}
      display.names: {choices: [none, ctcs, cbtc], en: System that the display names as in control, zh: DMI 显示的控车制式}
      display.ato_ready: {en: ATO shown as working, zh: 显示 ATO 工作正常}
      display.prompt:
        choices: [none, switch_system, leave_ato, restricted_mode]
        en: What the driver is asked to confirm
        zh: 待司机确认的提示
      display.notice:
        choices: [none, switch_ahead, switch_done, switch_failed]
        en: News of a system switch
        zh: 制式切换信息
      display.reason:
        choices: [none, not_confirmed, no_authority, other_unit_unhealthy, link_lost, emergency_brake, balise_missed, no_acknowledgement]
        en: Why the switch failed
        zh: 切换失败原因
      display.alarm:
        choices: [none, overspeed, integrity, doors, platform, radio, rollback, atp_fault, ato_fault, stop_code]
        en: Alarm shown
        zh: 报警显示
      display.sound: {choices: [none, chime, alarm], en: Sound, zh: 声音提示}
  - prefix: "{end}.tcms"
    kind: stimulus
    via: bus
    signals:
      silent: {en: The TCMS stops sending, zh: TCMS 停止发送}
      train_number: {type: int, en: Train number, zh: 车次号}
      driver_number: {type: int, en: Driver number, zh: 司机号}
      far_turnback: {<<: *turnback, en: End switch as the far end reports it, zh: 对端换端进程}
      far_system: {choices: [none, ctcs, cbtc], en: System in control at the far end, zh: 对端控车制式}
      far_mode: {<<: *mode, en: Mode at the far end, zh: 对端模式}
  - prefix: "{end}.{unit}.recorder"
    kind: stimulus
    via: message
    signals:
      fetch: {en: Fetch the recorder on the rising edge, zh: 读取数据记录单元}
  - prefix: "{end}.{unit}.recorder"
    kind: observed
    via: message
    signals:
      switches: {type: int, en: Changes of control recorded, zh: 记录的控车权切换次数}
      mode_changes: {type: int, en: Mode changes recorded, zh: 记录的模式转换次数}
      emergency_brakes: {type: int, en: Emergency brakes recorded, zh: 记录的紧急制动次数}
      confirmations: {type: int, en: Presses of the confirm button recorded, zh: 记录的确认按钮输入次数}
      peer_messages: {type: int, en: Commands and acknowledgements recorded from the other unit, zh: 记录的另一套车载设备的命令及确认次数}

  - prefix: "{end}.{unit}.link"  # the Annex B frames that this unit sends, before any fault
    kind: observed
    via: link
    signals:
      alive: {en: Legal frames are arriving, zh: 持续收到合法帧}
      discarded: {type: int, en: Illegal frames so far, zh: 非法帧计数}
      interval: {unit: s, en: Mean time between the last ten frames, zh: 最近十帧的平均间隔}
      sequence_step: {type: int, en: Advance of the sequence number (255 to 1 counts as 1), zh: 序列号增量}
      wraps: {type: int, en: Times that the sequence number has wrapped, zh: 序列号循环次数}
      switch_command: {en: Switch command, zh: 切换命令}
      switch_ack: {en: Switch acknowledgement, zh: 切换命令确认}
      reference_balise: {type: int, en: Reference balise, zh: 切换基准应答器}
      switch_position: {unit: m, en: Switch point (stale if not given), zh: 切换点位置}
      switch_limit: {unit: km/h, en: Limit at the switch point (stale if not given), zh: 切换点限速}
      ato_state: {choices: [none, traction, brake, coast], en: ATO state, zh: ATO 牵引制动状态}
      ato_traction: {unit: "%", en: ATO traction effort, zh: ATO 牵引控制量}
      ato_brake: {unit: "%", en: ATO braking effort, zh: ATO 制动控制量}
      atp_speed: {unit: km/h, en: ATP permitted speed (stale if not given), zh: ATP 允许速度}
      ato_speed: {unit: km/h, en: ATO recommended speed (stale if not given), zh: ATO 推荐速度}
      train_number: {type: int, en: Train number, zh: 车次号}
      driver_number: {type: int, en: Driver number, zh: 司机号}
      healthy: {en: Working state is normal, zh: 工作状态正常}
      mode: {choices: [FS, CO, OS, SH, SL, SB, TR, PT, IS, AM, FAM, CAM, CM, RM, RRM, EUM], en: Mode, zh: 控车模式}
      text: {type: int, en: Text number, zh: 文本编号}
  - prefix: "{end}.{unit}.link"
    kind: stimulus
    via: link
    signals:
      fault:
        choices: [none, drop, corrupt, rewrite, freeze, repeat, reorder, delay, reflect]
        en: What happens to this unit's frames on their way
        zh: 对本设备所发帧注入的故障
      rewrite: {type: text, en: "Raw fields for `rewrite` and `corrupt`, as healthy=0x55", zh: 改写的字段}
      delay: {unit: s, en: Time for `delay`, zh: 延迟时间}

  - prefix: odometry
    kind: stimulus
    via: can
    signals:
      speed: {unit: km/h, en: "Wheel speed, positive towards end a", zh: 轮速（a 端方向为正）}
      distance: {unit: m, en: "Wheel distance, positive towards end a", zh: 车轮走行距离}
  - prefix: "{end}"
    kind: stimulus
    via: can
    signals:
      balise.count: {type: int, en: "Groups passed, modulo 256", zh: 已通过应答器组计数}
      balise.id: {type: int, en: Number of the last group, zh: 应答器编号}
      balise.system: {choices: [ctcs, cbtc], en: Whose telegram it holds, zh: 报文制式}
      balise.role: {choices: [plain, announcement, execution], en: Its part in a switch, zh: 应答器用途}
      balise.position: {unit: m, en: Its chainage, zh: 应答器里程}
      balise.odometer: {unit: m, en: Wheel distance when it passed, zh: 通过时的走行距离}
      track.code: {choices: [none, H, HU, U, LU, L, L2, L3, L4, L5], en: ZPW-2000 code, zh: 轨道电路低频码}
      track.block_1: {unit: m, en: End of the present block, zh: 本闭塞分区终点}
      track.block_2: {unit: m, en: End of the second block, zh: 第二闭塞分区终点}
      track.block_3: {unit: m, en: End of the third block, zh: 第三闭塞分区终点}
      track.block_4: {unit: m, en: End of the fourth block, zh: 第四闭塞分区终点}
      authority.count: {type: int, en: "Zone controller's messages, modulo 256", zh: 区域控制器消息计数}
      authority.valid: {en: The train is registered and has an authority, zh: 移动授权有效}
      authority.end: {unit: m, en: End of the authority, zh: 移动授权终点}
      line.speed: {unit: km/h, en: Line speed never to be exceeded, zh: 线路不可突破速度}
      line.gradient: {unit: ‰, en: "Gradient, rising ahead of this cab", zh: 坡度}
      limit_1.start: &start {unit: m, en: Where this cab meets the limit, zh: 限速起点}
      limit_1.end: &end {unit: m, en: Where the limit ends, zh: 限速终点}
      limit_1.speed: &speed {unit: km/h, en: The limit (0 for none), zh: 限速值}
      limit_2.start: *start
      limit_2.end: *end
      limit_2.speed: *speed
      temporary_ctcs.start: *start
      temporary_ctcs.end: *end
      temporary_ctcs.speed: *speed
      temporary_cbtc.start: *start
      temporary_cbtc.end: *end
      temporary_cbtc.speed: *speed
      switch.to: {choices: [none, ctcs, cbtc], en: System after the open-line switch ahead, zh: 前方切换的目标制式}
      switch.balise: {type: int, en: Its execution balise, zh: 执行应答器编号}
      switch.announcement: {unit: m, en: Its announcement point, zh: 预告点}
      switch.execution: {unit: m, en: Its switch point, zh: 切换点}
      plan.number: {type: int, en: Running plan's number (0 for none), zh: 运行计划编号}
      plan.speed: {unit: km/h, en: Running speed, zh: 计划运行速度}
      plan.action: {choices: [run, call, switch_to_ctcs, switch_to_cbtc, turnback], en: What to do at the next stop, zh: 下一站作业}
      plan.stop: {unit: m, en: Stopping point at the platform, zh: 站台停车点}
      plan.reverse: {unit: m, en: Reversal point, zh: 折返点}
      plan.door_side: {choices: [left, right], en: Platform side as seen from this cab, zh: 开门侧}
      plan.radio_down: {en: The radio to both units is to be cut, zh: 切断两套车载设备的车地无线通信}
      plan.dwell: {unit: s, en: Dwell time, zh: 停站时间}
      platform.start: {unit: m, en: Where this cab enters the next platform, zh: 站台起点}
      platform.end: {unit: m, en: Where it leaves it, zh: 站台终点}
      platform.doors_open: {en: Its platform doors are not closed and locked, zh: 站台门未处于关闭且锁闭状态}
      platform.emergency: {en: Its emergency button is pressed, zh: 站台紧急关闭}
  - prefix: "{end}.{unit}.radio"
    kind: observed
    via: can
    signals:
      calling: {en: Asks the ground to register it, zh: 请求向地面注册}
      plan: {type: int, en: Running plan that it has received, zh: 已接收的运行计划编号}
      stopped: {en: Reports having stopped at its stopping point, zh: 报告停稳且停准}
      fault: {en: Reports a fault to the control centre, zh: 向调度中心报告故障}
      open_platform_doors: {en: Asks for the platform doors to be open, zh: 站台门开门命令}

  # The rest of the standard vehicle interface: CZJS 8.1 and T/CAMET 04011.3.
  - prefix: "{end}"
    kind: stimulus
    via: wire
    since: 2
    signals:
      feedback.traction_cut: {en: Vehicle has cut traction, zh: 车辆牵引已切除}
      feedback.doors_locked: {en: Doors locked (where this has its own wire), zh: 车门锁闭}
      feedback.any_brake: {en: Vehicle has applied some brake, zh: 车辆制动已施加}
      feedback.zero_speed: {en: Vehicle's own zero speed, zh: 车辆零速度}
      desk.direction.forward: {en: Direction handle forward, zh: 方向手柄向前}
      desk.direction.neutral: {en: Direction handle at neutral, zh: 方向手柄零位}
      desk.direction.reverse: {en: Direction handle reverse, zh: 方向手柄向后}
      desk.handle.traction: {en: Master handle at traction, zh: 牵引制动手柄在牵引位}
      desk.handle.zero: {en: Master handle at zero, zh: 牵引制动手柄在零位}
      desk.handle.brake: {en: Master handle at brake, zh: 牵引制动手柄在制动位}
      desk.door_mode.automatic: {en: Doors open and close by themselves, zh: 门控模式：自动开、自动关}
      desk.door_mode.manual_close: {en: Doors open by themselves and close by hand, zh: 门控模式：自动开、人工关}
      desk.door_mode.manual: {en: Doors open and close by hand, zh: 门控模式：人工开、人工关}
      desk.door_bypass: {en: Door bypass switch, zh: 车门旁路开关}
      desk.open_left_button: {en: Open left doors button, zh: 左门开按钮}
      desk.open_right_button: {en: Open right doors button, zh: 右门开按钮}
      desk.close_left_button: {en: Close left doors button, zh: 左门关按钮}
      desk.close_right_button: {en: Close right doors button, zh: 右门关按钮}
      desk.mode_up_button: {en: Preselect a higher mode, zh: 预设模式升级按钮}
      desk.mode_down_button: {en: Preselect a lower mode, zh: 预设模式降级按钮}
  - prefix: ["{end}.vehicle", "{end}.{unit}.out"]
    kind: observed
    via: wire
    since: 2
    signals:
      doors_enabled:
        en: Doors enabled (one wire for both sides)
        zh: 开门允许（不分侧）
        otherwise: ["{prefix}.left_doors_enabled or {prefix}.right_doors_enabled"]
      open_left_doors: {en: Open the left doors, zh: 开左门命令}
      open_right_doors: {en: Open the right doors, zh: 开右门命令}
      close_left_doors: {en: Close the left doors, zh: 关左门命令}
      close_right_doors: {en: Close the right doors, zh: 关右门命令}
      holding_brake: {en: Holding brake commanded, zh: 保持制动输出命令}
      fast_brake: {en: Fast brake commanded (wire de-energised), zh: 快速制动}
      zero_speed: {en: Zero speed, zh: 零速度输出}
      cm_active: {en: In CM, zh: CM 模式输出}
      turnback_forward: {en: Direction forward for a turnback, zh: 自动折返方向向前}
  - prefix: "{end}.{unit}"
    kind: observed
    via: bus
    since: 2
    signals:
      clock: {type: int, en: "Clock for the TCMS, in seconds since 1970", zh: 提供给 TCMS 的时钟}

  - prefix: "{end}.{unit}"
    kind: derived
    since: 2
    signals:
      running:
        en: The unit has power and is sending
        zh: 车载设备已上电运行
        otherwise: ["{prefix}.online", "{prefix}.link.alive"]
      started:
        en: The unit has come through its self-test
        zh: 车载设备已通过自检
        otherwise: ["{prefix}.self_test == 'passed'", "{prefix}.link.healthy"]
      asks_control:
        en: The unit asks for control
        zh: 车载设备请求控车权
        otherwise: ["{prefix}.claim", &reported "not stale({prefix}.in_control) and {prefix}.in_control"]
      has_control:
        en: The unit has control
        zh: 车载设备拥有控车权
        otherwise: ["{prefix}.granted", *reported]
      driving_mode:
        type: text
        en: The unit's mode
        zh: 车载设备所处的模式
        otherwise: ["{prefix}.mode", "{prefix}.link.mode"]

  - prefix: "{end}.desk"
    kind: setting
    signals:
      selector: {choices: [none, ctcs, cbtc, auto], en: "Turns the selector, break before make", zh: 制式选择开关位置}
  - prefix: ""
    kind: setting
    signals:
      train.leading: {choices: [a, b], en: The end that faces the way of travel, zh: 运行方向的前端}
      train.place: {type: text, en: Puts the train at a place that the line file names, zh: 列车初始位置}
      train.parted: {en: The train has parted, zh: 列车解编}
      train.door_forced: {en: A door is forced open, zh: 车门被强行打开}
      train.rolls_free: {en: The holding brake has failed, zh: 保持制动失效}
      train.feedback_delay: {unit: s, rest: 0.2 s, en: Delay of the brake feedback, zh: 制动反馈延时}
      train.wheel_error: {unit: "%", en: Error of the wheel diameter, zh: 轮径误差}
      driver.handle:
        choices: [neutral, drive, full_power, brake]
        en: "`drive` keeps under the permitted speed and calls at stops; `full_power` heeds only `driver.speed`"
        zh: 司机操纵方式
      driver.speed: {unit: km/h, rest: 200 km/h, en: The speed that the driver aims for, zh: 司机目标速度}
      driver.overrun: {unit: m, en: How far past the stopping point the driver stops, zh: 司机停车偏差}
      service.speed: {unit: km/h, rest: 160 km/h, en: Running speed in the plan, zh: 计划运行速度}
      service.action:
        choices: [run, call, switch, turn_at_platform, turn_behind_platform]
        en: What the running plan asks at the next station
        zh: 下一站计划作业
      service.dwell: {unit: s, rest: 6 s, en: Dwell time in the plan, zh: 计划停站时间}
      trackside.hidden: {choices: [none, announcement, execution, ctcs, cbtc, all], en: Balises that do not answer, zh: 被屏蔽的应答器}
      trackside.radio_silent: {en: The radio is down, zh: 车地无线中断}
      trackside.withheld: {choices: [none, ctcs, cbtc], en: The system whose ground equipment gives no authority, zh: 不提供行车许可的制式}
      trackside.exit_red: {en: The station's exit signal is at danger, zh: 出站信号关闭}
      trackside.authority_ahead: {unit: m, en: Cuts the CBTC authority back to this far ahead (0 restores it), zh: 移动授权回撤至前方距离}
      trackside.train_ahead: {unit: m, en: Stands a train of the other system this far ahead (0 removes it), zh: 前车距离}
      restriction.ahead: {unit: m, rest: 500 m, en: How far ahead the next temporary restriction will start, zh: 临时限速起点距离}
      restriction.length: {unit: m, rest: 200 m, en: Its length, zh: 临时限速长度}
      restriction.system: {choices: [both, ctcs, cbtc], en: Which system is told of it, zh: 接收临时限速的制式}
      restriction.speed: {unit: km/h, en: Imposes it at this speed (0 lifts it), zh: 临时限速值}
      platform.doors_forced: {en: A platform door is not locked, zh: 站台门状态丢失}
      platform.emergency_button: {en: The platform's emergency button is pressed, zh: 站台紧急关闭按钮按下}
      platform.interlock_released: {en: Supervision of the platform doors is overridden, zh: 站台门互锁解除}
  - prefix: ""
    kind: world
    signals:
      train.speed: {unit: km/h, en: "True speed, negative when rolling back", zh: 实际速度}
      train.position: {unit: m, en: Chainage of the leading cab, zh: 车头里程}
      train.travelled: {unit: m, en: "Distance from where it was placed, less any rolled back", zh: 走行距离}
      train.jerk: {unit: m/s3, en: "Rate of change of acceleration, as a magnitude", zh: 冲击率}
      train.moving: {en: The train is moving, zh: 列车处于运动状态}
      train.obeys: {choices: [none, a, b], en: The end that the vehicle obeys, zh: 车辆响应的一端}
      train.emergency_brake: {en: The vehicle's emergency brake is on, zh: 车辆紧急制动}
      train.doors: {choices: [closed, opening, open, closing], en: The train's doors, zh: 车门状态}
      train.speed_limit: {unit: km/h, en: The lowest limit under any part of the train, zh: 列车所在范围最低限速}
      train.to_stop: {unit: m, en: Distance to the next platform's stopping point, zh: 距停车点距离}
      train.to_reversal: {unit: m, en: Distance to the reversal point, zh: 距折返点距离}
      train.to_announcement: {unit: m, en: Distance to the announcement point, zh: 距预告点距离}
      train.to_switch: {unit: m, en: Distance to the switch point, zh: 距切换点距离}
      train.to_boundary: {unit: m, en: Distance to the end of the old system's territory, zh: 距切换区终点边界距离}
      train.to_danger: {unit: m, en: "Distance to the signal, authority's end or train that it must stop short of", zh: 距危险点距离}
      train.at_platform: {en: Some part of the train is at a platform, zh: 列车位于站台区}
      platform.doors: {choices: [closed, opening, open, closing], en: The platform doors, zh: 站台门状态}
      platform.side: {choices: [left, right], en: Platform side as seen from the leading cab, zh: 站台侧}
