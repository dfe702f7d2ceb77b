format: 1
model: TDK-Lambda Genesys with LAN, and Genesys+, in SCPI
tcp_port: 8003
remote: ["SYST:ERR:ENAB"]  # until then it refuses a setting in silence
output_on: "OUTP:STAT ON"
output_off: "OUTP:STAT OFF"
read_output: "OUTP:STAT?"
pause: 20 ms
unconfirmed:
  - en: Not tried on a supply. The commands come from public drivers.
    zh: 未在实际电源上试用。命令取自公开的驱动程序。
  - en: On a serial line it needs `select` with `INST:NSEL` and its address, and may need `terminator`.
    zh: 使用串口时需在 `select` 中给出 `INST:NSEL` 及其地址，还可能需要给出 `terminator`。
  - en: The pause is a guess.
    zh: 命令间隔为估计值。
