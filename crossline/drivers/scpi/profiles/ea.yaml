format: 1
model: EA Elektro-Automatik PS, PSI and PSB
remote: ["SYST:LOCK ON"]
local: ["SYST:LOCK OFF"]
pause: 50 ms
decimals: 2
unconfirmed:
  - en: Not tried on a supply. The commands come from public drivers.
    zh: 未在实际电源上试用。命令取自公开的驱动程序。
  - en: The pause is the longest that those drivers keep. Many models need less.
    zh: 命令间隔取这些驱动程序中的最大值，许多型号所需间隔更短。
