# Statements are summaries in this project's words. The published text rules.
format: 1
id: TANG
number: Tang et al. 2024, DOI 10.16037/j.1007-869x.2024.10.034
title:
  en: Interoperation plan for city railway CBTC and CTCS-2
  zh: 市域铁路 CBTC 与 CTCS-2 贯通运行方案研究

clauses:
  "2.1.1":
    level: shall
    method: test
    en: From CTCS to CBTC on open line, the CBTC unit places itself by two successive balises and registers with the transfer control unit before it has an authority.
    zh: 按该文献的方案，在区间由 CTCS-2 切换至 CBTC 时，CBTC 车载设备应先通过连续两个应答器完成定位并向转换控制单元注册，再获得行车许可。
  "2.2.2":
    level: shall
    method: test
    en: From CBTC to CTCS at a station, the switch follows the stop, and CTCS then works the doors and platform doors and departs.
    zh: 按该文献的方案，在车站由 CBTC 切换至 CTCS-2 时，应在停车后自动或手动切换制式，此后车门、站台门的开关及列车出站均应由 CTCS-2 车载设备控制。
