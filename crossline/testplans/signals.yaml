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
#
# Chinese sentences are made from these, after the name of the end and the unit:
# short   the signal's name, where `zh` will not do
# says    what is said when it is true, and when it is false
# states  the names of its choices
format: 1

# The Chinese for the plans' variables, remembered values and times: a name, or one for each value.
labels:
  system: 初始制式
  speed: 速度
  volts: 电源电压
  overrun: 停车偏差
  wheel: 轮径误差
  service_dwell: 停站时间
  moment: 中断时刻
  driving: {atp: 司机驾驶, ato: 自动驾驶}
  start: {plain: 切换前, after-switch: 切换后}
  action: {turn_at_platform: 站前折返, turn_behind_platform: 站后折返}
  doors: {automatic: 自动开关门, manual: 人工开关门}
  by: {key: 制式按键, selector: 制式选择开关, cab-key: 司机室钥匙}
  button: {system-key: 制式按键, standby-key: 非控车车载设备的制式按键, confirm: 确认按钮,
    turnback: 自动折返按钮, open-doors: 开门按钮, brake-test: 制动测试键}
  pressed: {before-prompt: 提示前按压, past-the-point: 越过切换点后按压}
  driver: {confirms: 司机确认, ignores: 司机不确认}
  remedy: {restart: 重启, isolate: 切除 ATP, locked: 站台门重新锁闭, overridden: 互锁解除}
  feedback: {stuck-applied: 反馈始终为施加, stuck-released: 反馈始终为缓解, late: 反馈超时}
  contacts: {open: 接点全部断开, two-closed: 两个接点同时闭合}
  power: {alone: 仅本制式上电, both: 两种制式均上电}
  lower: {old: 原制式较低, new: 新制式较低}
  balise: {announcement: 丢失预告应答器, execution: 丢失执行应答器}
  lost: {command: 切换命令丢失, acknowledgement: 切换应答丢失, unit: 车载设备断电, end: 整端断电}
  limit: {permanent: 线路固定限速, platform: 站台限速}
  phase: {arriving: 进站时, leaving: 出站时}
  obstacle: {train: 列车, authority-end: 移动授权终点}
  news: {switch_ahead: 切换预告, switch_done: 切换成功, switch_failed: 切换失败}
  trouble: &troubles {no-authority: 无行车许可, unhealthy: 工作状态异常, switched-off: 断电, link-lost: 制式间通信中断}
  cause: *troubles
  hazard: {parted: 列车解编, door: 车门打开}
  fault: {parted: 列车解编, door-forced: 车门被强行打开, sensor-cut: 速度传感器断线, unit-off: 车载设备断电,
    platform-door: 站台门状态丢失, platform-button: 站台紧急关闭, no-authority: 无行车许可, code-h: 收到 H 码,
    drop: 无帧, freeze: 帧冻结, reflect: 帧反射, repeat: 帧重复, reorder: 帧乱序, delay: 帧延迟}
  field: {crc: 校验码, type: 帧类型, length: 帧长度, sequence: 序列号, command: 切换命令, acknowledgement: 切换命令确认,
    ato-state: ATO 状态, traction: 牵引控制量, brake: 制动控制量, working-state: 工作状态, mode: 模式}
  crew: {unmanned: 无人自动折返, ato: 有人 ATO 折返, atp: 人工驾驶折返}
  origin: {depot: 自车辆段, unequipped-line: 自非 CBTC 线路}
  defect: {none: 无故障, radio: 无线通信中断, parted: 列车解编, door: 车门打开}
  lacking: {position: 未定位, preselection: 未预选模式, authority: 无移动授权}
  motion: {moving: 运行中, stopped: 停车时}
  level: {continuous: 连续式控制级别, intermittent: 点式控制级别, interlocking: 联锁控制级别}
  part: {speed_sensor: 速度传感器, ato: ATO, radio: 无线通信}
  radio: {up: 无线通信正常, down: 无线通信中断}
  guard: {separation: 列车间隔防护, speed: 超速防护, doors: 车门防护}
  sensors: {disagree: 传感器不一致, cut: 传感器断线}
  where: {in-platform: 站台内运行时, on-open-line: 区间运行时, at-rest: 停车时}
  event: {unexpected-movement: 非预期移动, ground-fault: 地面设备故障, on-board-fault: 车载设备故障, radio-lost: 无线通信中断}
  wire: {emergency_brake: 紧急制动, traction_cut: 切除牵引, turnback_lamp: 自动折返指示灯, ato_active: ATO 激活, traction: 牵引,
    braking: 制动, holding_brake: 保持制动, start_lamp: ATO 启动指示灯, left_doors_enabled: 左门允许, right_doors_enabled: 右门允许,
    open_left_doors: 开左门, open_right_doors: 开右门, close_left_doors: 关左门, close_right_doors: 关右门}
  item: &items {none: 无, cab_key: 司机室激活, integrity: 列车完整性, doors_closed: 车门关闭且锁闭, traction_cut: 车辆牵引已切除,
    emergency_brake: 车辆已实施紧急制动, handle_neutral: 手柄零位且方向向前, start_button: ATO 启动按钮, confirm_button: 确认按钮,
    turnback_button: 自动折返按钮, open_left_button: 左门开按钮, close_left_button: 左门关按钮, open_right_button: 右门开按钮,
    close_right_button: 右门关按钮, manual_doors: 门控方式, isolated: ATP 已切除, holding_brake: 保持制动已施加,
    train_number: TCMS 车次号, balises: 已读应答器组, track_code: 轨道电路低频码, restriction: 临时限速值,
    platform_doors_open: 站台门未关好, platform_button: 无人折返按钮, peer_healthy: 另一套设备的工作状态,
    peer_text: 另一套设备的文本编号, in_control: 控车状态, brake_command: 紧急制动命令}
  run: {ctcs: 初始制式 CTCS2+ATO, cbtc: 初始制式 CBTC, ctcs-a: 初始制式 CTCS2+ATO，A 端, ctcs-b: 初始制式 CTCS2+ATO，B 端,
    cbtc-a: 初始制式 CBTC，A 端, cbtc-b: 初始制式 CBTC，B 端}
  row:
    parted: 列车解编
    door: 车门打开
    ground: 地面信息丢失
    radio: 无线通信中断
    zone-controller: 区域控制器故障
    track-code: 轨道电路无码
    doors: 站台门状态丢失
    button: 站台紧急关闭
    RM: 限制人工驾驶模式
    PS: 部分监控模式
    before-switch: 切换前的临时限速
    after-switch: 切换后的临时限速
    line-speed: 线路限速
    selected-own: 本制式位，仅本设备请求
    selected-other: 本制式位，仅另一设备请求
    selected-both: 本制式位，两者均请求
    selected-neither: 本制式位，两者均不请求
    auto-own: 自动位，仅本设备请求
    auto-other: 自动位，仅另一设备请求
    auto-both: 自动位，两者均请求
    auto-neither: 自动位，两者均不请求
  turnback_duration: 单次折返用时
  began_at: 起始走行距离
  run_on_from: 起始走行距离
  stood_at: 停车时的走行距离
  imposed_at: 设置限速时的走行距离
  ctcs_wraps: CTCS2+ATO 的原循环次数
  cbtc_wraps: CBTC 的原循环次数
  switches_before: 此前的切换记录数
  old_switches: 原控车设备此前的切换记录数
  new_switches: 新控车设备此前的切换记录数
  speed_before: 此前的速度
  balises_before: 此前的应答器组数
  balises_at_section: 进入分相区时的应答器组数
  records_before: 此前的记录数
  authorities_before: 此前的点式移动授权数
  happened_at: 事件发生时刻
  old_modes: 原控车设备此前的模式记录数

groups:
  - prefix: supply
    kind: stimulus
    via: supply
    signals:
      output: {en: DC supply switched on, zh: 直流电源输出, says: [直流电源接通, 直流电源断开]}
      voltage: {unit: V, en: Supply set point, zh: 电源设定电压}
  - prefix: supply
    kind: observed
    via: supply
    signals:
      measured_voltage: {unit: V, en: Voltage at the terminals, zh: 端电压, short: 电源端电压}
      power: {unit: W, en: Power drawn, zh: 消耗功率, short: 电源输出功率}

  - prefix: "{end}"
    kind: stimulus
    via: wire
    signals:
      master_power: {en: Master power switch, zh: 总电源开关, says: [总电源开关闭合, 总电源开关断开]}
      selector.at_ctcs: {en: Selector contact CTCS-2, zh: 制式选择开关 CTCS-2 位接点,
        says: [制式选择开关 CTCS-2 位接点闭合, 制式选择开关 CTCS-2 位接点断开]}
      selector.at_cbtc: {en: Selector contact CBTC, zh: 制式选择开关 CBTC 位接点,
        says: [制式选择开关 CBTC 位接点闭合, 制式选择开关 CBTC 位接点断开]}
      selector.at_auto: {en: Selector contact AUTO, zh: 制式选择开关自动位接点,
        says: [制式选择开关自动位接点闭合, 制式选择开关自动位接点断开]}
      desk.key: {en: Cab key turned, zh: 司机室钥匙激活,
        says: [司机室钥匙激活, 司机室钥匙关闭], short: 司机室钥匙}
      desk.handle_neutral: {en: Handle at zero and direction forward, zh: 手柄零位且方向向前,
        says: [手柄在零位且方向向前, 手柄不在零位或方向未向前], short: 手柄零位信号}
      desk.start_button: {en: ATO start button, zh: ATO 启动按钮, says: [ATO 启动按钮按下, ATO 启动按钮松开]}
      desk.turnback_button: {en: Turnback button, zh: 自动折返按钮, says: [自动折返按钮按下, 自动折返按钮松开]}
      desk.confirm_button: {en: Confirm button, zh: 确认按钮, says: [确认按钮按下, 确认按钮松开]}
      desk.open_button: {en: Open doors button, zh: 开门按钮, says: [开门按钮按下, 开门按钮松开]}
      desk.close_button:
        en: Close doors button
        zh: 关门按钮
        otherwise: ["{prefix}.desk.close_left_button or {prefix}.desk.close_right_button"]
        says: [关门按钮按下, 关门按钮松开]
      desk.manual_doors: {en: Door mode is manual, zh: 门控模式为人工, otherwise: ["{prefix}.desk.door_mode.manual_close"],
        says: [门控模式为人工, 门控模式为自动], short: 人工门控信号}
      desk.isolated: {en: ATP isolating switch, zh: ATP 切除开关, says: [ATP 已切除, ATP 未切除]}
      feedback.integrity: {en: Train complete, zh: 列车完整,
        says: [车辆反馈列车完整, 车辆反馈列车不完整], short: 列车完整性反馈}
      feedback.doors_closed: {en: Doors closed and locked, zh: 车门关闭且锁闭,
        says: [车辆反馈车门关闭且锁闭, 车辆反馈车门未关好], short: 车门关闭反馈}
      feedback.emergency_brake: {en: Vehicle has applied the emergency brake, zh: 车辆已施加紧急制动,
        says: [车辆反馈紧急制动已施加, 车辆反馈紧急制动未施加], short: 紧急制动反馈}
      feedback.holding_brake: {en: Vehicle has applied the holding brake, zh: 车辆已施加保持制动,
        says: [车辆反馈保持制动已施加, 车辆反馈保持制动未施加], short: 保持制动反馈}
      config.default_cbtc: {en: Configured to start in CBTC, zh: 配置为默认 CBTC 制式,
        says: [默认制式配置为 CBTC, 默认制式配置为 CTCS2+ATO], short: 默认制式配置}
      config.prompt_by_time: {en: Configured to prompt by time, zh: 配置为按时间提示,
        says: [配置为按时间提示, 配置为按距离提示], short: 切换提示方式配置}
  - prefix: "{end}.{unit}"
    kind: stimulus
    via: wire
    signals:
      power: {en: The unit's power switch, zh: 车载设备电源开关, says: [电源开关闭合, 电源开关断开]}
      brake_test_key: {en: Brake test key on the display, zh: DMI 制动测试键,
        says: [制动测试键按下, 制动测试键松开], short: 制动测试键}
      system_key: {en: System key on the display, zh: DMI 制式按键,
        says: [制式按键按下, 制式按键松开], short: 制式按键}
      sensor_cut: {en: Speed sensor lead cut, zh: 速度传感器断线, says: [速度传感器断线, 速度传感器连接正常]}
      ato_cut: {en: ATO module's supply cut, zh: ATO 模块断电, says: [ATO 模块断电, ATO 模块供电正常]}
      claim_cut: {en: Claim wire cut, zh: 控车权请求线断开, says: [控车权请求线断开, 控车权请求线未断开]}
      claim_forced: {en: Claim wire held energised, zh: 控车权请求线强制得电,
        says: [控车权请求线强制得电, 控车权请求线未强制得电]}

  - prefix: "{end}.{unit}"
    kind: observed
    via: wire
    signals:
      claim: {en: The unit claims control (read before the break-in), zh: 控车权有效信息,
        says: [输出控车权有效信息, 未输出控车权有效信息]}
      granted: {en: The switching unit reports that this unit has control, zh: 控车权状态反馈,
        says: [获得控车权, 未获得控车权]}
  - prefix: ["{end}.vehicle", "{end}.{unit}.out"]  # after and before the output switching unit
    kind: observed
    via: wire
    signals:
      emergency_brake: {en: Emergency brake commanded (wire de-energised), zh: 紧急制动命令,
        says: [施加紧急制动, 未施加紧急制动]}
      traction_cut: {en: Traction cut (wire de-energised), zh: 牵引切除,
        says: [切除牵引, 未切除牵引], short: 牵引切除命令}
      service_brake: {en: Full service brake commanded, zh: 最大常用制动,
        says: [施加最大常用制动, 未施加最大常用制动], short: 最大常用制动命令}
      left_doors_enabled: {en: Left doors enabled, zh: 左门开门允许, says: [允许开左门, 不允许开左门]}
      right_doors_enabled: {en: Right doors enabled, zh: 右门开门允许, says: [允许开右门, 不允许开右门]}
      open_doors:
        en: Open the enabled doors
        zh: 开门命令
        otherwise: ["{prefix}.open_left_doors or {prefix}.open_right_doors"]
        says: [发出开门命令, 未发出开门命令]
      close_doors:
        en: Close the doors
        zh: 关门命令
        otherwise: ["{prefix}.close_left_doors or {prefix}.close_right_doors"]
        says: [发出关门命令, 未发出关门命令]
      ato_active: {en: ATO is driving, zh: ATO 已激活,
        says: [ATO 已激活, ATO 未激活], short: ATO 激活信号}
      traction: {en: ATO asks for traction, zh: ATO 牵引,
        says: [发出 ATO 牵引命令, 未发出 ATO 牵引命令], short: ATO 牵引命令}
      braking: {en: ATO asks for braking, zh: ATO 制动,
        says: [发出 ATO 制动命令, 未发出 ATO 制动命令], short: ATO 制动命令}
      effort: {unit: "%", en: ATO traction or braking effort, zh: ATO 牵引制动控制量, short: ATO 控制量}
      turnback_relay: {en: Cab held active for a turnback, zh: 自动折返继电器,
        says: [自动折返继电器吸起, 自动折返继电器落下]}
      start_lamp: {en: Departure lamp, zh: 发车指示灯, says: [发车指示灯点亮, 发车指示灯熄灭]}
      turnback_lamp: {en: Turnback lamp, zh: 自动折返灯, says: [自动折返灯点亮, 自动折返灯熄灭]}

  - prefix: "{end}.{unit}"
    kind: observed
    via: bus
    signals:
      online: {en: The unit's telegrams are arriving, zh: 车载设备总线在线,
        says: [总线在线, 总线离线], short: 总线在线状态}
      in_control: {en: Reports being in control, zh: 报告为控车车载设备, says: [控车, 不控车], short: 控车状态报告}
      cab_active: {en: Takes this end as the leading one, zh: 本端为激活端,
        says: [判定本端为激活端, 判定本端为非激活端], short: 激活端状态}
      healthy: {en: Reports normal working, zh: 工作状态正常,
        says: [工作状态正常, 工作状态异常], short: 工作状态}
      self_test: {choices: [running, passed, failed], en: Self-test, zh: 上电自检,
        states: {running: 进行中, passed: 通过, failed: 失败}}
      brake_test: {choices: [needed, running, passed, failed], en: Brake test, zh: 制动测试,
        states: {needed: 待执行, running: 进行中, passed: 通过, failed: 失败}}
      mode: &mode
        choices: [SB, SL, PS, FS, AM, CM, RM, EUM, IS]
        later_choices: {2: [CO, OS, SH, TR, PT, FAM, CAM, RRM]}
        en: Mode shown
        zh: 显示的模式
        short: 显示模式
        states: &modes
          SB: 待机（SB）
          SL: 休眠（SL）
          PS: 部分监控（PS）
          FS: 完全监控（FS）
          AM: 自动驾驶（AM）
          CM: 受控人工驾驶（CM）
          RM: 限制人工驾驶（RM）
          EUM: 非限制人工驾驶（EUM）
          IS: 隔离（IS）
          CO: 引导（CO）
          OS: 目视行车（OS）
          SH: 调车（SH）
          TR: 冒进（TR）
          PT: 冒后（PT）
          FAM: 全自动运行（FAM）
          CAM: 蠕动（CAM）
          RRM: 远程限制驾驶（RRM）
      speed: {unit: km/h, en: Speed shown, zh: 显示的速度, short: 显示速度}
      permitted_speed: {unit: km/h, en: Permitted speed shown, zh: 显示的允许速度, short: 允许速度}
      position: {unit: m, en: Chainage of this cab as the unit has it, zh: 车载设备测得的里程, short: 定位里程}
      located: {en: Knows its position, zh: 已定位, says: [已定位, 未定位], short: 定位状态}
      standstill: {en: Zero speed detected, zh: 检测到零速度,
        says: [检测到零速度, 未检测到零速度], short: 零速度状态}
      has_authority: {en: Holds a movement authority, zh: 持有行车许可,
        says: [持有行车许可, 无行车许可], short: 行车许可状态}
      turnback: &turnback
        choices: [idle, requested, handing_over, handing_over_unmanned, taken_over]
        en: Progress of an end switch
        zh: 换端进程
        states: {idle: 未换端, requested: 已请求, handing_over: 交接中, handing_over_unmanned: 无人折返交接中, taken_over: 已接管}
      display.active: {en: Display is active, zh: DMI 处于激活状态,
        says: [DMI 已激活, DMI 未激活], short: DMI 激活状态}
      display.names: {choices: [none, ctcs, cbtc], en: System that the display names as in control, zh: DMI 显示的控车制式,
        short: DMI 所示控车制式, states: {none: 无}}
      display.ato_ready: {en: ATO shown as working, zh: 显示 ATO 工作正常,
        says: [显示 ATO 工作正常, 未显示 ATO 工作正常], short: ATO 状态显示}
      display.prompt:
        choices: [none, switch_system, leave_ato, restricted_mode]
        en: What the driver is asked to confirm
        zh: 待司机确认的提示
        short: 确认提示
        states: {none: 无, switch_system: 确认制式切换, leave_ato: 确认退出 ATO, restricted_mode: 确认进入限制模式}
      display.notice:
        choices: [none, switch_ahead, switch_done, switch_failed]
        en: News of a system switch
        zh: 制式切换信息
        states: {none: 无, switch_ahead: 切换预告, switch_done: 切换成功, switch_failed: 切换失败}
      display.reason:
        choices: [none, not_confirmed, no_authority, other_unit_unhealthy, link_lost, emergency_brake, balise_missed, no_acknowledgement]
        en: Why the switch failed
        zh: 切换失败原因
        states: {none: 无, not_confirmed: 司机未确认, no_authority: 无行车许可, other_unit_unhealthy: 另一套设备异常, link_lost: 制式间通信中断, emergency_brake: 紧急制动, balise_missed: 应答器丢失, no_acknowledgement: 未收到切换应答}
      display.alarm:
        choices: [none, overspeed, integrity, doors, platform, radio, rollback, atp_fault, ato_fault, stop_code]
        en: Alarm shown
        zh: 报警显示
        states: {none: 无, overspeed: 超速, integrity: 完整性丢失, doors: 车门异常, platform: 站台异常, radio: 无线通信中断, rollback: 退行, atp_fault: ATP 故障, ato_fault: ATO 故障, stop_code: 停车码}
      display.sound: {choices: [none, chime, alarm], en: Sound, zh: 声音提示,
        states: {none: 无声, chime: 提示音, alarm: 报警音}}
  - prefix: "{end}.tcms"
    kind: stimulus
    via: bus
    signals:
      silent: {en: The TCMS stops sending, zh: TCMS 停止发送,
        says: [TCMS 停止发送, TCMS 正常发送], short: TCMS 发送中断}
      train_number: {type: int, en: Train number, zh: 车次号, short: TCMS 车次号}
      driver_number: {type: int, en: Driver number, zh: 司机号, short: TCMS 司机号}
      far_turnback: {<<: *turnback, en: End switch as the far end reports it, zh: 对端换端进程}
      far_system: {choices: [none, ctcs, cbtc], en: System in control at the far end, zh: 对端控车制式,
        states: {none: 无}}
      far_mode: {<<: *mode, en: Mode at the far end, zh: 对端模式}
  - prefix: "{end}.{unit}.recorder"
    kind: stimulus
    via: message
    signals:
      fetch: {en: Fetch the recorder on the rising edge, zh: 读取数据记录单元,
        says: [开始读取记录, 停止读取记录], short: 记录读取请求}
  - prefix: "{end}.{unit}.recorder"
    kind: observed
    via: message
    signals:
      switches: {type: int, en: Changes of control recorded, zh: 记录的控车权切换次数, short: 控车权切换记录数}
      mode_changes: {type: int, en: Mode changes recorded, zh: 记录的模式转换次数, short: 模式转换记录数}
      emergency_brakes: {type: int, en: Emergency brakes recorded, zh: 记录的紧急制动次数, short: 紧急制动记录数}
      confirmations: {type: int, en: Presses of the confirm button recorded, zh: 记录的确认按钮输入次数, short: 确认按钮记录数}
      peer_messages: {type: int, en: Commands and acknowledgements recorded from the other unit, zh: 记录的另一套车载设备的命令及确认次数,
        short: 制式间命令及应答记录数}

  - prefix: "{end}.{unit}.link"  # the Annex B frames that this unit sends, before any fault
    kind: observed
    via: link
    signals:
      alive: {en: Legal frames are arriving, zh: 持续收到合法帧,
        says: [持续发出合法通信帧, 未发出合法通信帧], short: 通信帧发送状态}
      discarded: {type: int, en: Illegal frames so far, zh: 非法帧计数, short: 非法通信帧计数}
      interval: {unit: s, en: Mean time between the last ten frames, zh: 最近十帧的平均间隔, short: 通信帧平均间隔}
      sequence_step: {type: int, en: Advance of the sequence number (255 to 1 counts as 1), zh: 序列号增量,
        short: 通信帧序列号增量}
      wraps: {type: int, en: Times that the sequence number has wrapped, zh: 序列号循环次数, short: 通信帧序列号循环次数}
      switch_command: {en: Switch command, zh: 切换命令, says: [发送切换命令, 未发送切换命令]}
      switch_ack: {en: Switch acknowledgement, zh: 切换命令确认, says: [发送切换命令确认, 未发送切换命令确认]}
      reference_balise: {type: int, en: Reference balise, zh: 切换基准应答器, short: 通信帧中切换基准应答器}
      switch_position: {unit: m, en: Switch point (stale if not given), zh: 切换点位置, short: 通信帧中切换点位置}
      switch_limit: {unit: km/h, en: Limit at the switch point (stale if not given), zh: 切换点限速,
        short: 通信帧中切换点限速}
      ato_state: {choices: [none, traction, brake, coast], en: ATO state, zh: ATO 牵引制动状态,
        short: 通信帧中 ATO 状态, states: {none: 无, traction: 牵引, brake: 制动, coast: 惰行}}
      ato_traction: {unit: "%", en: ATO traction effort, zh: ATO 牵引控制量, short: 通信帧中 ATO 牵引控制量}
      ato_brake: {unit: "%", en: ATO braking effort, zh: ATO 制动控制量, short: 通信帧中 ATO 制动控制量}
      atp_speed: {unit: km/h, en: ATP permitted speed (stale if not given), zh: ATP 允许速度,
        short: 通信帧中 ATP 允许速度}
      ato_speed: {unit: km/h, en: ATO recommended speed (stale if not given), zh: ATO 推荐速度,
        short: 通信帧中 ATO 推荐速度}
      train_number: {type: int, en: Train number, zh: 车次号, short: 通信帧中车次号}
      driver_number: {type: int, en: Driver number, zh: 司机号, short: 通信帧中司机号}
      healthy: {en: Working state is normal, zh: 工作状态正常,
        says: [在通信帧中报告正常, 在通信帧中报告异常], short: 通信帧中工作状态}
      mode: {choices: [FS, CO, OS, SH, SL, SB, TR, PT, IS, AM, FAM, CAM, CM, RM, RRM, EUM], en: Mode, zh: 控车模式,
        short: 通信帧中模式, states: *modes}
      text: {type: int, en: Text number, zh: 文本编号, short: 通信帧中文本编号}
  - prefix: "{end}.{unit}.link"
    kind: stimulus
    via: link
    signals:
      fault:
        choices: [none, drop, corrupt, rewrite, freeze, repeat, reorder, delay, reflect]
        en: What happens to this unit's frames on their way
        zh: 对本设备所发帧注入的故障
        short: 通信帧注入故障
        states: {none: 无, drop: 丢弃, corrupt: 校验错误, rewrite: 改写字段, freeze: 冻结, repeat: 重复, reorder: 乱序, delay: 延迟, reflect: 反射}
      rewrite: {type: text, en: "Raw fields for `rewrite` and `corrupt`, as healthy=0x55", zh: 改写的字段,
        short: 通信帧改写内容}
      delay: {unit: s, en: Time for `delay`, zh: 延迟时间, short: 通信帧延迟时间}

  - prefix: odometry
    kind: stimulus
    via: can
    signals:
      speed: {unit: km/h, en: "Wheel speed, positive towards end a", zh: 轮速（a 端方向为正）, short: 轮速}
      distance: {unit: m, en: "Wheel distance, positive towards end a", zh: 车轮走行距离}
  - prefix: "{end}"
    kind: stimulus
    via: can
    signals:
      balise.count: {type: int, en: "Groups passed, modulo 256", zh: 已通过应答器组计数}
      balise.id: {type: int, en: Number of the last group, zh: 应答器编号}
      balise.system: {choices: [ctcs, cbtc], en: Whose telegram it holds, zh: 报文制式, short: 应答器报文制式}
      balise.role: {choices: [plain, announcement, execution], en: Its part in a switch, zh: 应答器用途,
        states: {plain: 普通, announcement: 预告, execution: 执行}}
      balise.position: {unit: m, en: Its chainage, zh: 应答器里程}
      balise.odometer: {unit: m, en: Wheel distance when it passed, zh: 通过时的走行距离, short: 通过应答器时的走行距离}
      track.code:
        choices: [none, H, HU, U, LU, L, L2, L3, L4, L5]
        later_choices: {3: [HB, UU, UUS, U2, U2S, U3, LU2, switch, check]}
        en: ZPW-2000 code
        zh: 轨道电路低频码
        states: {none: 无码, H: H 码, HU: HU 码, U: U 码, LU: LU 码, L: L 码, L2: L2 码, L3: L3 码, L4: L4 码, L5: L5 码,
          HB: HB 码, UU: UU 码, UUS: UUS 码, U2: U2 码, U2S: U2S 码, U3: U3 码, LU2: LU2 码, switch: 载频切换码, check: 检测码}
      track.block_1: {unit: m, en: End of the present block, zh: 本闭塞分区终点}
      track.block_2: {unit: m, en: End of the second block, zh: 第二闭塞分区终点}
      track.block_3: {unit: m, en: End of the third block, zh: 第三闭塞分区终点}
      track.block_4: {unit: m, en: End of the fourth block, zh: 第四闭塞分区终点}
      authority.count: {type: int, en: "Zone controller's messages, modulo 256", zh: 区域控制器消息计数}
      authority.valid: {en: The train is registered and has an authority, zh: 移动授权有效,
        says: [移动授权有效, 移动授权无效], short: 移动授权状态}
      authority.end: {unit: m, en: End of the authority, zh: 移动授权终点}
      line.speed: {unit: km/h, en: Line speed never to be exceeded, zh: 线路不可突破速度}
      line.gradient: {unit: ‰, en: "Gradient, rising ahead of this cab", zh: 坡度}
      limit_1.start: &start {unit: m, en: Where this cab meets the limit, zh: 限速起点, short: 第一限速区起点}
      limit_1.end: &end {unit: m, en: Where the limit ends, zh: 限速终点, short: 第一限速区终点}
      limit_1.speed: &speed {unit: km/h, en: The limit (0 for none), zh: 限速值, short: 第一限速区限速值}
      limit_2.start: {<<: *start, short: 第二限速区起点}
      limit_2.end: {<<: *end, short: 第二限速区终点}
      limit_2.speed: {<<: *speed, short: 第二限速区限速值}
      temporary_ctcs.start: {<<: *start, short: CTCS 临时限速起点}
      temporary_ctcs.end: {<<: *end, short: CTCS 临时限速终点}
      temporary_ctcs.speed: {<<: *speed, short: CTCS 临时限速值}
      temporary_cbtc.start: {<<: *start, short: CBTC 临时限速起点}
      temporary_cbtc.end: {<<: *end, short: CBTC 临时限速终点}
      temporary_cbtc.speed: {<<: *speed, short: CBTC 临时限速值}
      switch.to: {choices: [none, ctcs, cbtc], en: System after the open-line switch ahead, zh: 前方切换的目标制式,
        states: {none: 无}}
      switch.balise: {type: int, en: Its execution balise, zh: 执行应答器编号}
      switch.announcement: {unit: m, en: Its announcement point, zh: 预告点, short: 预告点里程}
      switch.execution: {unit: m, en: Its switch point, zh: 切换点, short: 切换点里程}
      plan.number: {type: int, en: Running plan's number (0 for none), zh: 运行计划编号}
      plan.speed: {unit: km/h, en: Running speed, zh: 计划运行速度, short: 运行计划速度}
      plan.action: {choices: [run, call, switch_to_ctcs, switch_to_cbtc, turnback], en: What to do at the next stop, zh: 下一站作业,
        short: 运行计划的下一站作业, states: {run: 通过, call: 停站, switch_to_ctcs: 切换至 CTCS2+ATO, switch_to_cbtc: 切换至 CBTC, turnback: 折返}}
      plan.stop: {unit: m, en: Stopping point at the platform, zh: 站台停车点}
      plan.reverse: {unit: m, en: Reversal point, zh: 折返点}
      plan.door_side: {choices: [left, right], en: Platform side as seen from this cab, zh: 开门侧,
        states: {left: 左侧, right: 右侧}}
      plan.radio_down: {en: The radio to both units is to be cut, zh: 切断两套车载设备的车地无线通信,
        says: [车地无线通信被切断, 车地无线通信未被切断], short: 车地无线切断信号}
      plan.dwell: {unit: s, en: Dwell time, zh: 停站时间}
      platform.start: {unit: m, en: Where this cab enters the next platform, zh: 站台起点}
      platform.end: {unit: m, en: Where it leaves it, zh: 站台终点}
      platform.doors_open: {en: Its platform doors are not closed and locked, zh: 站台门未处于关闭且锁闭状态,
        says: [收到站台门未关好信息, 收到站台门关闭且锁闭信息], short: 站台门未关好信息}
      platform.emergency: {en: Its emergency button is pressed, zh: 站台紧急关闭,
        says: [收到站台紧急关闭信息, 未收到站台紧急关闭信息], short: 站台紧急关闭信息}
  - prefix: "{end}.{unit}.radio"
    kind: observed
    via: can
    signals:
      calling: {en: Asks the ground to register it, zh: 请求向地面注册,
        says: [请求向地面注册, 未请求向地面注册], short: 注册请求}
      plan: {type: int, en: Running plan that it has received, zh: 已接收的运行计划编号, short: 所收运行计划编号}
      stopped: {en: Reports having stopped at its stopping point, zh: 报告停稳且停准,
        says: [报告停稳且停准, 未报告停稳且停准], short: 停稳停准报告}
      fault: {en: Reports a fault to the control centre, zh: 向调度中心报告故障,
        says: [向调度中心报告故障, 未向调度中心报告故障], short: 故障报告}
      open_platform_doors: {en: Asks for the platform doors to be open, zh: 站台门开门命令,
        says: [发出站台门开门命令, 未发出站台门开门命令]}

  # The rest of the standard vehicle interface: CZJS 8.1 and T/CAMET 04011.3.
  - prefix: "{end}"
    kind: stimulus
    via: wire
    since: 2
    signals:
      feedback.traction_cut: {en: Vehicle has cut traction, zh: 车辆牵引已切除,
        says: [车辆反馈牵引已切除, 车辆反馈牵引未切除], short: 牵引切除反馈}
      feedback.doors_locked: {en: Doors locked (where this has its own wire), zh: 车门锁闭,
        says: [车辆反馈车门锁闭, 车辆反馈车门未锁闭], short: 车门锁闭反馈}
      feedback.any_brake: {en: Vehicle has applied some brake, zh: 车辆制动已施加,
        says: [车辆反馈制动已施加, 车辆反馈制动未施加], short: 制动施加反馈}
      feedback.zero_speed: {en: Vehicle's own zero speed, zh: 车辆零速度,
        says: [车辆反馈零速度, 车辆反馈非零速度], short: 零速度反馈}
      desk.direction.forward: {en: Direction handle forward, zh: 方向手柄向前,
        says: [方向手柄在向前位, 方向手柄不在向前位]}
      desk.direction.neutral: {en: Direction handle at neutral, zh: 方向手柄零位,
        says: [方向手柄在零位, 方向手柄不在零位]}
      desk.direction.reverse: {en: Direction handle reverse, zh: 方向手柄向后,
        says: [方向手柄在向后位, 方向手柄不在向后位]}
      desk.handle.traction: {en: Master handle at traction, zh: 牵引制动手柄在牵引位,
        says: [牵引制动手柄在牵引位, 牵引制动手柄不在牵引位]}
      desk.handle.zero: {en: Master handle at zero, zh: 牵引制动手柄在零位, says: [牵引制动手柄在零位, 牵引制动手柄不在零位]}
      desk.handle.brake: {en: Master handle at brake, zh: 牵引制动手柄在制动位,
        says: [牵引制动手柄在制动位, 牵引制动手柄不在制动位]}
      desk.door_mode.automatic: {en: Doors open and close by themselves, zh: 门控模式：自动开、自动关,
        says: [门控开关在自动开自动关位, 门控开关不在自动开自动关位]}
      desk.door_mode.manual_close: {en: Doors open by themselves and close by hand, zh: 门控模式：自动开、人工关,
        says: [门控开关在自动开人工关位, 门控开关不在自动开人工关位]}
      desk.door_mode.manual: {en: Doors open and close by hand, zh: 门控模式：人工开、人工关,
        says: [门控开关在人工开人工关位, 门控开关不在人工开人工关位]}
      desk.door_bypass: {en: Door bypass switch, zh: 车门旁路开关, says: [车门已旁路, 车门未旁路]}
      desk.open_left_button: {en: Open left doors button, zh: 左门开按钮, says: [左门开按钮按下, 左门开按钮松开]}
      desk.open_right_button: {en: Open right doors button, zh: 右门开按钮, says: [右门开按钮按下, 右门开按钮松开]}
      desk.close_left_button: {en: Close left doors button, zh: 左门关按钮, says: [左门关按钮按下, 左门关按钮松开]}
      desk.close_right_button: {en: Close right doors button, zh: 右门关按钮, says: [右门关按钮按下, 右门关按钮松开]}
      desk.mode_up_button: {en: Preselect a higher mode, zh: 预设模式升级按钮, says: [模式升级按钮按下, 模式升级按钮松开]}
      desk.mode_down_button: {en: Preselect a lower mode, zh: 预设模式降级按钮, says: [模式降级按钮按下, 模式降级按钮松开]}
  - prefix: ["{end}.vehicle", "{end}.{unit}.out"]
    kind: observed
    via: wire
    since: 2
    signals:
      doors_enabled:
        en: Doors enabled (one wire for both sides)
        zh: 开门允许（不分侧）
        otherwise: ["{prefix}.left_doors_enabled or {prefix}.right_doors_enabled"]
        says: [允许开门, 不允许开门]
        short: 开门允许
      open_left_doors: {en: Open the left doors, zh: 开左门命令, says: [发出开左门命令, 未发出开左门命令]}
      open_right_doors: {en: Open the right doors, zh: 开右门命令, says: [发出开右门命令, 未发出开右门命令]}
      close_left_doors: {en: Close the left doors, zh: 关左门命令, says: [发出关左门命令, 未发出关左门命令]}
      close_right_doors: {en: Close the right doors, zh: 关右门命令, says: [发出关右门命令, 未发出关右门命令]}
      holding_brake: {en: Holding brake commanded, zh: 保持制动输出命令,
        says: [施加保持制动, 未施加保持制动], short: 保持制动命令}
      fast_brake: {en: Fast brake commanded (wire de-energised), zh: 快速制动,
        says: [施加快速制动, 未施加快速制动], short: 快速制动命令}
      zero_speed: {en: Zero speed, zh: 零速度输出, says: [给出零速度信号, 未给出零速度信号], short: 零速度信号}
      cm_active: {en: In CM, zh: CM 模式输出,
        says: [给出 CM 模式信号, 未给出 CM 模式信号], short: CM 模式信号}
      turnback_forward: {en: Direction forward for a turnback, zh: 自动折返方向向前,
        says: [给出折返向前命令, 未给出折返向前命令], short: 折返向前命令}
  - prefix: "{end}.{unit}"
    kind: observed
    via: bus
    since: 2
    signals:
      clock: {type: int, en: "Clock for the TCMS, in seconds since 1970", zh: 提供给 TCMS 的时钟, short: 时钟}

  # What a unit's own antennas receive, in place of the ready-made values.
  - prefix: "{end}"
    kind: stimulus
    via: air
    since: 3
    signals:
      balise.telegram: {type: text, en: "Shaped bits of the balise being passed, in hexadecimal; empty between balises",
        zh: 正在通过的应答器的报文（编码后，十六进制；无应答器时为空）, short: 应答器报文}
      track.carrier: {choices: [none, 1700-1, 1700-2, 2000-1, 2000-2, 2300-1, 2300-2, 2600-1, 2600-2], en: ZPW-2000 carrier,
        zh: 轨道电路载频, states: {none: 无载频, 1700-1: 1700-1 载频, 1700-2: 1700-2 载频, 2000-1: 2000-1 载频, 2000-2: 2000-2 载频,
          2300-1: 2300-1 载频, 2300-2: 2300-2 载频, 2600-1: 2600-1 载频, 2600-2: 2600-2 载频}}
  - prefix: ""
    kind: setting
    since: 3
    signals:
      trackside.balise_fault: {choices: [silent, corrupt, default], en: "What the balises of `trackside.hidden` send: nothing, a wrong bit, or their default telegram",
        zh: 被屏蔽应答器的故障方式, states: {silent: 无报文, corrupt: 报文错误, default: 默认报文}}
  - prefix: ""
    kind: world
    since: 3
    signals:
      restriction.to_balise: {unit: m, en: "Distance to the CTCS group that would tell of a new restriction; 0 on a rig with no telegrams",
        zh: 距可发送新临时限速的 CTCS 应答器组的距离（试验台不发送报文时为 0）, short: 距临时限速应答器距离}

  # What only a maker's adapter or maintenance port can carry.
  - prefix: ""
    kind: stimulus
    via: adapter
    since: 4
    signals:
      odometry.excess: {unit: km/h, en: "How much of `odometry.speed` the second, independent speed sensor does not see",
        zh: 轮速高于第二路独立测速值的量, short: 两路测速之差}
      supply.interruption: {unit: s, en: "Breaks the supply once, for this long, each time that it is set over 0", zh: 电源单次中断时长}
  - prefix: "{end}"
    kind: stimulus
    via: adapter
    since: 4
    signals:
      config.top_speed: {unit: km/h, en: The train's own speed limit as configured (0 for as built), zh: 配置的列车限制速度（0 为原配置）,
        short: 列车限制速度配置}
      config.train_length: {unit: m, en: The formation's length as configured (0 for as built), zh: 配置的编组长度（0 为原配置）,
        short: 编组长度配置}
      plan.next_system: {choices: [none, ctcs, cbtc], en: System of the station that the train is bound for, zh: 运行计划中目标站的制式,
        states: {none: 无}}
      plan.train_number: {type: int, en: Train number from the dispatching centre, zh: 调度中心下发的车次号}
      plan.destination: {type: int, en: Number of the destination, zh: 目的地编号}
      plan.hold: {en: The train is to wait at its platform, zh: 扣车命令, says: [收到扣车命令, 未收到扣车命令]}
      plan.clock: {type: int, en: "The dispatching centre's time, in seconds since 1970 (0 for none)", zh: 调度中心时钟}
      authority.controller: {type: int, en: The ground controller whose area the cab is in, zh: 当前地面控制设备编号}
      authority.next_controller: {type: int, en: "The next one, once its area is near (0 for none)", zh: 下一地面控制设备编号}
      authority.emergency_stop: {en: The ground orders an emergency stop, zh: 地面紧急停车命令,
        says: [收到地面紧急停车命令, 未收到地面紧急停车命令]}
      authority.turnback_button: {en: The platform's button for a turnback with no driver, zh: 无人折返按钮信息,
        says: [收到无人折返按钮按下信息, 未收到无人折返按钮按下信息]}
      intermittent.count: {type: int, en: "Authorities from variable balises and infill, modulo 256", zh: 点式移动授权计数}
      intermittent.end: {unit: m, en: End of the last of them, zh: 点式移动授权终点}
      boundary.kind: {choices: [none, entry, exit], en: The end of CBTC territory that is near and has a transfer track, zh: 邻近的 CBTC 区域边界,
        states: {none: 无, entry: 入口, exit: 出口}}
      boundary.position: {unit: m, en: Where it is, zh: CBTC 区域边界里程}
      boundary.transfer_track: {unit: m, en: The other end of its transfer track, zh: 转换轨另一端里程}
      neutral.ahead: {en: A neutral section is ahead or under the train, zh: 前方或列车范围内有分相区,
        says: [收到分相区信息, 未收到分相区信息], short: 分相区信息}
      neutral.start: {unit: m, en: Where this cab enters it, zh: 分相区起点}
      neutral.end: {unit: m, en: Where it leaves it, zh: 分相区终点}
      balise.calls: {en: "The last group tells CTCS to set up its radio, as each in a switching area does", zh: 应答器组含呼叫信息,
        says: [通过呼叫应答器, 未通过呼叫应答器]}
      cbtc.daily_check_key: {en: Daily check key on the display, zh: DMI 日检键, says: [日检键按下, 日检键松开], short: 日检键}
      cbtc.staff_entry: {type: int, en: Staff number typed on the display, zh: 在 DMI 上输入的乘务人员号, short: 输入的乘务人员号}
  - prefix: "{end}.{unit}.log"
    kind: stimulus
    via: adapter
    since: 4
    signals:
      item:
        choices: [none, cab_key, integrity, doors_closed, traction_cut, emergency_brake, handle_neutral, start_button,
          confirm_button, turnback_button, open_left_button, close_left_button, open_right_button, close_right_button,
          manual_doors, isolated, holding_brake, train_number, balises, track_code, restriction, platform_doors_open,
          platform_button, peer_healthy, peer_text, in_control, brake_command]
        en: The item to look up in the unit's records
        zh: 查询的记录项
        states: *items
  - prefix: "{end}.{unit}"
    kind: observed
    via: adapter
    since: 4
    signals:
      log.changes: {type: int, en: Changes of that item on record, zh: 该记录项的变化次数}
      log.value: {type: int, en: "Its last value: 0 or 1 for a flag, and km/h for a speed", zh: 该记录项的最新值}
      log.time: {type: int, en: "Time of its last change, in seconds since 1970", zh: 该记录项最近变化的时间}
      display.clock: {type: int, en: "Date and time shown, in seconds since 1970", zh: 显示的日期和时间}
      announces: {en: "As the incoming unit, it gives the announcement to a shared display", zh: 转入制式的车载设备发出切换预告,
        says: [发出切换预告, 未发出切换预告], short: 切换预告输出}
  - prefix: "{end}.cbtc"
    kind: observed
    via: adapter
    since: 4
    signals:
      radio.next_controller: {type: int, en: The next ground controller that it asks to register with, zh: 请求注册的下一地面控制设备编号}
      announcement_test: {en: Test signal for the public address, zh: 车载广播测试信号, says: [给出广播测试信号, 未给出广播测试信号]}
      display.level: &level {choices: [interlocking, intermittent, continuous], en: Control level shown, zh: 显示的控制级别,
        states: {interlocking: 联锁级别, intermittent: 点式级别, continuous: CBTC 级别}}
      display.warning:
        choices: [none, entry, exit, neutral_section, level_available]
        en: What the driver is told of the way ahead
        zh: 前方信息提示
        states: {none: 无, entry: 即将进入 CBTC 区域, exit: 即将退出 CBTC 区域, neutral_section: 前方分相区, level_available: 可升级至 CBTC 级别}
      display.request: {choices: [none, leave_cbtc, release], en: What else the driver is asked to confirm, zh: 其他待确认的提示,
        states: {none: 无, leave_cbtc: 确认退出 CBTC 级别, release: 确认前方信号开放}}
      display.entry_check: {choices: [none, passed, failed], en: Result of the check before CBTC territory, zh: 进入 CBTC 区域前的检查结果,
        states: {none: 无, passed: 通过, failed: 未通过}}
      display.daily_check: {choices: [none, running, passed, radio_failed], en: Daily check, zh: 日检状态,
        states: {none: 未执行, running: 进行中, passed: 通过, radio_failed: 无线故障}}
      display.diagnosis: {choices: [none, speed_sensor, ato, unit_link, radio], en: The part that the unit finds faulty, zh: 诊断出的故障部位,
        states: {none: 无, speed_sensor: 速度传感器, ato: ATO 模块, unit_link: 制式间通信, radio: 车地无线通信}}
      display.transfer_track: {en: Shows that it is on a transfer track, zh: 转换区提示, says: [显示转换区提示, 未显示转换区提示]}
      display.slip: {en: Shows wheel spin or slide, zh: 空转打滑表示, says: [显示空转或打滑, 未显示空转或打滑]}
      display.target_speed: {unit: km/h, en: Target speed shown, zh: 显示的目标速度}
      display.target_distance: {unit: m, en: Target distance shown, zh: 显示的目标距离}
      display.recommended_speed: {unit: km/h, en: Recommended speed shown, zh: 显示的推荐速度}
      display.train_number: {type: int, en: Train number shown, zh: 显示的车次号}
      display.destination: {type: int, en: Destination shown, zh: 显示的目的地编号}
      display.next_station: {type: int, en: "Next station shown, by its running plan's number", zh: 显示的下一站编号}
      display.staff_number: {type: int, en: Staff number shown, zh: 显示的乘务人员号}
      display.hold: {en: Shows that the train is held, zh: 扣车表示, says: [显示扣车, 未显示扣车]}
      display.at_mark: {en: Shows that it stands at the mark, zh: 停准指示, says: [显示停准, 未显示停准]}
      display.doors_closed: {en: Shows the doors as closed, zh: 车门状态表示, says: [显示车门关闭, 未显示车门关闭]}
      display.platform_doors_closed: {en: Shows the platform doors as closed, zh: 站台门状态表示, says: [显示站台门关闭, 未显示站台门关闭]}
      display.integrity: {en: Shows the train as complete, zh: 列车完整性表示, says: [显示列车完整, 未显示列车完整]}
      to_ats.speed: {unit: km/h, en: Speed reported to ATS, zh: 向 ATS 报告的速度}
      to_ats.direction: &direction {choices: [none, a, b], en: The end that it reports to ATS as moving first, zh: 向 ATS 报告的运行方向,
        states: {none: 无}}
      to_ats.level: {<<: *level, en: Control level reported to ATS, zh: 向 ATS 报告的控制级别}
      to_ats.mode: {<<: *mode, en: Mode reported to ATS, zh: 向 ATS 报告的驾驶模式, short: 向 ATS 报告的模式}
      to_ats.doors_closed: {en: Reports the doors to ATS as closed and locked, zh: 向 ATS 报告的车门状态,
        says: [向 ATS 报告车门关闭且锁闭, 向 ATS 报告车门未关好]}
      to_ats.stopped: {en: Reports standstill to ATS, zh: 向 ATS 报告的停稳信息, says: [向 ATS 报告停稳, 未向 ATS 报告停稳]}
      to_ats.alarm: {en: Reports an alarm to ATS, zh: 向 ATS 报告的报警信息, says: [向 ATS 报警, 未向 ATS 报警]}
      to_ats.clock: {type: int, en: Time reported to ATS, zh: 向 ATS 报告的时间}
      to_zc.front: {unit: m, en: Position of this cab reported to ground ATP, zh: 向地面 ATP 报告的车头位置}
      to_zc.rear: {unit: m, en: Position of the other end, zh: 向地面 ATP 报告的车尾位置}
      to_zc.uncertainty: {unit: m, en: The error that these may have, zh: 向地面 ATP 报告的位置误差}
      to_zc.speed: {unit: km/h, en: Speed reported to ground ATP, zh: 向地面 ATP 报告的速度}
      to_zc.direction: {<<: *direction, en: The end that it reports to ground ATP as moving first, zh: 向地面 ATP 报告的运行方向}
      to_zc.level: {<<: *level, en: Control level reported to ground ATP, zh: 向地面 ATP 报告的控制级别}
      to_zc.mode: {<<: *mode, en: Mode reported to ground ATP, zh: 向地面 ATP 报告的驾驶模式, short: 向地面 ATP 报告的模式}
      to_zc.stopped: {en: Reports standstill to ground ATP, zh: 向地面 ATP 报告的停稳信息, says: [向地面 ATP 报告停稳, 未向地面 ATP 报告停稳]}
      to_zc.integrity: {en: Reports the train to ground ATP as complete, zh: 向地面 ATP 报告的列车完整性,
        says: [向地面 ATP 报告列车完整, 向地面 ATP 报告列车不完整]}
      to_zc.unmanned: {en: Reports a turnback with no driver, zh: 向地面 ATP 报告的无人折返状态,
        says: [向地面 ATP 报告无人折返, 未向地面 ATP 报告无人折返]}
  - prefix: ""
    kind: setting
    since: 4
    signals:
      train.wheel_slip: {unit: km/h, en: "How much faster the powered wheel turns than the train runs; negative for a slide", zh: 空转打滑量}
      train.pull: {unit: m/s2, en: "A force that pulls the train backwards; negative for forwards", zh: 向后的外力}
      train.service_brake_lost: {en: The service brake has failed, zh: 常用制动失效, says: [常用制动失效, 常用制动有效]}
      train.door_unlocked: {en: A door is closed but not locked, zh: 车门锁闭状态丢失, says: [车门锁闭状态丢失, 车门锁闭状态正常]}
      service.stays: {en: The running plan ends under the present system, zh: 运行计划不跨线, says: [运行计划不跨线, 运行计划跨线]}
      service.hold: {en: The dispatcher holds the train at its platform, zh: 扣车, says: [调度扣车, 调度未扣车]}
      service.short_turnback: {en: The train turns back as soon as it is clear of the platform, zh: 短编组折返,
        says: [按短编组折返, 不按短编组折返]}
      service.train_number: {type: int, en: Train number in the plan, zh: 计划车次号}
      service.destination: {type: int, en: Destination in the plan, zh: 计划目的地编号}
      service.time: {type: int, en: "Sets the dispatching centre's clock, in seconds since 1970", zh: 调度中心时钟设定值}
      trackside.intermittent: {choices: [none, balises, infill], en: "CBTC's authorities come from variable balises; with `infill`, at a platform all the time",
        zh: 点式级别的地面设备, states: {none: 未启用, balises: 可变应答器, infill: 可变应答器及站台连续信息}}
      trackside.intrusion: {en: An intrusion alarm blocks the stretch that the train is in, zh: 异物侵限报警,
        says: [列车所在区域异物侵限报警, 列车所在区域无异物侵限报警]}
      trackside.transfer_unit: {en: A transfer control unit has each switching area, zh: 切换区由转换控制单元管辖,
        says: [切换区由转换控制单元管辖, 切换区不由转换控制单元管辖]}
      platform.turnback_button: {en: The platform's button for a turnback with no driver is pressed, zh: 站台无人折返按钮,
        says: [站台无人折返按钮按下, 站台无人折返按钮未按下]}
  - prefix: ""
    kind: world
    since: 4
    signals:
      train.to_cbtc_boundary: {unit: m, rest: 99999 m, en: Distance to the next end of CBTC territory that has a transfer track, zh: 距 CBTC 区域边界距离}
      train.to_controller_boundary: {unit: m, rest: 99999 m, en: Distance to the next ground controller's area, zh: 距下一地面控制设备管辖区距离}
      train.to_neutral: {unit: m, rest: 99999 m, en: Distance to the neutral section that the tail has not left, zh: 距分相区起点距离}
      train.in_neutral: {en: "The middle of the train, where it takes its power, is in a neutral section", zh: 列车位于分相区,
        says: [列车位于分相区, 列车不在分相区]}
      train.on_transfer_track: {en: The leading cab is on a transfer track, zh: 列车位于转换轨, says: [列车位于转换轨, 列车不在转换轨]}
      train.warm_start: {en: "True for the first second of a warm case: each unit was tested in an earlier one",
        zh: 热启动用例的第一秒（各车载设备已在先前的用例中通过测试）, says: [用例热启动, 用例非热启动], short: 热启动}
      train.in_depot: {en: The leading cab is in a depot, zh: 列车位于车辆段, says: [列车位于车辆段, 列车不在车辆段]}

  - prefix: "{end}.{unit}"
    kind: derived
    since: 2
    signals:
      running:
        en: The unit has power and is sending
        zh: 车载设备已上电运行
        otherwise: ["{prefix}.online", "{prefix}.link.alive"]
        says: [已上电运行, 未运行]
        short: 运行状态
      started:
        en: The unit has come through its self-test
        zh: 车载设备已通过自检
        otherwise: ["{prefix}.self_test == 'passed'", "{prefix}.link.healthy"]
        says: [已通过自检, 未通过自检]
        short: 自检完成状态
      asks_control:
        en: The unit asks for control
        zh: 车载设备请求控车权
        otherwise: ["{prefix}.claim", &reported "not stale({prefix}.in_control) and {prefix}.in_control"]
        says: [请求控车权, 未请求控车权]
        short: 控车权请求
      has_control:
        en: The unit has control
        zh: 车载设备拥有控车权
        otherwise: ["{prefix}.granted", *reported]
        says: [拥有控车权, 没有控车权]
        short: 控车权
      driving_mode:
        type: text
        en: The unit's mode
        zh: 车载设备所处的模式
        otherwise: ["{prefix}.mode", "{prefix}.link.mode"]
        short: 模式
        states: *modes

  - prefix: "{end}.desk"
    kind: setting
    signals:
      selector: {choices: [none, ctcs, cbtc, auto], en: "Turns the selector, break before make", zh: 制式选择开关位置,
        short: 制式选择开关, states: {none: 无档位, ctcs: CTCS-2 位, cbtc: CBTC 位, auto: 自动位}}
  - prefix: ""
    kind: setting
    signals:
      train.leading: {choices: [a, b], en: The end that faces the way of travel, zh: 运行方向的前端, short: 列车前端}
      train.place:
        type: text
        en: Puts the train before a feature of the line, or at a place that its file names
        zh: 列车初始位置
        short: 列车位置
        states:
          ctcs-plain: CTCS 线路平直区段
          cbtc-plain: CBTC 线路平直区段
          ctcs-fast: CTCS 线路高速区段
          cbtc-fast: CBTC 线路高速区段
          ctcs-uphill: CTCS 线路上坡区段
          cbtc-uphill: CBTC 线路上坡区段
          ctcs-before-limit: CTCS 线路限速区前
          cbtc-before-limit: CBTC 线路限速区前
          ctcs-before-terminus: CTCS 线路折返站前
          cbtc-before-terminus: CBTC 线路折返站前
          ctcs-far-from-terminus: CTCS 线路距折返站较远处
          cbtc-far-from-terminus: CBTC 线路距折返站较远处
          ctcs-before-station: CTCS 线路任一车站前
          cbtc-before-station: CBTC 线路任一车站前
          ctcs-before-switching-station: CTCS 线路切换车站前
          cbtc-before-switching-station: CBTC 线路切换车站前
          ctcs-before-open-line-switch: CTCS 线路区间切换点前
          cbtc-before-open-line-switch: CBTC 线路区间切换点前
          ctcs-far-from-open-line-switch: CTCS 线路距区间切换点较远处
          cbtc-far-from-open-line-switch: CBTC 线路距区间切换点较远处
          ctcs-before-neutral-section: CTCS 线路分相区前
          cbtc-before-neutral-section: CBTC 线路分相区前
          cbtc-downhill: CBTC 线路下坡区段
          cbtc-from-depot: 无 ATP 的车辆段内
          cbtc-from-unequipped-line: CBTC 区域外的非设备区
          cbtc-before-exit: CBTC 区域出口前
          cbtc-in-depot: 设有 ATP 的车辆段内
          cbtc-before-controller-boundary: CBTC 地面控制设备分界前
          cbtc-before-line-boundary: CBTC 线路分界前
          cbtc-before-intermittent-station: 设有点式级别的 CBTC 车站前
      train.parted: {en: The train has parted, zh: 列车解编, says: [列车解编, 列车未解编]}
      train.door_forced: {en: A door is forced open, zh: 车门被强行打开, says: [车门被强行打开, 车门未被强行打开]}
      train.rolls_free: {en: The holding brake has failed, zh: 保持制动失效, says: [保持制动失效, 保持制动有效]}
      train.feedback_delay: {unit: s, rest: 0.2 s, en: Delay of the brake feedback, zh: 制动反馈延时}
      train.wheel_error: {unit: "%", en: Error of the wheel diameter, zh: 轮径误差}
      driver.handle:
        choices: [neutral, drive, full_power, brake]
        en: "`drive` keeps under the permitted speed and calls at stops; `full_power` heeds only `driver.speed`"
        zh: 司机操纵方式
        short: 司机操纵
        states: {neutral: 手柄零位, drive: 正常驾驶, full_power: 最大牵引, brake: 制动}
      driver.speed: {unit: km/h, rest: 200 km/h, en: The speed that the driver aims for, zh: 司机目标速度}
      driver.overrun: {unit: m, en: How far past the stopping point the driver stops, zh: 司机停车偏差}
      service.speed: {unit: km/h, rest: 160 km/h, en: Running speed in the plan, zh: 计划运行速度}
      service.action:
        choices: [run, call, switch, turn_at_platform, turn_behind_platform]
        en: What the running plan asks at the next station
        zh: 下一站计划作业
        states: {run: 通过, call: 停站, switch: 切换制式, turn_at_platform: 站前折返, turn_behind_platform: 站后折返}
      service.dwell: {unit: s, rest: 6 s, en: Dwell time in the plan, zh: 计划停站时间}
      trackside.hidden: {choices: [none, announcement, execution, ctcs, cbtc, all], en: Balises that do not answer, zh: 被屏蔽的应答器,
        states: {none: 无, announcement: 预告应答器, execution: 执行应答器, ctcs: CTCS2+ATO 应答器, cbtc: CBTC 应答器, all: 全部}}
      trackside.radio_silent: {en: The radio is down, zh: 车地无线中断, says: [车地无线中断, 车地无线正常]}
      trackside.withheld: {choices: [none, ctcs, cbtc], en: The system whose ground equipment gives no authority, zh: 不提供行车许可的制式,
        states: {none: 无}}
      trackside.exit_red: {en: The station's exit signal is at danger, zh: 出站信号关闭,
        says: [出站信号关闭, 出站信号开放]}
      trackside.authority_ahead: {unit: m, en: Cuts the CBTC authority back to this far ahead (0 restores it), zh: 移动授权回撤至前方距离,
        short: 移动授权回撤后的前方距离}
      trackside.train_ahead: {unit: m, en: Stands a train of the other system this far ahead (0 removes it), zh: 前车距离}
      restriction.ahead: {unit: m, rest: 500 m, en: How far ahead the next temporary restriction will start, zh: 临时限速起点距离}
      restriction.length: {unit: m, rest: 200 m, en: Its length, zh: 临时限速长度}
      restriction.system: {choices: [both, ctcs, cbtc], en: Which system is told of it, zh: 接收临时限速的制式,
        states: {both: 两种制式}}
      restriction.speed: {unit: km/h, en: Imposes it at this speed (0 lifts it), zh: 临时限速值}
      platform.doors_forced: {en: A platform door is not locked, zh: 站台门状态丢失,
        says: [站台门状态丢失, 站台门状态正常]}
      platform.emergency_button: {en: The platform's emergency button is pressed, zh: 站台紧急关闭按钮按下,
        says: [站台紧急关闭按钮按下, 站台紧急关闭按钮未按下], short: 站台紧急关闭按钮}
      platform.interlock_released: {en: Supervision of the platform doors is overridden, zh: 站台门互锁解除,
        says: [站台门互锁解除, 站台门互锁未解除]}
  - prefix: ""
    kind: world
    signals:
      train.speed: {unit: km/h, en: "True speed, negative when rolling back", zh: 实际速度, short: 列车速度}
      train.position: {unit: m, en: "Position of the leading cab, which is its chainage up to the first break", zh: 车头里程}
      train.travelled: {unit: m, en: "Distance from where it was placed, less any rolled back", zh: 走行距离}
      train.jerk: {unit: m/s3, en: "Rate of change of acceleration, as a magnitude", zh: 冲击率}
      train.moving: {en: The train is moving, zh: 列车处于运动状态,
        says: [列车在运行, 列车静止], short: 列车运动状态}
      train.obeys: {choices: [none, a, b], en: The end that the vehicle obeys, zh: 车辆响应的一端,
        short: 车辆受控端, states: {none: 无}}
      train.emergency_brake: {en: The vehicle's emergency brake is on, zh: 车辆紧急制动,
        says: [列车处于紧急制动状态, 列车未处于紧急制动状态]}
      train.doors: {choices: [closed, opening, open, closing], en: The train's doors, zh: 车门状态,
        states: {closed: 关闭, opening: 正在打开, open: 打开, closing: 正在关闭}}
      train.speed_limit: {unit: km/h, en: The lowest limit under any part of the train, zh: 列车所在范围最低限速,
        short: 列车所在处限速}
      train.to_stop: {unit: m, en: Distance to the next platform's stopping point, zh: 距停车点距离}
      train.to_reversal: {unit: m, en: Distance to the reversal point, zh: 距折返点距离}
      train.to_announcement: {unit: m, en: Distance to the announcement point, zh: 距预告点距离}
      train.to_switch: {unit: m, en: Distance to the switch point, zh: 距切换点距离}
      train.to_boundary: {unit: m, en: Distance to the end of the old system's territory, zh: 距切换区终点边界距离,
        short: 距切换区边界距离}
      train.to_danger: {unit: m, en: "Distance to the signal, authority's end or train that it must stop short of", zh: 距危险点距离}
      train.at_platform: {en: Some part of the train is at a platform, zh: 列车位于站台区,
        says: [列车位于站台区, 列车不在站台区]}
      platform.doors: {choices: [closed, opening, open, closing], en: The platform doors, zh: 站台门状态,
        states: {closed: 关闭, opening: 正在打开, open: 打开, closing: 正在关闭}}
      platform.side: {choices: [left, right], en: Platform side as seen from the leading cab, zh: 站台侧,
        states: {left: 左侧, right: 右侧}}
