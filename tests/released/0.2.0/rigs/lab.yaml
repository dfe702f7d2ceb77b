{
 "voltage_ceiling": "140 V",
 "devices": {
  "one": {
   "driver": "modbus",
   "profile": "emulated",
   "timeout": "0.8 s",
   "poll": "10 ms",
   "host": "127.0.0.1",
   "tcp_port": 45833
  },
  "two": {
   "driver": "modbus",
   "profile": "emulated",
   "timeout": "0.8 s",
   "poll": "10 ms",
   "host": "127.0.0.1",
   "tcp_port": 40249
  },
  "supply": {
   "driver": "scpi",
   "host": "127.0.0.1",
   "tcp_port": 33183
  }
 },
 "signals": {
  "a.master_power": "one do0",
  "a.desk.key": "two do0",
  "a.vehicle.emergency_brake": {
   "device": "two",
   "channel": "di0",
   "invert": true
  },
  "supply.*": "supply *"
 },
 "accept_unattended_risk": true
}