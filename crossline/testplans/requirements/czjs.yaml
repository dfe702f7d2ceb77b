# Statements are summaries in this project's words. The published text rules.
format: 1
id: CZJS
number: CZJS/T 0028—2015
title:
  en: "CBTC signalling for urban rail: the ATP subsystem"
  zh: 城市轨道交通 CBTC 信号系统 ATP 子系统规范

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
  system: &system
    en: It needs real ground systems, or other trains or lines than the bench plays.
    zh: 需要真实地面系统，或试验台未模拟的列车与线路。
  safety: &safety
    en: Shown by the safety case and its assessment, not at the terminals.
    zh: 应由安全论证及其评估证实，无法在端子处判定。
  radio: &radio
    en: The radio, balise and track-signal interfaces lie beyond the maker's adapters, where the bench stops.
    zh: 无线、应答器和轨道信号接口位于厂家适配器之后，不在试验台范围内。
  reliability: &reliability
    en: A reliability figure, shown by analysis and service records.
    zh: 属可靠性指标，应以分析和运用记录证实。
  electrical: &electrical
    en: It needs an EMC, insulation or electrical safety laboratory.
    zh: 需要电磁兼容、绝缘或电气安全实验室。
  climate: &climate
    en: It needs environmental test equipment.
    zh: 需要环境试验设备。
  intermittent: &intermittent
    en: The bench does not play CBTC's intermittent level.
    zh: 试验台不模拟 CBTC 点式级别。
  depot: &depot
    en: The bench plays no depot or unequipped line; entry from and exit to CTCS are tested under VSTR 7.3 to 7.6.
    zh: 试验台不模拟段场和无设备区；与 CTCS 之间的进出按 VSTR 7.3 至 7.6 试验。
  maintenance: &maintenance
    en: It needs the maker's maintenance tools or equipment that is not on the bench.
    zh: 需要厂家维护工具或台上没有的设备。
  wheels: &wheels
    en: The bench plays no wheel slip or wear.
    zh: 试验台不模拟车轮空转、滑行和磨耗。
  screen: &screen
    en: Shown by looking at and using the display.
    zh: 应通过查看和操作显示屏证实。
  wires: &wires
    en: The plans use these wires, but none checks the full list or that a circuit is vital.
    zh: 各计划用到这些连线，但不核对清单是否齐全，也不判定电路是否为安全型。

clauses:
  "1.4":
    level: shall
    method: outside
    en: The design also obeys the mandatory national standards.
    zh: 设计还须遵守国家强制标准。
    reason: *referenced
  "4.1":
    level: shall
    method: outside
    en: ATP keeps trains safe by spacing, overspeed protection and door supervision.
    zh: ATP 靠间隔、超速和车门三方面的防护保障行车。
    reason: *general
  "4.2":
    level: shall
    method: outside
    en: On-board equipment can work 24 h a day, and ground equipment without a break.
    zh: 车载能全天工作，地面能常年不停。
    reason: *reliability
  "4.3a":
    level: shall
    method: outside
    en: The two ends back each other up, unless each is 2-out-of-3 or double 2-out-of-2.
    zh: 两端互为冗余，除非各端自身已是三取二或二乘二取二。
    reason: *inspection
  "4.3b":
    level: should
    method: outside
    en: Each end has a unit.
    zh: 每端各装一套。
    reason: *inspection
  "4.4":
    level: shall
    method: outside
    en: The desk has buttons, lamps and a colour LCD of at least 640 × 480.
    zh: 司机台有按钮、指示灯和不低于 640 × 480 的彩色液晶屏。
    reason: *inspection
  "4.5":
    level: shall
    method: outside
    en: There are controls for mode, turnback (with a lamp), confirmation and isolation.
    zh: 设有模式、折返（带灯）、确认和切除的操作件。
    reason: *inspection
  "4.6":
    level: shall
    method: outside
    en: ATP suits fixed formations, running one way or both.
    zh: ATP 适用于单向或双向运行的固定编组。
    reason: *system
  "4.7":
    level: may
    method: outside
    en: ATP can suit variable and mixed formations.
    zh: ATP 可适用于可变编组和混合编组。
    reason: *system
  "4.8":
    level: shall
    method: outside
    en: Trains of different performance can share a line.
    zh: 性能各异的列车能同线运行。
    reason: *system
  "4.9":
    level: should
    method: outside
    en: The ground locates trains both by their reports and by track detection.
    zh: 地面兼用位置报告和占用检测来定位列车。
    reason: *ground
  "4.10":
    level: shall
    method: outside
    en: Passing from one ground controller to the next does not disturb the train.
    zh: 在相邻地面控制区之间过渡不干扰行车。
    reason: *system
  "4.11":
    level: shall
    method: outside
    en: "ATP has three levels: continuous moving block, intermittent fixed block, and interlocking with a speed cap."
    zh: ATP 分三级：连续式移动闭塞、点式固定闭塞和带限速的联锁级。
    reason: *intermittent
  "4.12":
    level: shall
    method: outside
    en: The unit has RM and CM, and AM where ATO is fitted.
    zh: 车载有 RM 和 CM，装了 ATO 的还有 AM。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.17.1.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.17.1。
  "4.13":
    level: shall
    method: outside
    en: ATP can be isolated, leaving the train to the driver.
    zh: ATP 能被切除，列车全凭司机驾驶。
    reason:
      en: No case decides this clause as a whole. For related tests see SHJX C.1.3.
      zh: 没有用例对本条作整体判定；相关试验见 SHJX C.1.3。
  "4.14":
    level: should
    method: outside
    en: The train can turn back unattended.
    zh: 列车能在无人时折返。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.19.5.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.19.5。
  "4.15":
    level: shall
    method: outside
    en: Depots with train movements have overspeed protection.
    zh: 按列车方式作业的段场有超速防护。
    reason: *depot
  "4.16":
    level: shall
    method: outside
    en: Train and ground can set their clocks by ATS.
    zh: 车载与地面能向 ATS 对时。
    reason: *system
  "4.17":
    level: shall
    method: outside
    en: Equipment stays within the vehicle and structure gauges.
    zh: 设备不越车辆限界和设备限界。
    reason: *inspection
  "5.1":
    level: shall
    method: outside
    en: On-board equipment stands the environment of GB/T 25119.
    zh: 车载设备耐受 GB/T 25119 的环境。
    reason: *climate
  "5.2":
    level: shall
    method: outside
    en: On-board equipment stands the shock and vibration of GB/T 21563.
    zh: 车载设备耐受 GB/T 21563 的冲击振动。
    reason: *climate
  "5.3":
    level: shall
    method: outside
    en: Enclosures reach IP52 in cabinets, IP32 on the desk and IP65 outside.
    zh: 外壳防护：柜内 IP52，司机台 IP32，车外 IP65。
    reason: *climate
  "5.4":
    level: shall
    method: outside
    en: Ground equipment reaches class 3 of TB/T 2953.
    zh: 地面设备达到 TB/T 2953 的 3 类。
    reason: *climate
  "5.5":
    level: shall
    method: outside
    en: Ground equipment stands the vibration of TB/T 2846.
    zh: 地面设备耐受 TB/T 2846 的振动。
    reason: *climate
  "5.6":
    level: shall
    method: outside
    en: In unusual surroundings ATP stays safe and dependable, with added measures if need be.
    zh: 特殊环境下 ATP 仍安全可信，必要时另加措施。
    reason: *climate
  "6.1.1":
    level: shall
    method: outside
    en: Safety functions reach SIL 4.
    zh: 安全功能达到 SIL 4。
    reason: *safety
  "6.1.2":
    level: shall
    method: outside
    en: ATP is fail-safe.
    zh: ATP 出故障时倒向安全。
    reason: *safety
  "6.1.3":
    level: shall
    method: outside
    en: The architecture is double 2-out-of-2, or 2-out-of-3.
    zh: 架构为二乘二取二或三取二。
    reason: *safety
  "6.1.4":
    level: shall
    method: outside
    en: Safety data travel as GB/T 24339 requires.
    zh: 安全数据的传送依 GB/T 24339。
    reason: *safety
  "6.2.1":
    level: shall
    method: outside
    en: On-board MTBF is at least 100,000 h.
    zh: 车载 MTBF 至少十万小时。
    reason: *reliability
  "6.2.2":
    level: shall
    method: outside
    en: Ground MTBF is at least 100,000 h.
    zh: 地面 MTBF 至少十万小时。
    reason: *reliability
  "6.2.3":
    level: shall
    method: outside
    en: Availability is at least 99.99 %.
    zh: 可用度至少 99.99 %。
    reason: *reliability
  "6.2.4":
    level: shall
    method: outside
    en: The equipment is designed to last 15 years.
    zh: 按使用 15 年设计。
    reason: *reliability
  "6.3.1":
    level: shall
    method: outside
    en: ATP can be diagnosed, by itself or from afar.
    zh: ATP 能自行或远程诊断。
    reason: *maintenance
  "6.3.2":
    level: shall
    method: outside
    en: MTTR is within 30 min on board, 45 min at stations and 4 h at the trackside.
    zh: MTTR 上限：车载 30 min，车站 45 min，轨旁 4 h。
    reason: *reliability
  "6.3.3":
    level: shall
    method: outside
    en: ATP keeps dated records of its working for the time in Annex A.
    zh: ATP 保存带时标的运行记录，时长见附录 A。
    reason: *maintenance
  "6.3.4":
    level: shall
    method: outside
    en: Records can be read, printed and sent on.
    zh: 记录能查看、打印和转发。
    reason: *maintenance
  "6.4.1":
    level: shall
    method: outside
    en: Design headway and journey speed allow for line, train, dwell, driver, accuracy and delays.
    zh: 设计间隔和旅速要计入线路、车辆、停站、司机、精度与各项延时。
    reason: *design
  "6.5.1":
    level: shall
    method: test
    en: A command starts to act within 1 s, ground data are processed within 0.75 s, and the emergency brake is commanded within 0.75 s of recognising a safety fault.
    zh: 指令 1 s 内开始执行；地面信息 0.75 s 内处理完；认定安全故障后 0.75 s 内发出紧急制动。
  "6.5.2":
    level: shall
    method: test
    en: The unit starts in under 60 s from power-on.
    zh: 通电后不到 60 s 即启动完毕。
  "7.1.1":
    level: shall
    method: outside
    en: In CBTC territory ATP knows the train's speed, direction and both ends' positions.
    zh: 在 CBTC 区内 ATP 掌握车速、方向和首尾位置。
    reason:
      en: No case decides this clause as a whole. For related tests see SHJX 5.1.3e.
      zh: 没有用例对本条作整体判定；相关试验见 SHJX 5.1.3e。
  "7.1.2":
    level: shall
    method: outside
    en: Speed is measured redundantly, cross-checked and watched for open circuits.
    zh: 测速有冗余、互相比对，并监视断线。
    reason: *inspection
  "7.1.3":
    level: shall
    method: outside
    en: Speed measurement is as fine and as accurate as Annex A says.
    zh: 测速的分辨力和准确度达到附录 A。
    reason:
      en: No case decides this clause as a whole. For related tests see SHJX 5.1.3e.
      zh: 没有用例对本条作整体判定；相关试验见 SHJX 5.1.3e。
  "7.1.4":
    level: shall
    method: test
    en: On entering CBTC territory, or after a fault, the unit locates itself from balises.
    zh: 驶入 CBTC 区或故障恢复后，车载凭应答器自行取得定位。
    part:
      en: After a start with no position.
      zh: 无定位启动后的初始定位。
  "7.1.5":
    level: shall
    method: outside
    en: The unit detects slip and slide, and corrects speed and position.
    zh: 车载能发现空转、滑行，并修正速度和位置。
    reason: *wheels
  "7.1.6":
    level: shall
    method: outside
    en: Balises are placed so that a train is located before the main line, and again after a junction.
    zh: 应答器的布点使列车上正线前已定位，过分歧后再定位。
    reason: *design
  "7.1.7":
    level: should
    method: outside
    en: Wheel wear is compensated automatically.
    zh: 轮径磨耗自动补偿。
    reason: *wheels
  "7.1.8":
    level: shall
    method: test
    en: "The unit detects standstill: 1 km/h or less for 2 s."
    zh: 车载能判定零速：不超过 1 km/h 并保持 2 s。
  "7.2.1":
    level: shall
    method: outside
    en: A continuous braking curve prevents overspeed and keeps trains apart.
    zh: 以连续制动曲线防超速、保间隔。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.2.4, CZJS 7.5.1.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.2.4、CZJS 7.5.1。
  "7.2.2":
    level: shall
    method: outside
    en: The braking model allows for uncertainty, length, delays, acceleration, guaranteed braking and gradient.
    zh: 制动模型计入不确定度、车长、延时、加速度、保证制动率和坡度。
    reason: *safety
  "7.2.3":
    level: shall
    method: outside
    en: The model's parameters are set for each project and kind of train.
    zh: 模型参数按工程和车型分别取定。
    reason: *design
  "7.2.4":
    level: shall
    method: test
    en: A protected train passes neither its speed limit nor the end of its authority.
    zh: 受防护的列车既不冲破限速，也不越过授权末端。
  "7.2.5":
    level: shall
    method: test
    en: An emergency brake, once applied, holds until the train has stopped.
    zh: 紧急制动一经施加，须保持到车停。
  "7.2.6":
    level: should
    method: test
    en: After the stop, the emergency brake releases by itself if its cause has gone.
    zh: 车停且起因消失后，紧急制动自行撤除。
  "7.3.1":
    level: shall
    method: outside
    en: ATS can set and lift temporary restrictions, which are stored.
    zh: 临时限速由 ATS 下达和撤销，并被保存。
    reason: *ground
  "7.3.2":
    level: shall
    method: test
    en: At CBTC level the train keeps to a temporary restriction throughout.
    zh: CBTC 级别下列车全程守住临时限速。
  "7.3.3":
    level: shall
    method: outside
    en: The manager of restrictions stays in touch with ATS.
    zh: 管限速的地面设备与 ATS 不断联。
    reason: *ground
  "7.3.4":
    level: shall
    method: outside
    en: After a restart, restrictions are confirmed by a person at ATS before use.
    zh: 重启后限速须经人在 ATS 上确认才生效。
    reason: *ground
  "7.4.1":
    level: shall
    method: outside
    en: An authority follows from positions, routes, trains ahead, platforms, buffer stops and closures.
    zh: 授权由位置、进路、前车、站台、车挡和封锁情况决定。
    reason: *ground
  "7.4.2":
    level: shall
    method: outside
    en: The ground works out and sends authorities cyclically.
    zh: 地面定时算出并下发授权。
    reason: *ground
  "7.4.3":
    level: shall
    method: outside
    en: Before a train rises to CBTC level, the ground proves that its path is clear.
    zh: 列车升入 CBTC 级别之前，地面先证实前方无车。
    reason: *ground
  "7.4.4":
    level: shall
    method: test
    en: If a shortened authority leaves the train above its new curve, the unit brakes at once.
    zh: 授权缩短致使车速高于新曲线时，车载马上制动。
  "7.4.5":
    level: shall
    method: outside
    en: At the intermittent level an authority lasts until the next, or long enough not to hinder running.
    zh: 点式级别的授权沿用到下一个，若有时限则不妨碍正常行车。
    reason: *intermittent
  "7.4.6":
    level: shall
    method: test
    en: Train and ground each go to a safe state when the other's data are too old.
    zh: 车、地任一方发现对方信息过期，即转入安全状态。
    part:
      en: The on-board side, item a).
      zh: 车载一侧，即 a) 项。
  "7.5.1":
    level: shall
    method: test
    en: The unit supervises its speed curve at all times, and brakes at once above it.
    zh: 车载时刻对照速度曲线，一旦超出马上制动。
  "7.5.2":
    level: shall
    method: test
    en: The limit is the strictest of line, temporary, train and mode limits and the authority, over the train's whole length.
    zh: 限速取线路、临时、车辆、模式限速及授权中最严者，并对全车长有效。
    part:
      en: Line, temporary and mode limits and the authority. The train's own top speed is not reached.
      zh: 线路、临时、模式限速及移动授权；未验证列车构造限速。
  "7.5.3":
    level: shall
    method: test
    en: The platform's limit holds from the front's entry until the rear has left.
    zh: 从车头进站台到车尾出站台，都守住站台限速。
  "7.6.1":
    level: shall
    method: test
    en: A train stopped at a signal cannot move until the signal is known to be clear.
    zh: 停在信号机前的列车，未证实信号开放就不能动。
    part:
      en: At CBTC level.
      zh: CBTC 级别。
  "7.6.2":
    level: should
    method: outside
    en: At the intermittent level a train at a platform receives the signal ahead continuously.
    zh: 点式级别下，站停列车能不间断获知前方信号。
    reason: *intermittent
  "7.6.3":
    level: may
    method: outside
    en: Without that, the driver can confirm the signal and run under release protection.
    zh: 否则可由司机确认信号后按开口防护运行。
    reason: *intermittent
  "7.7.1":
    level: shall
    method: outside
    en: All trains in CBTC territory are kept apart.
    zh: CBTC 区内各车之间都保持安全距离。
    reason: *ground
  "7.7.2":
    level: shall
    method: outside
    en: Authorities follow line data and routes, and keep following trains apart.
    zh: 授权依线路数据和进路给出，使前后车隔开。
    reason: *ground
  "7.7.3":
    level: shall
    method: outside
    en: Occupancy and train positions are detected without a break.
    zh: 占用情况和列车位置被不间断地检测。
    reason: *ground
  "7.7.4":
    level: shall
    method: outside
    en: Spacing assumes that the train ahead stops dead.
    zh: 间隔按前车瞬间停住来算。
    reason: *ground
  "7.7.5":
    level: shall
    method: outside
    en: A rescue train can approach in RM, protected from those behind.
    zh: 救援车能以 RM 靠近，并受到对后车的防护。
    reason: *ground
  "7.7.6a":
    level: shall
    method: outside
    en: An unequipped or failed train is protected by track detection or rules, and authorities end short of its section.
    zh: 无车载或车载失效的列车靠占用检测或规章防护，后车授权不进入其区段。
    reason: *ground
  "7.7.6b":
    level: should
    method: outside
    en: One free section is left behind such a train.
    zh: 此类列车之后再空出一个区段。
    reason: *ground
  "7.7.7":
    level: shall
    method: outside
    en: Rollback is allowed for on the steepest gradient at any load.
    zh: 最陡坡道、任何载荷下的后溜都有防护。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.8.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.8。
  "7.7.8":
    level: shall
    method: outside
    en: A hold at a platform withholds the authority to leave, without hindering arrival.
    zh: 扣车时不给出站授权，但不妨碍进站。
    reason: *ground
  "7.7.9":
    level: shall
    method: outside
    en: A train enters a platform only with its doors locked and no emergency button pressed.
    zh: 站台门锁好且无人按紧急按钮，列车才能进站台。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.14.1, CZJS 7.15.2.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.14.1、CZJS 7.15.2。
  "7.7.10":
    level: should
    method: outside
    en: A train leaves only with authority to clear the whole platform.
    zh: 授权够整列出清站台才放行。
    reason: *ground
  "7.8":
    level: shall
    method: test
    en: Rolling back too far or too fast brings an alarm and the emergency brake at once.
    zh: 后退过远或过快，马上告警并紧急制动。
    part:
      en: Rolling back too far. The limit on the speed of a rollback is not reached.
      zh: 退行距离超限；未验证退行速度超限。
  "7.9.1":
    level: shall
    method: test
    en: Loss of train integrity brings the emergency brake and a message on the display.
    zh: 列车完整性一旦失去，即紧急制动并在屏幕上告知。
  "7.9.2":
    level: shall
    method: test
    en: The train then cannot run until the fault is mended.
    zh: 此后故障不排除，列车就不能再走。
  "7.10.1":
    level: shall
    method: outside
    en: ATP knows the boundary before entering CBTC territory.
    zh: 驶入 CBTC 区之前 ATP 已知其边界。
    reason: *depot
  "7.10.2":
    level: shall
    method: outside
    en: Entry can be from a depot, a failed area or unequipped line, or on to a test track.
    zh: 驶入的情形有出段、离开故障区、离开无设备区和上试车线。
    reason: *depot
  "7.10.3":
    level: shall
    method: outside
    en: Before entry the unit, its interfaces, integrity and radio are checked, and the result shown.
    zh: 驶入前检查车载、接口、完整性和无线，并给出结果。
    reason: *depot
  "7.10.4":
    level: shall
    method: outside
    en: A train shunting out of a depot changes to CM or AM on the transfer track.
    zh: 调车出段的列车在转换轨改为 CM 或 AM。
    reason: *depot
  "7.10.5":
    level: shall
    method: outside
    en: In a depot with ATP, a departing train changes to CM or AM, and can do so before it leaves.
    zh: 在有 ATP 的段场，出段列车改为 CM 或 AM，且可提前进行。
    reason: *depot
  "7.10.6":
    level: shall
    method: outside
    en: From the transfer track, CBTC level needs a position, the level selected and an authority.
    zh: 自转换轨升入 CBTC 级别，须有定位、已选该级别并有授权。
    reason: *depot
  "7.10.7":
    level: may
    method: outside
    en: The level can rise on entry without a stop.
    zh: 驶入时升级可以不停车。
    reason: *depot
  "7.11.1":
    level: shall
    method: outside
    en: ATP knows the boundary before leaving CBTC territory, and warns of it.
    zh: 驶出 CBTC 区之前 ATP 已知其边界并预先提醒。
    reason: *depot
  "7.11.2":
    level: may
    method: outside
    en: On leaving, the unit can change to RM once the driver confirms.
    zh: 驶出时经司机确认可改为 RM。
    reason: *depot
  "7.11.3":
    level: may
    method: outside
    en: That change can be made on the move.
    zh: 该转换可在行进中完成。
    reason: *depot
  "7.12.1":
    level: shall
    method: test
    en: In CM and AM, doors on the right side are enabled only at standstill at the mark.
    zh: CM、AM 下，只有对标且零速才给出应开一侧的门允许。
  "7.12.2":
    level: should
    method: test
    en: Doors are enabled only with a brake applied.
    zh: 制动已施加才给门允许。
  "7.13.1":
    level: shall
    method: test
    en: The unit watches whether the doors are open or shut.
    zh: 车载监视车门是开是关。
  "7.13.2":
    level: may
    method: test
    en: If doors open on the move in CM or AM, ATP can brake, cut traction, or run on to the next station.
    zh: CM、AM 行进中门未锁好，ATP 可制动、断牵引或续行到下一站。
  "7.13.3":
    level: shall
    method: test
    en: In CM and AM the train departs only with doors closed and locked, unless they are bypassed.
    zh: CM、AM 下门关好锁好才能起车，旁路时不在此限。
    part:
      en: With no door bypass.
      zh: 不含车门旁路。
  "7.13.4":
    level: shall
    method: test
    en: In RM, a door not closed and locked cuts traction or brings the emergency brake.
    zh: RM 下门未关好锁好，即断牵引或紧急制动。
  "7.14.1":
    level: shall
    method: test
    en: Unlocked platform doors bar entering, moving in or leaving the platform, but their normal working never brakes a standing train.
    zh: 站台门未锁好时不得进出站台或在其中移动；其正常开合不会使停稳的列车紧急制动。
  "7.14.2a":
    level: shall
    method: test
    en: At CBTC level platform doors work together with the train's.
    zh: CBTC 级别下站台门随车门一同开合。
  "7.14.2b":
    level: should
    method: outside
    en: At the intermittent level they do so too.
    zh: 点式级别下也同样联动。
    reason: *intermittent
  "7.14.3":
    level: shall
    method: test
    en: Only the platform doors facing the right side's train doors are opened.
    zh: 只开正对应开一侧车门的站台门。
    part:
      en: The right side is enabled, and no platform door is asked for off the mark. Single doors are not matched to the train's.
      zh: 仅允许规定侧开门，未停准时不请求开站台门；未逐门核对与车门的对应关系。
  "7.15.1":
    level: shall
    method: test
    en: ATP watches the platform's emergency buttons.
    zh: ATP 监视站台紧急按钮。
    part:
      en: "The on-board part: the unit acts on the state that the ground sends."
      zh: 车载部分：按地面送来的状态动作。
  "7.15.2":
    level: shall
    method: test
    en: With a button pressed, the unit bars entering, moving in or leaving the platform, braking if need be.
    zh: 按钮按下期间，车载不让列车进出站台或在其中移动，必要时紧急制动。
    part:
      en: The on-board part.
      zh: 车载部分。
  "7.16.1":
    level: shall
    method: outside
    en: Unexpected movement, equipment faults and long radio loss raise an alarm, and the emergency brake where safety is at stake.
    zh: 意外移动、设备故障和长时间断联都告警，关乎安全的还紧急制动。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.8, CZJS 7.18.3, CZJS 7.18.5.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.8、CZJS 7.18.3、CZJS 7.18.5。
  "7.16.2a":
    level: shall
    method: test
    en: The daily check includes a test of the emergency brake.
    zh: 每日检查中含紧急制动试验。
  "7.16.2b":
    level: should
    method: outside
    en: The daily check also covers the radio and the public address.
    zh: 每日检查还涉及无线和车内广播。
    reason: *maintenance
  "7.17.1":
    level: shall
    method: test
    en: The unit has RM and CM, and AM where ATO is fitted.
    zh: 车载有 RM 和 CM，装了 ATO 的还有 AM。
  "7.17.2":
    level: shall
    method: test
    en: RM has a fixed low speed, above which the emergency brake stops the train.
    zh: RM 有固定的低限速，超过即紧急制动至停。
  "7.17.3a":
    level: shall
    method: outside
    en: A depot not wholly under ATP has a zone for changing mode at the boundary.
    zh: 未全归 ATP 防护的段场，在分界处设模式转换区。
    reason: *depot
  "7.17.3b":
    level: should
    method: outside
    en: The display prompts for the change in that zone.
    zh: 在该区内屏幕提示转换。
    reason: *depot
  "7.17.3c":
    level: may
    method: test
    en: The mode can rise without a stop.
    zh: 模式升级可以不停车。
  "7.17.3d":
    level: shall
    method: test
    en: When automatic driving is no longer possible the unit leaves AM and says so, braking if need be.
    zh: 不再具备自动驾驶条件时，车载退出 AM 并告知，必要时紧急制动。
  "7.17.3e":
    level: shall
    method: test
    en: Dropping to RM needs a standstill and the driver's confirmation, except on leaving CBTC territory.
    zh: 降为 RM 须停车并经司机确认，驶出 CBTC 区时例外。
    part:
      en: Within CBTC territory.
      zh: CBTC 区内的情形。
  "7.17.4":
    level: shall
    method: test
    en: A change of mode is recorded or shown.
    zh: 模式变化有记录或有显示。
  "7.18.1":
    level: shall
    method: test
    en: Each ATP link is supervised, and its failure brings an alarm and a safe state.
    zh: ATP 的各条通信都受监视，中断即告警并倒向安全。
    part:
      en: The unit's supervision of its link to the ground.
      zh: 车载对车地通信的监视。
  "7.18.2":
    level: shall
    method: outside
    en: A recognised axle-counter fault does not hinder CBTC trains.
    zh: 已判明的计轴故障不妨碍 CBTC 列车。
    reason: *ground
  "7.18.3":
    level: shall
    method: test
    en: When ground ATP fails the unit alarms and emergency brakes, and the driver goes on in RM.
    zh: 地面 ATP 失效时车载告警并紧急制动，司机改用 RM 续行。
  "7.18.4":
    level: shall
    method: test
    en: Past a radio gap, with a position and a sound authority, the unit tells the driver, who can return to CM or AM.
    zh: 驶过断联区段、定位正常且重获授权后，车载告知司机，可回到 CM 或 AM。
    part:
      en: The return to CM on the move, as the mode shown. No separate prompt is checked.
      zh: 运行中恢复 CM 并显示该模式；未检查单独的提示。
  "7.18.5":
    level: shall
    method: test
    en: A failed unit alarms and emergency brakes; the train goes on in a manual mode, and the ground handles it among the others.
    zh: 车载失效时告警并紧急制动；列车以人工模式续行，由地面组织混跑。
    part:
      en: The on-board part.
      zh: 车载部分。
  "7.19.1":
    level: shall
    method: test
    en: In a turnback area the unit changes ends automatically from CM or AM, with no drop in mode.
    zh: 在折返区，车载从 CM 或 AM 自动换端，模式不降。
  "7.19.2":
    level: may
    method: test
    en: Behind the platform, the driver or ATO can take the train to the turnback track.
    zh: 站后折返时，去折返线的一段可人工开也可 ATO 开。
  "7.19.3":
    level: may
    method: test
    en: Before the platform, the driver or ATO can bring the train in.
    zh: 站前折返时，进站的一段可人工开也可 ATO 开。
  "7.19.4":
    level: should
    method: test
    en: Open doors stay open while the ends are changed.
    zh: 换端期间开着的门保持开启。
  "7.19.5":
    level: should
    method: test
    en: Once the driver confirms, the train goes by itself to the turnback track and the departure platform, and opens doors and platform doors.
    zh: 司机确认后，列车自行经折返线到发车站台，并打开车门与站台门。
  "7.20.1":
    level: shall
    method: outside
    en: Each cab has a display.
    zh: 每个司机室有一块显示屏。
    reason: *inspection
  "7.20.2":
    level: shall
    method: test
    en: The display shows speed, permitted speed, level and mode, the state of ATP and ATO, and an overspeed alarm.
    zh: 屏幕给出车速、允许速度、级别与模式、ATP 和 ATO 状态以及超速告警。
    part:
      en: The values given for display; not how they look.
      zh: 送显的数值；不评判画面。
  "7.20.3":
    level: should
    method: outside
    en: The display also shows targets, train data, door and stopping states, and prompts.
    zh: 屏幕还给出目标、车次资料、门与停车状态及各类提示。
    reason: *screen
  "7.20.4":
    level: should
    method: outside
    en: The driver can enter a staff number and test commands.
    zh: 司机能录入工号和检测指令。
    reason: *screen
  "8.1.1":
    level: shall
    method: outside
    en: The interface with the brakes is dependable and always effective.
    zh: 与制动系统的接口可靠且始终有效。
    reason: *inspection
  "8.1.2":
    level: shall
    method: outside
    en: Vehicle interfaces are digital, analogue or by bus.
    zh: 车辆接口有开关量、模拟量、总线三类。
    reason: *descriptive
  "8.1.3":
    level: shall
    method: outside
    en: Safety-related wires use vital inputs and outputs.
    zh: 关乎安全的连线用安全型输入输出。
    reason: *safety
  "8.1.4":
    level: shall
    method: outside
    en: The unit reads cab, integrity, door, traction, brake and handle states on vital inputs, and the desk's buttons.
    zh: 车载以安全输入读取司机室、完整性、门、牵引、制动和手柄状态，并读取台上按钮。
    reason: *wires
  "8.1.5":
    level: should
    method: outside
    en: The unit also reads ATP isolation and the holding brake.
    zh: 车载还读取 ATP 切除和保持制动状态。
    reason: *wires
  "8.1.6":
    level: shall
    method: outside
    en: The unit drives emergency brake, traction cut and door enables on vital outputs, and ATO, door and lamp commands.
    zh: 车载以安全输出给出紧急制动、断牵引和门允许，另给出 ATO、门和灯的指令。
    reason: *wires
  "8.1.7":
    level: may
    method: outside
    en: The unit can command the full service brake.
    zh: 车载可给出最大常用制动。
    reason: *wires
  "8.1.8":
    level: may
    method: outside
    en: Effort can go out as voltage, current, data or relay steps.
    zh: 出力可用电压、电流、通信或继电器级位表达。
    reason:
      en: No case decides this clause as a whole. For related tests see VSTR 9.2.1.
      zh: 没有用例对本条作整体判定；相关试验见 VSTR 9.2.1。
  "8.1.9":
    level: shall
    method: outside
    en: The unit exchanges data with the train management system.
    zh: 车载与列车管理系统互通数据。
    reason:
      en: No case decides this clause as a whole. For related tests see VSTR 9.3.1.
      zh: 没有用例对本条作整体判定；相关试验见 VSTR 9.3.1。
  "8.1.10":
    level: should
    method: outside
    en: The unit gives the time to the train management system.
    zh: 车载向列车管理系统授时。
    reason: *option
  "8.2.1":
    level: shall
    method: outside
    en: The section sets the application data between ATS and ground ATP.
    zh: 本节给出 ATS 同地面 ATP 的应用数据。
    reason: *descriptive
  "8.2.2":
    level: should
    method: outside
    en: ATS and ground ATP talk over IP.
    zh: ATS 同地面 ATP 走 IP。
    reason: *ground
  "8.2.3":
    level: shall
    method: outside
    en: They exchange data cyclically, on events, or both.
    zh: 二者定时或遇事件时通信。
    reason: *ground
  "8.2.4":
    level: shall
    method: outside
    en: ATS sends ground ATP the time, and two-step commands and start-up confirmation for restrictions.
    zh: ATS 给地面 ATP 送时间、限速的两步命令和上电确认。
    reason: *ground
  "8.2.5":
    level: shall
    method: outside
    en: Ground ATP sends ATS the time, and the requests, confirmations and state of restrictions.
    zh: 地面 ATP 给 ATS 送时间以及限速的申请、回执和现状。
    reason: *ground
  "8.3.1":
    level: shall
    method: outside
    en: The section sets the application data between ATS and the train.
    zh: 本节给出 ATS 同车载的应用数据。
    reason: *descriptive
  "8.3.2":
    level: should
    method: outside
    en: ATS and the train talk over IP.
    zh: ATS 同车载走 IP。
    reason: *radio
  "8.3.3":
    level: shall
    method: outside
    en: They exchange data cyclically, on events, or both.
    zh: 二者定时或遇事件时通信。
    reason: *radio
  "8.3.4":
    level: shall
    method: outside
    en: ATS sends the train its number, destination, next stop, regulation and the time.
    zh: ATS 给列车送车次、终点、前方站、调整指令和时间。
    reason: *radio
  "8.3.5":
    level: shall
    method: outside
    en: The train sends ATS its speed, direction, mode, doors, standstill, alarms and the time.
    zh: 列车给 ATS 送速度、方向、模式、门、停稳、告警和时间。
    reason: *radio
  "8.4.1":
    level: shall
    method: outside
    en: The section sets the application data between the train and ground ATP.
    zh: 本节给出车载同地面 ATP 的应用数据。
    reason: *descriptive
  "8.4.2a":
    level: shall
    method: outside
    en: Data between the train and ground ATP travel safely.
    zh: 车载同地面 ATP 的数据安全传送。
    reason: *radio
  "8.4.2b":
    level: should
    method: outside
    en: The train and ground ATP talk over IP.
    zh: 车载同地面 ATP 走 IP。
    reason: *radio
  "8.4.3":
    level: shall
    method: outside
    en: They exchange data cyclically, on events, or both.
    zh: 二者定时或遇事件时通信。
    reason: *radio
  "8.4.4":
    level: shall
    method: outside
    en: The train reports position, speed, standstill, mode, integrity and unattended turnback.
    zh: 列车上报位置、速度、停稳、模式、完整性和无人折返情况。
    reason: *radio
  "8.4.5":
    level: shall
    method: outside
    en: Ground ATP sends authorities, restrictions and the turnback button's state.
    zh: 地面 ATP 下发授权、临时限速和折返按钮状态。
    reason: *radio
  "8.5.1":
    level: shall
    method: outside
    en: The section sets the application data between the interlocking and ground ATP.
    zh: 本节给出联锁同地面 ATP 的应用数据。
    reason: *descriptive
  "8.5.2a":
    level: shall
    method: outside
    en: Data between the interlocking and ground ATP travel safely.
    zh: 联锁同地面 ATP 的数据安全传送。
    reason: *ground
  "8.5.2b":
    level: should
    method: outside
    en: The interlocking and ground ATP talk over IP.
    zh: 联锁同地面 ATP 走 IP。
    reason: *ground
  "8.5.3":
    level: shall
    method: outside
    en: They exchange data cyclically, on events, or both.
    zh: 二者定时或遇事件时通信。
    reason: *ground
  "8.5.4":
    level: shall
    method: outside
    en: The interlocking sends the state of sections, routes, platform doors and buttons.
    zh: 联锁送出区段、进路、站台门和按钮的状态。
    reason: *ground
  "8.5.5":
    level: shall
    method: outside
    en: Ground ATP sends approach, logical sections, standstill, signal passing and turnback state.
    zh: 地面 ATP 送出接近、逻辑区段、停稳、跨压和折返状态。
    reason: *ground
  "8.6.1":
    level: shall
    method: outside
    en: The section sets the application data between the interlocking and the train.
    zh: 本节给出联锁同车载的应用数据。
    reason: *descriptive
  "8.6.2a":
    level: shall
    method: outside
    en: Data between the interlocking and the train travel safely.
    zh: 联锁同车载的数据安全传送。
    reason: *radio
  "8.6.2b":
    level: should
    method: outside
    en: The interlocking and the train talk over IP.
    zh: 联锁同车载走 IP。
    reason: *radio
  "8.6.3":
    level: shall
    method: outside
    en: They exchange data cyclically, on events, or both.
    zh: 二者定时或遇事件时通信。
    reason: *radio
  "8.6.4":
    level: shall
    method: outside
    en: The interlocking tells the train whether the platform doors are locked.
    zh: 联锁告知列车站台门是否锁好。
    reason: *radio
  "8.6.5":
    level: shall
    method: outside
    en: The train sends the interlocking its platform-door commands.
    zh: 列车把站台门指令送给联锁。
    reason: *radio
  "9.1.1":
    level: shall
    method: outside
    en: ATP limits the interference that it makes and that it takes.
    zh: ATP 既少发干扰，也抗得住干扰。
    reason: *electrical
  "9.1.2":
    level: shall
    method: outside
    en: On-board EMC follows GB/T 24338.4.
    zh: 车载电磁兼容依 GB/T 24338.4。
    reason: *electrical
  "9.1.3":
    level: shall
    method: outside
    en: Ground EMC follows GB/T 24338.5.
    zh: 地面电磁兼容依 GB/T 24338.5。
    reason: *electrical
  "9.2":
    level: shall
    method: outside
    en: Indoor lightning protection follows GB 50343.
    zh: 室内防雷依 GB 50343。
    reason: *electrical
  "9.3.1":
    level: shall
    method: outside
    en: Outdoor metal cases are earthed, and never through the rails.
    zh: 室外金属壳体要接地，且不得借用钢轨。
    reason: *electrical
  "9.3.2":
    level: shall
    method: outside
    en: On-board protective earth is bonded to the body by at least 4 mm² of compatible conductor.
    zh: 车载保护地用至少 4 mm²、材质相容的导体连到车体。
    reason: *electrical
  "9.3.3":
    level: shall
    method: outside
    en: On-board earths go through the vehicle's earthing.
    zh: 车载地线借车辆的接地装置入地。
    reason: *electrical
  "10.1.1":
    level: shall
    method: outside
    en: Ground ATP is a first-class load with two separate feeds.
    zh: 地面 ATP 按一级负荷由两路电源分别供给。
    reason: *ground
  "10.1.2":
    level: shall
    method: outside
    en: Ground ATP has its own power panels and a UPS.
    zh: 地面 ATP 有专用的电源、配电屏和 UPS。
    reason: *ground
  "10.2":
    level: shall
    method: outside
    en: The unit runs from the 110 V battery, directly or through a converter, with overvoltage and overcurrent protection.
    zh: 车载由 110 V 蓄电池直供或经变换供电，带过压、过流保护。
    reason: *electrical
  "A":
    level: shall
    method: outside
    en: The annex gives figures for record keeping, capacity, accuracy, radio delay, standstill and rollback.
    zh: 附录列出记录时长、容量、精度、无线延时、零速和退行的数值。
    reason:
      en: No case decides this clause as a whole. For related tests see SHJX 5.1.3e, CZJS 7.1.8, CZJS 7.8.
      zh: 没有用例对本条作整体判定；相关试验见 SHJX 5.1.3e、CZJS 7.1.8、CZJS 7.8。
