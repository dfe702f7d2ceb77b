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
    en: From CTCS to CBTC on open line, the CBTC unit places itself by two balises and registers with the transfer control unit before it has an authority.
    zh: 在区间由 CTCS 改为 CBTC 时，CBTC 设备先靠两个应答器定位并向转换控制单元注册，才得到许可。
  "2.2.2":
    level: shall
    method: test
    en: From CBTC to CTCS at a station, the switch follows the stop, and CTCS then works the doors and platform doors and departs.
    zh: 在车站由 CBTC 改为 CTCS 时，停稳即切换，之后开关车门、站台门和出站都归 CTCS。
