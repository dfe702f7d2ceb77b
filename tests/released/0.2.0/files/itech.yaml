format: 1
model: ITECH IT6500, IT6700 and IT6900
tcp_port: 30000
remote: ["SYST:REM"]
local: ["SYST:LOC"]
pause: 20 ms
unconfirmed:
  - en: Not tried on a supply. The commands come from public drivers.
    zh: 未在实际电源上试用。命令取自公开的驱动程序。
  - en: The pause is a guess.
    zh: 命令间隔为估计值。
