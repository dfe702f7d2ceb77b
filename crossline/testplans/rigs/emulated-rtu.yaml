# The emulated rig with both cards on one serial line, and effort as a voltage.
format: 1
extends: emulated
title: {en: Emulated rig with RTU cards, zh: 仿真试验台（RTU 板卡）}
emulator: {bus: trdp, cards: rtu}
devices:
  relays: {driver: modbus, profile: emulated, unit: 1, timeout: 1 s, baud: 115200}
  inputs: {driver: modbus, profile: emulated, unit: 2, timeout: 1 s, baud: 115200, poll: 5 ms}
signals:
  "{end}.vehicle.effort": {device: inputs, channel: ai0 ai1, scale: 0..10 -> 0..100 %}
  "{end}.{unit}.out.effort": {device: inputs, channel: ai2 ai3 ai4 ai5, scale: 0..10 -> 0..100 %}
