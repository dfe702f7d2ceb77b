format: 1
model: Our generator
tcp_port: 5025
outputs: 2
switch: OUTP{n}:STAT
amplitude: SOUR{n}:VOLT {value}
offset: SOUR{n}:VOLT:OFFS {value}
track:
  prepare:
    - OUTP{n}:IMP INF
    - {send: "SOUR{n}:FSK:STAT ON", reads: "ON"}
  base: SOUR{n}:FREQ {value}
  hop: SOUR{n}:FSK:FREQ {value}
  rate: SOUR{n}:FSK:INT:RATE {value}
