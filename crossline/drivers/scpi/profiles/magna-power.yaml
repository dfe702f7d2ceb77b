format: 1
model: Magna-Power
output_on: "OUTP:START"
output_off: "OUTP:STOP"
tcp_port: 50505
pause: 50 ms
unconfirmed:
  - en: Not tried on a supply. The commands come from public drivers.
    zh: 未在实际电源上试用。命令取自公开的驱动程序。
  - en: The pause is a guess.
    zh: 命令间隔为估计值。
