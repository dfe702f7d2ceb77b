format: 1
model: GW Instek PSW, and Keithley 2260B
tcp_port: 2268
set_voltage: "SOUR:VOLT {value}"
read_voltage: "SOUR:VOLT?"
set_current: "SOUR:CURR {value}"
unconfirmed:
  - en: Not tried on a supply. The commands and the port come from a public driver for the 2260B. That the PSW has the same is inferred.
    zh: 未在实际电源上试用。命令和端口取自 2260B 的一个公开驱动程序，PSW 与之相同系推断。
