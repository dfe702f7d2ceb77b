# Statements are summaries in this project's words. The published text rules.
format: 1
id: SHJX
number: T/SHJX 049—2022
title:
  en: Signalling of suburban railways
  zh: 市域铁路信号系统技术规范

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
  system: &system
    en: It needs real ground systems, or other trains or lines than the bench plays.
    zh: 需要真实地面系统，或试验台未模拟的列车与线路。
  safety: &safety
    en: Shown by the safety case and its assessment, not at the terminals.
    zh: 应由安全论证及其评估证实，无法在端子处判定。
  radio: &radio
    en: The radio, balise and track-signal interfaces lie beyond the maker's adapters, where the bench stops.
    zh: 无线、应答器和轨道信号接口位于厂家适配器之后，不在试验台范围内。
  stops: &stops
    en: 95 % confidence takes 29,956 stops without a miss. The stops that a run makes are figures with no verdict on this.
    zh: 达到 95 % 置信度须连续 29,956 次停车无一超差；试验中的停车数据不用于判定本项。
  reliability: &reliability
    en: A reliability figure, shown by analysis and service records.
    zh: 属可靠性指标，应以分析和运用记录证实。
  security: &security
    en: Cybersecurity needs an assessment of its own.
    zh: 网络安全须另行测评。
  electrical: &electrical
    en: It needs an EMC, insulation or electrical safety laboratory.
    zh: 需要电磁兼容、绝缘或电气安全实验室。
  climate: &climate
    en: It needs environmental test equipment.
    zh: 需要环境试验设备。

clauses:
  "4.1.1":
    level: shall
    method: outside
    en: The signalling is safe, dependable, complete and proven, and can be upgraded.
    zh: 信号系统安全可信、功能齐备、久经验证，且留有升级余地。
    reason: *general
  "4.1.2":
    level: shall
    method: outside
    en: It supports long and short routes, fast and stopping trains, and mixed stock at metro frequencies.
    zh: 能支撑长短交路、快慢车及不同车型的高密度混跑。
    reason: *system
  "4.1.3":
    level: should
    method: outside
    en: Suburban lines with through running share one system.
    zh: 相互贯通的市域线用同一种制式。
    reason: *design
  "4.1.4":
    level: should
    method: outside
    en: A line with through running to the national railway uses CTCS-2.
    zh: 与国铁贯通的线路选 CTCS-2。
    reason: *design
  "4.1.5a":
    level: should
    method: outside
    en: A line takes the system of the intercity or metro line that it runs through to.
    zh: 与城际或地铁贯通的线路，制式向对方看齐。
    reason: *design
  "4.1.5b":
    level: may
    method: outside
    en: Where systems differ, either the train or the ground can be made compatible.
    zh: 制式不同时，可由车上或地面来兼容。
    reason: *design
  "4.1.6":
    level: shall
    method: outside
    en: Safety-related systems and circuits are fail-safe.
    zh: 关乎行车安全的系统和电路出故障时倒向安全。
    reason: *safety
  "4.1.7":
    level: shall
    method: outside
    en: The signalling supports GoA2 or higher.
    zh: 自动化程度至少达到 GoA2。
    reason: *system
  "4.1.8a":
    level: shall
    method: outside
    en: Standardised CTCS or ATC systems are the first choice.
    zh: 首选已标准化的 CTCS 或 ATC。
    reason: *design
  "4.1.8b":
    level: should
    method: outside
    en: Within those, CTCS2+ATO or interoperable CBTC is preferred.
    zh: 其中以 CTCS2+ATO 或互联互通 CBTC 为佳。
    reason: *design
  "4.1.9":
    level: shall
    method: outside
    en: Capacity is at least 20 trains an hour each way with CTCS2+ATO, and 24 with CBTC.
    zh: 每小时通过能力，CTCS2+ATO 至少 20 对，CBTC 至少 24 对。
    reason: *system
  "4.1.10a":
    level: shall
    method: outside
    en: Both main tracks work both ways, with trains following in the normal direction, and CBTC protects reverse running.
    zh: 两条正线均可双向行车，正方向追踪，CBTC 反方向也有防护。
    reason: *system
  "4.1.10b":
    level: should
    method: outside
    en: Reverse running uses automatic station-to-station block, and CTCS depot lines two-way automatic block.
    zh: 反方向用自动站间闭塞，CTCS 出入段线用双向自动闭塞。
    reason: *design
  "4.1.11a":
    level: shall
    method: outside
    en: Ground compatibility needs a shared area whose trackside serves both kinds of train.
    zh: 地面兼容须有共管区，其轨旁设施服务两种列车。
    reason: *ground
  "4.1.11b":
    level: should
    method: outside
    en: Compatible trains switch on the move between stations, and stopped within them.
    zh: 兼容列车在区间行进中切换，在车站静止切换。
    reason: *design
  "4.2.1":
    level: shall
    method: outside
    en: Running is regulated automatically, and turnback before or behind the platform keeps up with the service.
    zh: 运行能自动调整，站前、站后自动折返跟得上行车密度。
    reason: *system
  "4.2.2":
    level: shall
    method: outside
    en: Trains stop accurately, and are linked with platform doors and emergency buttons.
    zh: 列车对标停车，并与站台门、紧急按钮联动。
    reason:
      en: No case decides this clause as a whole. For related tests see VSTR 7.4.1, SHJX 5.1.3a, SHJX 6.3.4.
      zh: 没有用例对本条作整体判定；相关试验见 VSTR 7.4.1、SHJX 5.1.3a、SHJX 6.3.4。
  "4.2.3":
    level: shall
    method: outside
    en: Ground and train keep the same time.
    zh: 车上与地面时间一致。
    reason: *system
  "4.2.4":
    level: shall
    method: outside
    en: Automatic and manual driving modes suit the chosen system.
    zh: 自动、人工驾驶模式与所选制式相称。
    reason: *general
  "4.2.5":
    level: shall
    method: outside
    en: Dispatching, train control, interlocking and power are redundant, resist interference and recover from faults.
    zh: 调度、列控、联锁和电源均有冗余，抗干扰且能从故障中恢复。
    reason: *inspection
  "4.2.6a":
    level: shall
    method: outside
    en: Dispatching controls the whole network centrally, with autonomous and emergency local modes.
    zh: 调度对全网集中控制，并有分散自律与非常站控两种方式。
    reason: *ground
  "4.2.6b":
    level: should
    method: outside
    en: Dispatching has two tiers, centre and station.
    zh: 调度分中心、车站两层。
    reason: *ground
  "4.2.7":
    level: shall
    method: outside
    en: Train control gives protection, automatic driving and degraded modes.
    zh: 列控提供防护、自动驾驶和降级运行。
    reason: *general
  "4.2.8a":
    level: shall
    method: outside
    en: The interlocking safely manages its signals, points and routes by its system's rules.
    zh: 联锁按本制式规则安全管控信号、道岔与进路。
    reason: *ground
  "4.2.8b":
    level: should
    method: outside
    en: The interlocking's interfaces are all electronic.
    zh: 联锁接口全电子化。
    reason: *ground
  "4.2.9":
    level: shall
    method: outside
    en: Central monitoring gathers the state of signalling equipment without disturbing it.
    zh: 集中监测汇集设备状态而不干扰设备。
    reason: *ground
  "4.2.10":
    level: shall
    method: outside
    en: Wired and radio networks join the subsystems and the connected lines, with room for more.
    zh: 有线、无线网络连通各子系统及贯通线路，并可再接新线。
    reason: *ground
  "4.2.11":
    level: shall
    method: outside
    en: A through train works with each line's mobile network, free of interference.
    zh: 跨线列车能使用各线的移动通信网且不受干扰。
    reason: *radio
  "4.2.12":
    level: shall
    method: outside
    en: Each subsystem follows the national and industry codes in force.
    zh: 各子系统遵守现行国标和行标。
    reason: *referenced
  "5.1.1":
    level: should
    method: outside
    en: Capacity is sized for the long term, with a margin.
    zh: 容量按远期考虑并有富余。
    reason: *design
  "5.1.2":
    level: shall
    method: outside
    en: Dispatching gathers field data in under 2 s and answers an operator within 2 s.
    zh: 调度采集现场数据用时不到 2 s，对操作的响应在 2 s 以内。
    reason: *ground
  "5.1.3a":
    level: shall
    method: test
    en: The train stops within 0.5 m of the platform's mark.
    zh: 站台停车偏差在 0.5 m 以内。
  "5.1.3b":
    level: should
    method: test
    en: The train stops within 0.3 m of the platform's mark.
    zh: 站台停车偏差在 0.3 m 以内。
  "5.1.3c":
    level: should
    method: test
    en: While stopping, jerk stays within 0.75 m/s³.
    zh: 停车过程的冲击率在 0.75 m/s³ 以内。
  "5.1.3d":
    level: shall
    method: outside
    en: At least 99.99 % of ATO stops are within 0.3 m.
    zh: ATO 停车至少 99.99 % 落在 0.3 m 以内。
    reason: *stops
  "5.1.3e":
    level: shall
    method: test
    en: Speed is resolved to 1 km/h and right to 2 %; position is right to 0.5 m at a platform, 1 m at a turnback and 10 m between stations.
    zh: 速度分辨到 1 km/h、误差 2 % 以内；位置误差站台 0.5 m、折返 1 m、区间 10 m 以内。
    part:
      en: Errors against the stimulator's speed and position, without real wheels or sensors.
      zh: 相对激励器速度和位置的误差；不含真实车轮与传感器。
  "5.1.4":
    level: shall
    method: test
    en: Trains can turn back automatically every 3 min, and a CTCS unit changes ends within 20 s.
    zh: 自动折返每 3 min 可办一趟，CTCS 设备 20 s 内换完端。
    part:
      en: The 20 s. The 3 min is a headway between trains, so one turnback's duration is given with no verdict.
      zh: 20 s 一项。3 min 是列车之间的间隔，单次折返用时只给数值、不作判定。
  "5.2.1":
    level: shall
    method: outside
    en: MTBF is at least 100,000 h for each kind of equipment, and 20,000 h for radio.
    zh: 各类设备 MTBF 至少十万小时，无线设备至少两万小时。
    reason: *reliability
  "5.2.2":
    level: shall
    method: outside
    en: MTTR is within 30 min on board and for radio, 45 min at centre and station, and 4 h at the trackside.
    zh: MTTR 上限：车载与无线 30 min，中心与车站 45 min，轨旁 4 h。
    reason: *reliability
  "5.2.3":
    level: shall
    method: outside
    en: Availability is at least 99.98 %.
    zh: 可用度至少 99.98 %。
    reason: *reliability
  "5.2.4":
    level: shall
    method: outside
    en: Safety-related subsystems and the on-board ATP reach SIL 4.
    zh: 安全相关子系统和车载 ATP 达到 SIL 4。
    reason: *safety
  "5.3.1":
    level: shall
    method: outside
    en: Dispatching and train control meet level 3 of GB/T 22239 and GB/T 25058.
    zh: 调度和列控达到 GB/T 22239、GB/T 25058 的等保三级。
    reason: *security
  "5.3.2":
    level: shall
    method: outside
    en: Site, boundary, network, terminal and application defences are managed as one.
    zh: 场所、边界、网络、终端和应用的防护统一管理。
    reason: *security
  "5.3.3":
    level: shall
    method: outside
    en: Technical and managerial measures keep services available and data intact and confidential.
    zh: 以技术加管理手段保住业务可用、数据完整且不外泄。
    reason: *security
  "5.3.4":
    level: shall
    method: outside
    en: Boundaries with outside systems are isolated.
    zh: 与外部系统交界处设隔离。
    reason: *security
  "5.3.5":
    level: should
    method: outside
    en: One centre watches the security of the whole network.
    zh: 由一个中心总览全网安全状况。
    reason: *security
  "5.3.6":
    level: shall
    method: outside
    en: Updates to security equipment are tested and verified first, and can be undone.
    zh: 安全设备更新前先测试、验源，且能退回。
    reason: *security
  "5.4.1":
    level: shall
    method: outside
    en: Lightning protection follows TB/T 3074 and TB/T 3498.
    zh: 防雷依 TB/T 3074 与 TB/T 3498。
    reason: *electrical
  "5.4.2":
    level: shall
    method: outside
    en: Earthing follows TB 10180.
    zh: 接地依 TB 10180。
    reason: *electrical
  "5.4.3":
    level: shall
    method: outside
    en: Dielectric strength follows TB/T 1448.
    zh: 耐压依 TB/T 1448。
    reason: *electrical
  "5.4.4":
    level: shall
    method: outside
    en: Insulation resistance is 25 MΩ or more.
    zh: 绝缘电阻至少 25 MΩ。
    reason: *electrical
  "5.4.5":
    level: shall
    method: outside
    en: EMC follows GB/T 24338.4 and GB/T 24338.5.
    zh: 电磁兼容依 GB/T 24338.4 与 GB/T 24338.5。
    reason: *electrical
  "5.5.1":
    level: shall
    method: outside
    en: The surroundings are free of corrosive or explosive gas and conductive dust.
    zh: 环境中不含腐蚀性、爆炸性气体和导电粉尘。
    reason: *climate
  "5.5.2":
    level: shall
    method: outside
    en: Indoor equipment works at 0 to 40 °C, 5 to 90 % humidity and up to 3000 m.
    zh: 室内设备适应 0 至 40 °C、湿度 5 至 90 %、海拔 3000 m 以下。
    reason: *climate
  "5.5.3":
    level: shall
    method: outside
    en: Outdoor equipment works at −40 to 70 °C, 10 to 95 % humidity and up to 3000 m.
    zh: 室外设备适应 −40 至 70 °C、湿度 10 至 95 %、海拔 3000 m 以下。
    reason: *climate
  "5.5.4":
    level: shall
    method: outside
    en: On-board equipment works at −25 to 55 °C inside the car, −40 to 70 °C outside, and up to 3000 m.
    zh: 车载设备适应车内 −25 至 55 °C、车外 −40 至 70 °C、海拔 3000 m 以下。
    reason: *climate
  "5.6.1":
    level: shall
    method: outside
    en: Signalling power equipment follows TB/T 1528.
    zh: 信号电源依 TB/T 1528。
    reason: *ground
  "5.6.2":
    level: shall
    method: outside
    en: Ground equipment is a first-class load on two buses, with redundant UPS for 30 min.
    zh: 地面设备按一级负荷双母线供电，冗余 UPS 可撑 30 min。
    reason: *ground
  "5.6.3":
    level: shall
    method: outside
    en: On-board equipment is powered by the train.
    zh: 车载设备由列车供电。
    reason:
      en: No case decides this clause as a whole. For related tests see VSTR 9.1.1.
      zh: 没有用例对本条作整体判定；相关试验见 VSTR 9.1.1。
  "5.7.1":
    level: shall
    method: outside
    en: State and commands pass to and from the vehicle by relay or network.
    zh: 与车辆经继电器或网络互传状态和指令。
    reason:
      en: No case decides this clause as a whole. For related tests see VSTR 9.2.1, VSTR 9.3.1.
      zh: 没有用例对本条作整体判定；相关试验见 VSTR 9.2.1、VSTR 9.3.1。
  "5.7.2":
    level: shall
    method: outside
    en: Low-voltage distribution gives two separate 380 V, 50 Hz three-phase feeds.
    zh: 低压配电给出两路互不相干的三相 380 V、50 Hz 电源。
    reason: *ground
  "5.7.3":
    level: shall
    method: outside
    en: The transmission system is reached by network.
    zh: 经网络接入传输系统。
    reason: *ground
  "5.7.4":
    level: shall
    method: outside
    en: Time comes from the clock system by network.
    zh: 经网络从时钟系统取时。
    reason: *ground
  "5.7.5":
    level: shall
    method: outside
    en: The mobile network is reached by network, and carries train-to-ground data.
    zh: 经网络接入移动通信，由其承载车地数据。
    reason: *ground
  "5.7.6":
    level: may
    method: outside
    en: Train, fire, fan and traction power data can be exchanged with integrated supervision.
    zh: 可与综合监控互换行车、火警、风机和牵引供电信息。
    reason: *ground
  "5.7.7":
    level: shall
    method: outside
    en: The control centre's wall display is fed by network.
    zh: 经网络向调度大屏送显示内容。
    reason: *ground
  "5.7.8":
    level: shall
    method: outside
    en: Platform emergency buttons, where fitted, are wired from the station's backup panel.
    zh: 若有站台紧急按钮，其状态由 IBP 盘硬线引入。
    reason: *ground
  "5.7.9":
    level: shall
    method: outside
    en: Intrusion alarms arrive by relay.
    zh: 异物侵限告警经继电器引入。
    reason: *ground
  "5.7.10":
    level: shall
    method: outside
    en: Earthquake alarms arrive by relay.
    zh: 地震告警经继电器引入。
    reason: *ground
  "5.7.11":
    level: should
    method: outside
    en: Platform doors are read and commanded by relay or network.
    zh: 经继电器或网络读取并操纵站台门。
    reason: *ground
  "5.7.12":
    level: may
    method: outside
    en: Floodgates can be read by relay.
    zh: 防淹门状态可经继电器引入。
    reason: *ground
  "5.7.13":
    level: shall
    method: outside
    en: The control centre has provision for links to other centres.
    zh: 调度中心留有通往其他中心的接口。
    reason: *ground
  "5.7.14a":
    level: should
    method: outside
    en: Outside systems connect at the control centre.
    zh: 外部系统在调度中心一级对接。
    reason: *ground
  "5.7.14b":
    level: may
    method: outside
    en: Passenger information, power, fleet and maintenance systems can connect by network.
    zh: 旅服、供电、车辆管理和维修系统可经网络对接。
    reason: *ground
  "6.1.1":
    level: shall
    method: outside
    en: CTCS2+ATO has a ground part and an on-board part.
    zh: CTCS2+ATO 分地面、车载两块。
    reason: *descriptive
  "6.1.2":
    level: shall
    method: outside
    en: The ground part has TCC, TSRS, track circuits, balises, LEUs, networks, CTC, interlocking and monitoring.
    zh: 地面一块含 TCC、TSRS、轨道电路、应答器、LEU、网络、CTC、联锁和监测。
    reason: *ground
  "6.1.3":
    level: shall
    method: outside
    en: The on-board part is a main unit with peripherals, connected to the vehicle and to monitoring.
    zh: 车载一块为主机加外设，对外连车辆和监测设备。
    reason: *inspection
  "6.1.4":
    level: shall
    method: outside
    en: The main unit holds ATP, ATO, balise and track-code readers, radio, recorder and train interface.
    zh: 主机内有 ATP、ATO、应答器与轨道码读取、无线、记录和列车接口模块。
    reason: *inspection
  "6.1.5":
    level: shall
    method: outside
    en: The peripherals are the display, antennas and speed sensors.
    zh: 外设为显示屏、各类天线和测速传感器。
    reason: *inspection
  "6.2.1":
    level: shall
    method: outside
    en: A CTCS2+ATO line is dispatched by CTC.
    zh: CTCS2+ATO 线路以 CTC 调度。
    reason: *ground
  "6.2.2":
    level: shall
    method: outside
    en: CTC also handles plans, holds and skips, turnbacks, degraded routing, status and mixed formations.
    zh: CTC 还管计划、扣车跳停、折返、降级交路、状态显示和混合编组。
    reason: *ground
  "6.2.3":
    level: shall
    method: outside
    en: In a depot CTC handles entry and exit plans, train numbers, routes, tracking and rosters.
    zh: 在车辆基地，CTC 管出入库计划、车次、进路、跟踪和派班。
    reason: *ground
  "6.2.4a":
    level: shall
    method: outside
    en: CTC prepares and keeps the network's timetables and daily plans.
    zh: CTC 编制并保管全网运行图和日班计划。
    reason: *ground
  "6.2.4b":
    level: should
    method: outside
    en: Planning has a desk of its own.
    zh: 计划编制单设一个台位。
    reason: *ground
  "6.3.1":
    level: shall
    method: outside
    en: Train control has all CTCS-2 functions, and ATO departs, runs, stops, turns back and works the doors.
    zh: 列控具有 CTCS-2 的全部功能，ATO 负责起车、运行、停车、折返和门控。
    reason: *referenced
  "6.3.2":
    level: shall
    method: outside
    en: CTCS2+ATO works over LTE-M, and over the networks of lines that the train runs on to.
    zh: CTCS2+ATO 能用 LTE-M，也能用所跨线路的通信网。
    reason: *radio
  "6.3.3":
    level: shall
    method: outside
    en: Train control reads platform doors and emergency buttons, and acts on them.
    zh: 列控读取站台门与紧急按钮并据此控制。
    reason: *ground
  "6.3.4":
    level: shall
    method: test
    en: A platform emergency button puts code H on the routes ahead, so that an arriving or departing train is braked.
    zh: 按下站台紧急按钮后前方进路给 H 码，使进出站列车制动。
    part:
      en: The unit's response to code H. The bench plays the ground.
      zh: 车载设备对 H 码的反应；地面由试验台模拟。
  "6.3.5":
    level: shall
    method: outside
    en: Running is adjusted automatically on CTC's orders.
    zh: 按 CTC 的指令自动调整运行。
    reason: *system
  "6.3.6":
    level: shall
    method: test
    en: "CTCS turns back automatically, unattended too: it stops accurately, talks to the other end, starts only from AM, and may regain AM through partial supervision."
    zh: CTCS 能自动折返（含无人）：对标停车、两端互通、只从 AM 开始，并可经部分监控回到 AM。
    part:
      en: All but the shortest headway for each formation.
      zh: 不含按编组压缩折返间隔一项。
  "6.3.7":
    level: shall
    method: outside
    en: CTC, TSRS, TCC and the radio supply the plans, routes and codes for a turnback.
    zh: 折返所需的计划、进路和码序由 CTC、TSRS、TCC 及无线提供。
    reason: *ground
  "6.3.8":
    level: shall
    method: outside
    en: The unit reads balise groups correctly, including those just past a neutral section.
    zh: 车载设备能正确读出应答器组，紧邻分相区的也不例外。
    reason: *radio
  "6.3.9":
    level: shall
    method: outside
    en: The unit copes with the shortest station tracks and track circuits, and reads their codes reliably.
    zh: 在最短的股道和轨道电路上，车载设备也能工作并稳定收码。
    reason: *radio
  "6.3.10":
    level: shall
    method: outside
    en: The unit runs safely on blocks laid out for distance-to-go control.
    zh: 在按目标距离划分的闭塞分区上，车载设备能保证行车安全。
    reason: *system
  "7.1.1":
    level: shall
    method: outside
    en: CBTC consists of ATS, ATP, ATO, interlocking, communication, maintenance support and trackside equipment.
    zh: CBTC 由 ATS、ATP、ATO、联锁、通信、维护支持和轨旁基础设备构成。
    reason: *descriptive
  "7.1.2":
    level: shall
    method: outside
    en: CBTC's equipment is at the centre, at stations and depots, on board and at the trackside.
    zh: CBTC 设备分布于中心、站段、车上和轨旁。
    reason: *descriptive
  "7.1.3":
    level: shall
    method: outside
    en: The centre holds the central ATS and the line data server.
    zh: 中心设中央 ATS 与线路数据服务器。
    reason: *ground
  "7.1.4":
    level: shall
    method: outside
    en: Stations and depots hold local ATS, zone controllers and interlockings.
    zh: 站段设 ATS 分机、区域控制器与联锁。
    reason: *ground
  "7.1.5":
    level: shall
    method: outside
    en: On board are the main unit, balise reader, radio, recorder, display, antennas and sensors.
    zh: 车上有主控、应答器读取、无线、记录、显示屏、天线和传感器。
    reason: *inspection
  "7.1.6":
    level: should
    method: outside
    en: The central ATS has line and network tiers, or the network tier alone.
    zh: 中央 ATS 分线路、线网两层，或只设线网层。
    reason: *ground
  "7.1.7":
    level: may
    method: outside
    en: A line can have a server that keeps its map in the common format.
    zh: 各线可设服务器，以通用格式保存电子地图。
    reason: *ground
  "7.1.8":
    level: shall
    method: outside
    en: Each CBTC subsystem has the functions that its own standard gives it.
    zh: CBTC 各子系统具有各自标准所列的功能。
    reason: *referenced
  "7.1.9":
    level: shall
    method: outside
    en: CBTC covers main, turnback, crossover, stabling, depot and connecting tracks.
    zh: CBTC 覆盖正线及折返、渡线、存车、出入段、自动化场区和联络各线。
    reason: *design
  "7.1.10a":
    level: shall
    method: outside
    en: Trains at different control levels can run together.
    zh: 控制级别不同的列车能混跑。
    reason: *system
  "7.1.10b":
    level: should
    method: outside
    en: The levels are continuous, intermittent and interlocking.
    zh: 级别分连续式、点式、联锁三档。
    reason: *design
  "7.1.11":
    level: shall
    method: outside
    en: Trains at any level cross between the network's lines, stopping or not.
    zh: 各级别列车都能在网内跨线，停不停车均可。
    reason: *system
  "7.1.12a":
    level: shall
    method: outside
    en: The modes, from high to low, are AM, CM, RM and EUM, changed by hand or automatically.
    zh: 模式自高而低为 AM、CM、RM、EUM，能人工或自动改变。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.17.1.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.17.1。
  "7.1.12b":
    level: should
    method: outside
    en: Moving up a mode needs no stop.
    zh: 模式升级无须停车。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.17.3c.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.17.3c。
  "7.1.13":
    level: shall
    method: outside
    en: Turnback can be unattended ATO, attended ATO, or manual under ATP.
    zh: 折返分 ATO 无人、ATO 有人和 ATP 下人工三种。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.19.1, CZJS 7.19.5.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.19.1、CZJS 7.19.5。
  "7.2.1":
    level: shall
    method: outside
    en: ATS tracks, routes, regulates, displays, records and replays the service.
    zh: ATS 负责跟踪、排路、调整、显示、记录与回放。
    reason: *ground
  "7.2.2":
    level: should
    method: outside
    en: CBTC lines of one dispatching district share one dispatching system.
    zh: 同一调度区的 CBTC 线路合用一套调度系统。
    reason: *ground
  "7.2.3":
    level: shall
    method: outside
    en: A centre that serves several districts can redraw them.
    zh: 兼管多个调度区的中心能重新划区。
    reason: *ground
  "7.2.4":
    level: should
    method: outside
    en: CBTC lines of one district share one timetable editor.
    zh: 同一辖区的 CBTC 线路合用一套编图系统。
    reason: *ground
  "7.2.5":
    level: shall
    method: outside
    en: Lines of different districts have a hand-over overlap, on which their ATS exchange data.
    zh: 分属不同调度区的线路设交接重叠区，双方 ATS 互换区内信息。
    reason: *ground
  "7.3.1a":
    level: shall
    method: outside
    en: ATP supervises position, speed, spacing, rollback, integrity and doors, calibrates wheels, and handles neutral sections and intrusion alarms.
    zh: ATP 监督位置、速度、间隔、溜逸、完整性和门，校准轮径，并处理过分相与异物告警。
    reason:
      en: No case decides this clause as a whole. For related tests see CZJS 7.2.4, CZJS 7.5.1, CZJS 7.8, CZJS 7.9.1, CZJS 7.13.1.
      zh: 没有用例对本条作整体判定；相关试验见 CZJS 7.2.4、CZJS 7.5.1、CZJS 7.8、CZJS 7.9.1、CZJS 7.13.1。
  "7.3.1b":
    level: should
    method: outside
    en: ATP downloads and checks the next line's map, and changes maps without stopping.
    zh: ATP 能下载、核对下一条线的地图，换图不必停车。
    reason: *system
  "7.3.1c":
    level: may
    method: outside
    en: ATP can couple to a located failed train without degrading.
    zh: ATP 可在不降级的情况下连挂有定位的故障车。
    reason: *system
  "7.3.2":
    level: shall
    method: outside
    en: ATO drives, regulates, turns back and works the doors, smoothly for each kind of train, at line speed and through neutral sections.
    zh: ATO 负责驾驶、调整、折返和门控，对各车型都平稳，适应最高速度和过分相。
    reason:
      en: No case decides this clause as a whole. For related tests see VSTR 5.6, VSTR 7.4.1, CZJS 7.19.5.
      zh: 没有用例对本条作整体判定；相关试验见 VSTR 5.6、VSTR 7.4.1、CZJS 7.19.5。
  "8.0.1a":
    level: shall
    method: outside
    en: Compatible on-board equipment has ATP, ATO, balise and track-code readers, display, multi-mode radio and speed sensors.
    zh: 兼容车载含 ATP、ATO、应答器与轨道码读取、显示屏、多模电台和测速传感器。
    reason: *inspection
  "8.0.1b":
    level: should
    method: outside
    en: The balise antenna, display and speed sensors are shared.
    zh: 应答器天线、显示屏和测速传感器两制式合用。
    reason: *inspection
  "8.0.2":
    level: may
    method: test
    en: The train can switch on the move between stations, or stopped at one, without upsetting the service.
    zh: 列车可在区间行进中或在站静止时切换，而不扰乱运营。
    part:
      en: One train's switch; not the service as a whole.
      zh: 单列车的切换；不涉及整条线的运营。
  "8.0.3":
    level: shall
    method: test
    en: The driver is told the result and alerted to a failure; on the move, the announcement and execution are shown too.
    zh: 结果要告知司机，失败要告警；行进中切换还要提示预告和执行。
  "8.0.4":
    level: shall
    method: test
    en: If a switch on the move is not possible, the old system stays and stops the train by service brake; the driver can retry once it is possible.
    zh: 行进中无法切换时维持原制式并以常用制动停下；条件恢复后司机可重试。
  "8.0.5":
    level: should
    method: test
    en: ATO's speed curve carries on smoothly across a switch on the move.
    zh: 行进中切换时 ATO 速度曲线前后衔接平顺。
  "8.0.6":
    level: shall
    method: test
    en: A switch on the move keeps the train safe and causes no undue emergency brake.
    zh: 行进中切换须保持安全，不引起无故的紧急制动。
  "8.0.7":
    level: should
    method: test
    en: At a station, passengers and doors come first and the switch after.
    zh: 在车站先办乘降、关好门，后切换。
  "9.0.1":
    level: shall
    method: outside
    en: Ground compatibility is built from dispatching, TCC, restriction servers, zone controllers, interlocking and trackside.
    zh: 地面兼容方案用到调度、TCC、限速服务器、ZC、联锁及轨旁设施。
    reason: *ground
  "9.0.2":
    level: shall
    method: outside
    en: Where the lines meet, a shared area has both systems' trackside and radio.
    zh: 两线相接处设共管区，两种制式的轨旁和无线都齐备。
    reason: *ground
  "9.0.3":
    level: shall
    method: layout
    en: In each direction the shared area covers the run at line speed for radio set-up, authority and the driver's confirmation, plus a service-brake stop.
    zh: 共管区每个方向的长度，够以线路速度完成建链、取得授权、司机确认，再以常用制动停下。
  "9.0.4":
    level: shall
    method: outside
    en: In the shared area each train is routed and regulated in its own system's way.
    zh: 共管区内按各车的制式分别排路和调整。
    reason: *ground
  "9.0.5":
    level: shall
    method: outside
    en: The train's present system decides who dispatches it.
    zh: 列车归谁调度，看它当下的制式。
    reason: *ground
  "9.0.6":
    level: may
    method: outside
    en: Lines of different systems can have one dispatching system, or two that are linked.
    zh: 不同制式的线路可合用一套调度，也可分设后互联。
    reason: *ground
  "9.0.7":
    level: may
    method: outside
    en: A junction station can be run from one desk, with the others only watching.
    zh: 接轨站可归一个调度台控制，其余只看不控。
    reason: *ground
  "9.0.8":
    level: should
    method: outside
    en: Dispatching has its own double ring, open to both kinds of line at the junction.
    zh: 调度自建双环网，在接轨站可接两种线路。
    reason: *ground
  "9.0.9":
    level: shall
    method: outside
    en: Dispatching radios route notices, number checks and orders to through trains.
    zh: 调度经无线向跨线车发进路预告、车次核对和命令。
    reason: *ground
  "9.0.10":
    level: should
    method: outside
    en: Dispatching sends plans and orders to the junction stations.
    zh: 调度向接轨站下达计划和命令。
    reason: *ground
  "9.0.11":
    level: shall
    method: outside
    en: The shared area has a separate TCC and zone controller, each giving its own authorities.
    zh: 共管区的 TCC 与 ZC 分立，各算各的授权。
    reason: *ground
  "9.0.12a":
    level: shall
    method: outside
    en: If the TCC fails, CTCS trains fall back to CTCS-0 or interlocking level.
    zh: TCC 失效时 CTCS 列车退到 CTCS-0 或联锁级。
    reason: *ground
  "9.0.12b":
    level: should
    method: outside
    en: If the zone controller fails, CBTC trains fall back to interlocking level, perhaps with intermittent ATP.
    zh: ZC 失效时 CBTC 列车退到联锁级，可辅以点式防护。
    reason: *ground
  "9.0.13":
    level: shall
    method: outside
    en: Each system's own server manages its temporary restrictions in the shared area.
    zh: 共管区的临时限速归各制式自己的服务器管。
    reason: *ground
  "9.0.14a":
    level: should
    method: outside
    en: Balises in the shared area have one telegram format.
    zh: 共管区应答器用同一种报文格式。
    reason: *ground
  "9.0.14b":
    level: may
    method: outside
    en: The unit can tell balises apart by their telegrams, and choose which to use.
    zh: 车载可凭报文分辨应答器并决定取舍。
    reason:
      en: No case decides this clause as a whole. For related tests see VSTR A.2.2a.
      zh: 没有用例对本条作整体判定；相关试验见 VSTR A.2.2a。
  "9.0.15":
    level: should
    method: outside
    en: A junction station has one interlocking, linked to both systems.
    zh: 接轨站只设一套联锁，对接两种制式。
    reason: *ground
  "9.0.16":
    level: shall
    method: outside
    en: Signals in the shared area show the network's usual aspects.
    zh: 共管区信号显示与全网相同。
    reason: *ground
  "B.1.1":
    level: shall
    method: test
    en: "CTCS to CBTC on the move: register, get an authority, prompt, confirm, switch at the execution point and say so. A failure is explained, and the train stops short of the boundary."
    zh: 行进中由 CTCS 到 CBTC：注册、获授权、提示、确认、在执行点切换并告知；不成则说明缘由并在界前停下。
  "B.1.2":
    level: shall
    method: test
    en: "CBTC to CTCS on the move: read balises and codes, prompt, confirm, switch at the execution point and say so. A failure is explained, and the train stops short of the boundary signal."
    zh: 行进中由 CBTC 到 CTCS：读应答器和码、提示、确认、在执行点切换并告知；不成则说明缘由并在边界信号前停下。
  "B.1.3":
    level: shall
    method: test
    en: "CTCS to CBTC at a station: register, stop, work the doors, prompt, confirm, switch and depart on the button. After a failure the train stays."
    zh: 在站由 CTCS 到 CBTC：注册、停车、开关门、提示、确认、切换、按钮起车；不成则原地不动。
  "B.1.4":
    level: shall
    method: test
    en: "CBTC to CTCS at a station: stop, work the doors, prompt, confirm, and leave in partial supervision, which becomes full at the exit balises. After a failure the train stays."
    zh: 在站由 CBTC 到 CTCS：停车、开关门、提示、确认，以部分监控出站，过出站应答器转完全监控；不成则原地不动。
  "B.2.1":
    level: shall
    method: test
    en: A CTCS train follows a CBTC train on track codes and balise data, between stations and through them.
    zh: CTCS 列车凭轨道码和应答器数据，在区间和车站跟随 CBTC 列车。
    part:
      en: "The on-board part: the train stops within its authority."
      zh: 车载部分：列车在许可范围内停下。
  "B.2.2":
    level: shall
    method: test
    en: A CBTC train follows a CTCS train with one free section between them, between stations and through them.
    zh: CBTC 列车隔一个空闲区段，在区间和车站跟随 CTCS 列车。
    part:
      en: "The on-board part: the train stops within its authority."
      zh: 车载部分：列车在授权范围内停下。
  "C.1.1":
    level: shall
    method: test
    en: After a failed switch on the move the old system stops the train by service brake, and the driver can try again by hand.
    zh: 行进中切换不成，原制式以常用制动停车，司机可再人工试一次。
    part:
      en: The equipment's part; not the dispatcher's.
      zh: 设备的行为；不含调度处置。
  "C.1.2":
    level: shall
    method: test
    en: If ATO fails the train drops to ATP and reports it; with no timely acknowledgement comes the full service brake. ATO returns after a good restart.
    zh: ATO 失效时降为 ATP 并上报；司机逾时不确认则施加最大常用制动；重启正常后 ATO 恢复。
    part:
      en: The equipment's part; not the staff's.
      zh: 设备的行为；不含人员处置。
  "C.1.3":
    level: shall
    method: test
    en: If ATP fails the train is emergency braked and reports it. It goes on after a good restart, or with ATP isolated.
    zh: ATP 失效时紧急制动并上报；重启正常或切除 ATP 后方可续行。
    part:
      en: The equipment's part; not the staff's.
      zh: 设备的行为；不含人员处置。
  "C.1.4":
    level: shall
    method: test
    en: Losing doors-closed brings the emergency brake. Losing the lock brakes the train in the platform zone, lets it run on elsewhere, and bars traction at rest.
    zh: 失去门关闭状态即紧急制动；失去锁闭时，有效区内制动，区外续行，静止则禁止牵引。
    part:
      en: Losing doors-closed, in motion and at rest. Closed and locked are one input, so losing the lock alone is not shown, nor is the staff's part.
      zh: 运行中及静止时失去门关闭状态。关闭与锁闭合为一路输入，未验证仅失去锁闭的情形，也不含人员处置。
  "C.2.1":
    level: shall
    method: test
    en: A failed switch is announced with an alarm, and the old system stops the train by service brake short of the boundary signal.
    zh: 切换不成要告警，原制式以常用制动把车停在边界信号之前。
    part:
      en: The on-board part.
      zh: 车载部分。
  "C.2.2":
    level: shall
    method: test
    en: Without radio a CBTC train emergency brakes and says why, and regains automatic driving with a new authority. A CTCS train runs on.
    zh: 无线中断时 CBTC 列车紧急制动并显示缘由，重获授权后恢复自动驾驶；CTCS 列车照常运行。
  "C.2.3":
    level: shall
    method: test
    en: Losing the platform doors' state brakes a train moving in or out, and holds one at rest, until they are locked again or the interlock is released.
    zh: 站台门状态丢失时，进出站的车制动，停着的车不得起动，直至门重新锁好或互锁被解除。
    part:
      en: The on-board part.
      zh: 车载部分。
  "C.2.4":
    level: shall
    method: test
    en: A platform emergency button pulls a CBTC authority back to the platform's edge and gives CTCS trains code H, until it is reset.
    zh: 站台紧急按钮使 CBTC 授权缩到站台端、CTCS 列车收到 H 码，直至复位。
    part:
      en: The on-board part.
      zh: 车载部分。
  "C.2.5":
    level: shall
    method: test
    en: When ground equipment fails the train makes an emergency stop, and the section is then worked by hand.
    zh: 地面设备失效时列车紧急停下，该区间改由人工组织行车。
    part:
      en: The emergency stop.
      zh: 紧急停车。
