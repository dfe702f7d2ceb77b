format: 1
model: Keysight N5700 and N8700
remote: ["SYST:COMM:RLST REM"]
local: ["SYST:COMM:RLST LOC"]
read_output: "OUTP:STAT?"
unconfirmed:
  - en: Not tried on a supply. The commands come from a public driver for the N5700.
    zh: 未在实际电源上试用。命令取自 N5700 的一个公开驱动程序。
