format: 1
model: Chroma 62000P and 62000H
tcp_port: 2101
remote: ["CONF:REM ON"]
local: ["CONF:REM OFF"]
output_on: "CONF:OUTP ON"
output_off: "CONF:OUTP OFF"
read_output: "CONF:OUTP?"
set_voltage: "SOUR:VOLT {value}"
read_voltage: "SOUR:VOLT?"
set_current: "SOUR:CURR {value}"
pause: 20 ms
decimals: 2
unconfirmed:
  - en: Not tried on a supply. The commands come from public drivers.
    zh: 未在实际电源上试用。命令取自公开的驱动程序。
  - en: The pause is a guess.
    zh: 命令间隔为估计值。
