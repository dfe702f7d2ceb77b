# Statements are summaries in this project's words. The published text rules.
format: 1
id: VSTR
number: T/VSTR 022—2024
title:
  en: On-board equipment for CTCS2+ATO and CBTC cross-line operation
  zh: 适应 CTCS2+ATO 及 CBTC 跨线运行车载设备技术要求

reasons:
  general: &general
    en: A general aim with no criterion of its own; the detailed clauses bear on it.
    zh: 属总体目标，本身没有判据，由各具体条款体现。
  referenced: &referenced
    en: It rests on another standard, which the bench does not implement.
    zh: 取决于另一项标准，试验台未实现该标准。
  inspection: &inspection
    en: A matter of construction or installation, shown by inspection.
    zh: 属构造或安装事项，应以检查证实。
  ground: &ground
    en: It concerns ground equipment, which the bench plays or leaves out.
    zh: 针对地面设备；地面设备由试验台模拟或不在台上。
  design: &design
    en: A choice in the design of the line or project, shown by review.
    zh: 属线路或工程设计事项，应以评审证实。
  descriptive: &descriptive
    en: It describes or classifies, and gives nothing to measure.
    zh: 仅为描述或分类，没有可测内容。
  option: &option
    en: An option that the bench's signals and plans do not cover.
    zh: 属可选功能，试验台的信号和计划未涉及。

clauses:
  "5.1":
    level: shall
    method: outside
    en: The equipment lets one train run through between CTCS2+ATO and CBTC lines.
    zh: 装备本设备的列车能往返贯通两种制式的线路。
    reason: *general
  "5.2":
    level: shall
    method: outside
    en: Each unit conforms to its own part of TB/T 3598.
    zh: 两套设备各自遵守 TB/T 3598 的对应部分。
    reason: *referenced
  "5.3":
    level: shall
    method: outside
    en: The two units are separate, and hand over control, moving or stopped, through a safe link.
    zh: 两套设备彼此分立，借助安全链路在行进中或静止时移交控制。
    reason: *inspection
  "5.4":
    level: shall
    method: outside
    en: Trackside and radio in a switching area serve trains of both systems together.
    zh: 切换区的轨旁与无线设施同时服务两种制式的列车。
    reason: *ground
  "5.5":
    level: should
    method: test
    en: In a switching area each unit takes its running plan from its own dispatching centre and reports back to it.
    zh: 位于切换区时，每套设备由本制式的调度系统获得计划，并回报列车状况。
    part:
      en: "The on-board side: plan taken and status sent."
      zh: 车载一侧：获得计划并回报状态。
  "5.6":
    level: should
    method: test
    en: The train crosses between lines under automatic driving with a driver present (GoA2).
    zh: 跨线全程为有司机值守的自动驾驶（GoA2）。
  "5.7a":
    level: shall
    method: test
    en: Commands reach the vehicle through a switching unit; manual selection has priority; the controlling unit supervises the train, whatever happens to the standby unit.
    zh: 指令经切换单元送达车辆；人工选择优先；列车由控车方防护，备用方出故障也不受干扰。
  "5.7b":
    level: should
    method: outside
    en: The vehicle sees one simple, common interface.
    zh: 面向车辆只呈现一套简洁的公共接口。
    reason: *inspection
  "5.8":
    level: shall
    method: test
    en: An automatic change of ends takes 20 s at most, and the standby unit changes ends too.
    zh: 自动换端在 20 s 内结束，备用设备同步换到新的一端。
  "5.9":
    level: may
    method: outside
    en: Annex A can guide the design of a switching area.
    zh: 设计切换区时可借鉴附录 A。
    reason: *design
  "6.1":
    level: shall
    method: outside
    en: "The equipment has four parts: the two units, the output switching unit and the selector."
    zh: 整套设备分四部分：两套车载、输出切换单元和制式开关。
    reason: *inspection
  "6.2":
    level: shall
    method: test
    en: Both units run, read the vehicle and talk to each other cyclically; one alone commands the vehicle.
    zh: 两套设备都在运行、读取车辆状态并定时互通，发令的只有控车一方。
  "6.3":
    level: shall
    method: test
    en: A three-position selector, turned at standstill, rules switching. At AUTO a moving train switches once the driver confirms, and a display offers the other system only while that unit is healthy. In a fixed position the other system cannot be chosen.
    zh: 三位制式开关限静止时扳动。自动位下，行进中经司机确认才切换，且对方设备健康时显示屏才允许选它；固定位下不得选另一制式。
  "6.4":
    level: shall
    method: test
    en: The switching unit decides from the selector and the two claims who has control, tells both units, and passes that unit's outputs alone.
    zh: 切换单元依据开关位置和双方的控车请求裁定控车方，把结果告知双方，并只放行该方的输出。
  "6.5":
    level: shall
    method: test
    en: Each unit reads its own inputs, and both read the shared ones.
    zh: 专用输入各读各的，公共输入双方都读。
  "6.6":
    level: may
    method: outside
    en: Speed sensors, radar, accelerometers and antennas can serve both units.
    zh: 测速传感器、雷达、加速度计和天线允许两套设备合用。
    reason: *inspection
  "6.7":
    level: shall
    method: test
    en: The standby unit gives no commands and pays no heed to the vehicle's feedback.
    zh: 备用设备既不发指令，也不理会车辆回采。
  "7.1.1":
    level: shall
    method: test
    en: At each end, each unit tests itself at power-up and then runs a brake test that the driver selects. It is usable only when both have passed.
    zh: 两端的每套设备通电先自检，再由司机选择做制动试验；两项都通过才能投入使用。
  "7.1.2":
    level: shall
    method: test
    en: With the selector at CTCS-2, that unit starts up and can drive, whether or not the other is powered.
    zh: 开关在 CTCS-2 位时，无论另一套是否通电，CTCS 设备都能启动并驾驶。
  "7.1.3":
    level: shall
    method: test
    en: With the selector at CBTC, that unit starts up and can drive, whether or not the other is powered.
    zh: 开关在 CBTC 位时，无论另一套是否通电，CBTC 设备都能启动并驾驶。
  "7.1.4":
    level: shall
    method: test
    en: At AUTO with CTCS as the default, CTCS starts first, and CBTC once the driver selects it; each tells the other its state.
    zh: 自动位且缺省为 CTCS 时，CTCS 先启动，司机改选后 CBTC 再启动，双方互报状态。
  "7.1.5":
    level: shall
    method: test
    en: At AUTO with CBTC as the default, CBTC starts first, and CTCS once the driver selects it; each tells the other its state.
    zh: 自动位且缺省为 CBTC 时，CBTC 先启动，司机改选后 CTCS 再启动，双方互报状态。
  "7.1.6":
    level: may
    method: test
    en: At AUTO, with both units started and healthy, the driver can give control to either.
    zh: 自动位下两套设备均已启动且健康时，司机可任选其一控车。
  "7.2.1":
    level: shall
    method: test
    en: Switching on the move works under ATP and under ATO.
    zh: 人工驾驶和自动驾驶下都能在行进中切换。
  "7.2.2":
    level: shall
    method: test
    en: The equipment can switch on the move, and by hand at a standstill.
    zh: 既能行进中切换，也能静止时人工切换。
  "7.2.3":
    level: shall
    method: test
    en: The standby unit sends the switch point, its speed limit and the ATO effort; the controlling unit allows for them, so the train passes smoothly with no brake intervention.
    zh: 备用方告知切换点、该处限速及 ATO 出力，控车方据此控速，使列车平顺通过而不引发制动干预。
  "7.2.4":
    level: shall
    method: test
    en: The controlling display shows and sounds the announcement, the result and any reason for failure.
    zh: 预告、结果以及失败的缘由，都在控车方屏幕上呈现并伴有声音。
  "7.2.5":
    level: shall
    method: test
    en: At a switching station the arriving system works the doors and platform doors, and the switch waits until both are shut.
    zh: 在切换站，车门和站台门由进站时的制式操作，两者都关好后才切换。
  "7.2.6":
    level: shall
    method: test
    en: At AUTO the units switch by request and acknowledgement. If the link or the switch fails, the old system stays and stops the train normally inside the area.
    zh: 自动位下以请求与应答完成切换；链路中断或切换不成时维持原制式，并在切换区末端之前平稳停下。
  "7.3.1a":
    level: shall
    method: test
    en: From CBTC, passing the announcement point in the map starts the switch, and the units check its conditions together.
    zh: 由 CBTC 出发时，越过地图中的预告点即开始切换，双方共同核对条件。
  "7.3.1b":
    level: may
    method: outside
    en: The CBTC unit can use the running plan's destination to decide whether to switch.
    zh: CBTC 设备可依运行计划的目的站决定是否切换。
    reason: *option
  "7.3.2":
    level: shall
    method: test
    en: If the conditions hold, the CBTC display asks for confirmation at a set distance or time before the switch point.
    zh: 条件满足时，CBTC 屏幕按设定的提前距离或时间请司机确认。
  "7.3.3":
    level: shall
    method: test
    en: CTCS takes over at the switch point if the driver has confirmed and CBTC is not emergency braking; CBTC goes to standby.
    zh: 司机已确认且 CBTC 无紧急制动时，到切换点由 CTCS 接管，CBTC 退为备用。
  "7.3.4":
    level: shall
    method: test
    en: CTCS shows the success and drives on; CBTC keeps receiving trackside data within the area, without control.
    zh: CTCS 显示切换完成并继续驾驶；CBTC 在区内照常收取地面数据但不发令。
  "7.3.5":
    level: shall
    method: test
    en: On failure the CBTC display says so with an alarm, the train stops on its curve, and the driver then selects CTCS by hand.
    zh: 切换不成时 CBTC 屏幕告警，列车沿曲线停下，随后司机人工改选 CTCS。
  "7.4.1":
    level: shall
    method: test
    en: Following its plan, CBTC stops at the mark, opens and closes doors and platform doors, and prompts for the switch once the doors are shut.
    zh: CBTC 依计划对标停车，联动开、关车门与站台门，车门关好后才提示切换。
  "7.4.2":
    level: shall
    method: test
    en: Once the driver has switched, CTCS controls and CBTC stands by.
    zh: 司机切换之后，CTCS 控车，CBTC 备用。
  "7.4.3":
    level: shall
    method: test
    en: When departure is allowed CTCS flashes the start lamp, and ATO departs at the press of the button.
    zh: 允许出发时 CTCS 使启动灯闪动，按下按钮后由 ATO 起车。
  "7.4.4":
    level: shall
    method: test
    en: If the switch fails the train stays at the platform, and the driver selects CTCS by hand.
    zh: 切换不成则列车留在站台，再由司机人工改选 CTCS。
  "7.5.1a":
    level: shall
    method: test
    en: From CTCS, reading the announcement balise group starts the switch, and the units check its conditions together.
    zh: 由 CTCS 出发时，读到预告应答器组即开始切换，双方共同核对条件。
  "7.5.1b":
    level: may
    method: outside
    en: The CTCS unit can use the running plan's next station to decide whether to switch.
    zh: CTCS 设备可依运行计划的前方车站决定是否切换。
    reason: *option
  "7.5.2":
    level: shall
    method: test
    en: If the conditions hold, the CTCS display asks for confirmation at a set distance or time before the switch point.
    zh: 条件满足时，CTCS 屏幕按设定的提前距离或时间请司机确认。
  "7.5.3":
    level: shall
    method: test
    en: CBTC takes over at the execution balise group if the driver has confirmed and CTCS is not emergency braking; CTCS goes to standby.
    zh: 司机已确认且 CTCS 无紧急制动时，到执行应答器组由 CBTC 接管，CTCS 退为备用。
  "7.5.4":
    level: shall
    method: test
    en: CBTC shows the success and drives on its authority; CTCS keeps reading track codes and balises within the area, without control.
    zh: CBTC 显示切换完成并凭授权驾驶；CTCS 在区内照常读码和应答器但不发令。
  "7.5.5":
    level: shall
    method: test
    en: On failure the CTCS display says so with an alarm, the train stops on its curve, and the driver then selects CBTC by hand.
    zh: 切换不成时 CTCS 屏幕告警，列车沿曲线停下，随后司机人工改选 CBTC。
  "7.6.1":
    level: shall
    method: test
    en: Following its plan, CTCS stops at the mark, opens and closes doors and platform doors, and prompts for the switch once the doors are shut.
    zh: CTCS 依计划对标停车，联动开、关车门与站台门，车门关好后才提示切换。
  "7.6.2":
    level: shall
    method: test
    en: Once the driver has switched, CBTC controls and CTCS stands by.
    zh: 司机切换之后，CBTC 控车，CTCS 备用。
  "7.6.3":
    level: shall
    method: test
    en: When departure is allowed CBTC flashes the start lamp, and ATO departs at the press of the button.
    zh: 允许出发时 CBTC 使启动灯闪动，按下按钮后由 ATO 起车。
  "7.6.4":
    level: shall
    method: test
    en: If the switch fails the train stays at the platform, and the driver selects CBTC by hand.
    zh: 切换不成则列车留在站台，再由司机人工改选 CBTC。
  "8.1":
    level: shall
    method: test
    en: The CBTC display follows TB/T 3598.2 when in control; otherwise it is inactive and names CTCS as controlling.
    zh: CBTC 屏幕控车时遵循 TB/T 3598.2；备用时呈非激活并注明由 CTCS 控车。
    part:
      en: The standby display. The layout under TB/T 3598.2 is not checked.
      zh: 备用时的显示；不核对 TB/T 3598.2 的界面规定。
  "8.2":
    level: shall
    method: test
    en: The CTCS display follows TB/T 3598.1 when in control; otherwise it is inactive and names CBTC as controlling.
    zh: CTCS 屏幕控车时遵循 TB/T 3598.1；备用时呈非激活并注明由 CBTC 控车。
    part:
      en: The standby display. The layout under TB/T 3598.1 is not checked.
      zh: 备用时的显示；不核对 TB/T 3598.1 的界面规定。
  "8.3.1":
    level: shall
    method: test
    en: The CTCS display asks to confirm CBTC near the switch point, and at a station after the doors shut. A system key, if fitted, switches at any other standstill.
    zh: 临近切换点或在站关门后，CTCS 屏幕请司机确认改用 CBTC；如有制式键，其余静止场合可用它切换。
  "8.3.2":
    level: shall
    method: test
    en: The CBTC display asks to confirm CTCS near the switch point, and at a station after the doors shut. A system key, if fitted, switches at any other standstill.
    zh: 临近切换点或在站关门后，CBTC 屏幕请司机确认改用 CTCS；如有制式键，其余静止场合可用它切换。
  "8.4":
    level: should
    method: outside
    en: Both displays are within the driver's easy sight and reach.
    zh: 两块屏幕都让司机看得清、够得着。
    reason: *inspection
  "9.1.1":
    level: shall
    method: test
    en: The equipment works on DC 110 V, from 77 V to 137.5 V, and draws 1000 W at most. Its supply follows GB/T 25119.
    zh: 设备用直流 110 V，在 77 V 至 137.5 V 间均能工作，耗电至多 1000 W；电源特性依 GB/T 25119。
    part:
      en: Voltage range and power. The ripple, interruptions and surges of GB/T 25119 are not applied.
      zh: 电压范围与功率；不施加 GB/T 25119 的纹波、中断和浪涌。
  "9.1.2":
    level: shall
    method: test
    en: One master switch turns both units on and off together.
    zh: 一个总开关同时通断两套设备。
  "9.1.3":
    level: shall
    method: test
    en: Each unit also has a switch that turns it alone on and off.
    zh: 每套设备另有只管自身通断的开关。
  "9.2.1":
    level: may
    method: test
    en: Wires to the vehicle can be contacts, levels, PWM or a current loop.
    zh: 通往车辆的硬线可选接点、电平、PWM 或电流环。
    part:
      en: The kinds of wire that the rig has.
      zh: 试验台实际采用的接线方式。
  "9.2.2":
    level: shall
    method: test
    en: In service the switching unit connects and disconnects each unit's wires by itself.
    zh: 运营中各套设备的硬线由切换单元自行接入或撤出。
  "9.2.3":
    level: shall
    method: test
    en: At AUTO both units are on line and read the vehicle, while only the controlling one's commands get through.
    zh: 自动位下双方都在线并读取车辆状态，但只有控车方的指令送得出去。
  "9.2.4":
    level: shall
    method: test
    en: Both units send to the TCMS, and the vehicle uses only the controlling unit's data.
    zh: 双方都给 TCMS 发数据，车辆只采信控车方。
    part:
      en: "The on-board side: both send, and say who controls. The bench plays the vehicle."
      zh: 车载一侧：双方均发送并标明控车方；车辆由试验台模拟。
  "9.2.5":
    level: shall
    method: outside
    en: The CTCS unit's inputs and outputs follow TB/T 3598.1.
    zh: CTCS 设备的输入输出依 TB/T 3598.1。
    reason: *referenced
  "9.2.6":
    level: shall
    method: outside
    en: The CBTC unit's inputs and outputs follow TB/T 3598.2.
    zh: CBTC 设备的输入输出依 TB/T 3598.2。
    reason: *referenced
  "9.3.1":
    level: shall
    method: test
    en: The vehicle bus is TRDP or MVB.
    zh: 车辆总线为 TRDP 或 MVB 之一。
    part:
      en: Process data on the rig's bus; no conformance test of the bus itself.
      zh: 试验台所接总线上的过程数据；不做总线一致性测试。
  "9.3.2":
    level: shall
    method: test
    en: Each unit tells the vehicle whether it controls, and never do both at one end say yes.
    zh: 每套设备告知车辆自己是否控车，同一端不会两套都称控车。
  "9.3.3":
    level: shall
    method: test
    en: Both units stay on line on the TCMS network, and the vehicle obeys only the controlling one.
    zh: 双方在 TCMS 网络上始终在线，车辆只听从控车方。
    part:
      en: The on-board side. The bench plays the vehicle.
      zh: 车载一侧；车辆由试验台模拟。
  "9.4.1":
    level: shall
    method: outside
    en: Train-to-ground radio follows TB/T 3598.
    zh: 车地无线依 TB/T 3598。
    reason: *referenced
  "9.4.2":
    level: shall
    method: outside
    en: An antenna that both units share is multi-mode.
    zh: 合用的天线须为多模天线。
    reason: *inspection
  "9.5.1":
    level: shall
    method: test
    en: The link between the units uses a safety protocol.
    zh: 两套设备之间的链路使用安全协议。
    part:
      en: Corruption, loss, repetition, reordering and reflection. The frame has no time stamp, so defence against delay is not shown.
      zh: 损坏、丢失、重复、乱序和反射；帧内没有时间戳，无法证明对延迟的防护。
  "9.5.2":
    level: may
    method: test
    en: The link can be serial or a network, and can carry switch commands, the switch point, speeds, effort, numbers, state, mode, texts and a heartbeat.
    zh: 链路可为串口或网络，可传切换指令、切换点、速度、出力、编号、状态、模式、文本和心跳。
    part:
      en: The link that the rig has. Text numbers are not checked.
      zh: 试验台实际采用的链路；未检查文本编号。
  "9.5.3":
    level: shall
    method: test
    en: The link's protocol is that of Annex B.
    zh: 链路协议即附录 B 所定协议。
  "9.6a":
    level: shall
    method: test
    en: Each unit records its state, its inputs and outputs, and what the other unit sends.
    zh: 每套设备记下自身状态、输入输出和对方发来的数据。
    part:
      en: That each recorder holds the switch and the other unit's data; not its whole content.
      zh: 记录器存有切换事件和对方数据；不核对全部内容。
  "9.6b":
    level: should
    method: outside
    en: Each unit has a recorder of its own.
    zh: 两套设备各用各的记录器。
    reason: *inspection
  "10.1":
    level: shall
    method: test
    en: The output switching unit is fail-safe.
    zh: 输出切换单元出故障时倒向安全。
    part:
      en: Safe outputs for faults at its terminals. Faults inside it need the safety case.
      zh: 端子处故障下输出安全；内部故障须由安全论证说明。
  "10.2":
    level: shall
    method: test
    en: Switching between systems is fail-safe.
    zh: 制式切换出故障时倒向安全。
    part:
      en: The faults that the cases inject. It is no safety case.
      zh: 用例所注入的故障；不能代替安全论证。
  "10.3":
    level: shall
    method: outside
    en: The CTCS unit's RAMS follows TB/T 3598.1.
    zh: CTCS 设备的 RAMS 依 TB/T 3598.1。
    reason: *referenced
  "10.4":
    level: shall
    method: outside
    en: The CBTC unit's RAMS follows TB/T 3598.2.
    zh: CBTC 设备的 RAMS 依 TB/T 3598.2。
    reason: *referenced
  "A.1.1":
    level: shall
    method: outside
    en: A switching area lies in a station, for stopped switching, or between stations, for switching on the move.
    zh: 切换区或在站内（供静止切换），或在区间（供行进中切换）。
    reason: *descriptive
  "A.1.2":
    level: shall
    method: outside
    en: A station's switching area spans its tracks, approach and exit, sized for speed, line, train and radio set-up.
    zh: 站内切换区含股道及其前后区段，大小视速度、线路、车辆和建链用时而定。
    reason: *design
  "A.1.3":
    level: shall
    method: layout
    en: A switching area between stations holds no neutral section.
    zh: 区间的切换区内不得有电分相。
  "A.1.4":
    level: shall
    method: outside
    en: The area has track circuits, balises, axle counters, signals and point machines.
    zh: 区内装有轨道电路、应答器、计轴器、信号机和转辙机。
    reason: *ground
  "A.1.5":
    level: shall
    method: outside
    en: The radio of both lines covers the whole area.
    zh: 两条线的无线网都覆盖整个切换区。
    reason: *ground
  "A.1.6":
    level: shall
    method: outside
    en: Track circuits in the area send CTCS-2 codes.
    zh: 区内轨道电路按 CTCS-2 规则给码。
    reason: *ground
  "A.1.7":
    level: shall
    method: outside
    en: Balises in the area send CTCS-2 telegrams.
    zh: 区内应答器的报文按 CTCS-2 规则编制。
    reason: *ground
  "A.1.8":
    level: shall
    method: outside
    en: The data of both systems include the area.
    zh: 两种制式的线路数据都涵盖切换区。
    reason: *design
  "A.1.9":
    level: shall
    method: outside
    en: A marker board stands ahead of the area's boundary.
    zh: 切换区界前立有标志牌。
    reason: *ground
  "A.1.10":
    level: shall
    method: test
    en: In the area each unit keeps to its most restrictive speed, and the switch happens below the lower of the two permitted speeds.
    zh: 区内各设备守住自己最严的限速，切换时车速低于双方允许速度中的较小者。
  "A.1.11a":
    level: shall
    method: test
    en: While switching, the units exchange permitted speeds cyclically, and the controlling one slows to the lower.
    zh: 切换期间双方定时互告允许速度，控车方把车速压到较小者。
  "A.1.11b":
    level: should
    method: outside
    en: The area holds no drop in line speed.
    zh: 切换区内线路限速不下降。
    reason: *design
  "A.1.11c":
    level: may
    method: outside
    en: The CTCS emergency intervention speed can serve as CBTC's ceiling in the area.
    zh: 区内可把 CTCS 的紧急干预速度当作 CBTC 的速度上限。
    reason: *design
  "A.1.12":
    level: shall
    method: layout
    en: The announcement and execution balises are more than 5 s apart at top speed.
    zh: 以最高速度计，预告与执行应答器相隔超过 5 s 的行程。
  "A.1.13":
    level: shall
    method: layout
    en: The area is long enough for radio set-up, the run from announcement to execution, a service-brake stop after a failure, and a margin.
    zh: 切换区长度容得下建链行程、预告至执行的间距、失败后的常用制动距离和防护余量。
  "A.2.1":
    level: shall
    method: outside
    en: Balise telegrams follow TB/T 3484 for CTCS and T/CAMET 04011.1 for CBTC.
    zh: 应答器报文，CTCS 依 TB/T 3484，CBTC 依 T/CAMET 04011.1。
    reason: *referenced
  "A.2.2a":
    level: shall
    method: test
    en: Each unit reads both systems' balises. CTCS discards CBTC packets, and CBTC uses CTCS balises only to correct its position.
    zh: 两套设备都读得懂两种应答器：CTCS 舍弃 CBTC 的信息包，CBTC 只拿 CTCS 应答器校正位置。
    part:
      en: Balises as the stimulator presents them; not the air gap or the telegram's coding.
      zh: 激励器给出的应答器信息；不含空气间隙与报文编码。
  "A.2.2b":
    level: may
    method: outside
    en: The two systems can share their stopping and positioning balises.
    zh: 两种制式的停车、定位应答器允许合设。
    reason: *design
  "A.2.3":
    level: should
    method: layout
    en: In a typical station, stopping balises lie 1.3–3.5 m, 25–35 m and 70–100 m from the mark for CBTC, and at 10 m, 40 m and mid-platform for CTCS.
    zh: 典型车站中，停车应答器距停车点：CBTC 为 1.3–3.5 m、25–35 m、70–100 m；CTCS 为 10 m、40 m 及站台中部。
  "A.2.4":
    level: may
    method: outside
    en: A figure shows a typical switching area between stations.
    zh: 以图示给出区间切换区的典型做法。
    reason: *descriptive
  "B.1":
    level: shall
    method: test
    en: Link frames have the fields, sizes and values of the annex's table, with a sequence number and a CRC-32.
    zh: 链路帧的字段、长度和取值与附表一致，带序号和 CRC-32。
  "B.2.1":
    level: shall
    method: test
    en: Values of several bytes go most significant byte first.
    zh: 多字节数值高位字节在前。
  "B.2.2":
    level: shall
    method: test
    en: A receiver checks every field, and drops a frame in which any is illegal.
    zh: 收方逐字段校验，任一字段非法即整帧作废。
  "B.2.3":
    level: shall
    method: test
    en: Frames are sent cyclically.
    zh: 帧按固定节拍发出。
