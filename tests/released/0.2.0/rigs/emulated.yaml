# The emulator in a process of its own, behind real Modbus, SCPI, CAN, serial and TRDP connections.
# `emulator` starts it for each case and gives each device its address. Without that section, and
# with addresses, this is a file for hardware: see hardware-example.yaml.
format: 1
title: {en: Emulated rig, zh: 仿真试验台}
emulator: {bus: trdp, cards: tcp}
voltage_ceiling: 140 V
devices:
  relays: {driver: modbus, profile: emulated, unit: 1, timeout: 1 s}
  inputs: {driver: modbus, profile: emulated, unit: 2, timeout: 1 s, poll: 2 ms}
  supply: {driver: scpi}
  stimulators: {driver: can, dbc: stimulators.dbc}
  link_a: {driver: link, mode: in_line}
  link_b: {driver: link, mode: in_line}
  bus: {driver: trdp, file: vehicle-bus.xml, publish: [a.tcms, b.tcms]}
wiring: emulated-wiring.csv
signals:
  "{end}.vehicle.effort": {device: inputs, channel: loop0 loop1, scale: 4..20 -> 0..100 %}
  "{end}.{unit}.out.effort":
    {device: inputs, channel: loop2 loop3 loop4 loop5, scale: 4..20 -> 0..100 %}
  "supply.*": supply *
  "{end}.{unit}.link.*": link_{end} {unit}.*
  via can: stimulators {underscored}
  via bus: bus
  via message: bus
