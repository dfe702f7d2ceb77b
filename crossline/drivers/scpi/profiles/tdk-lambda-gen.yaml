format: 1
model: TDK-Lambda Genesys on a serial line, in its own GEN language
terminator: cr
remote: ["RMT REM"]
local: ["RMT LOC"]
identify: "IDN?"
acknowledgement: OK
read_error: none  # an error comes in place of OK
clear: CLS
output_on: "OUT ON"
output_off: "OUT OFF"
read_output: "OUT?"
set_voltage: "PV {value}"
read_voltage: "PV?"
set_current: "PC {value}"
read_current: "PC?"
measure_voltage: "MV?"
measure_current: "MC?"
pause: 100 ms
unconfirmed:
  - en: Not tried on a supply. The commands come from the manual and a public driver.
    zh: 未在实际电源上试用。命令取自手册和一个公开的驱动程序。
  - en: It answers nothing until `select` gives `ADR` and its address.
    zh: 必须在 `select` 中给出 `ADR` 及其地址，否则电源不作任何应答。
  - en: The pause is a guess.
    zh: 命令间隔为估计值。
