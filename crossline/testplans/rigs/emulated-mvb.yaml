# The emulated rig with units on MVB, behind a gateway, and effort as a PWM duty cycle.
format: 1
extends: emulated
title: {en: Emulated rig with MVB, zh: 仿真试验台（MVB）}
emulator: {bus: mvb, cards: tcp}
devices:
  bus: {driver: mvb, file: mvb-ports.yaml}
  recorders: {driver: trdp, file: vehicle-bus.xml}  # on the units' maintenance Ethernet
signals:
  "{end}.vehicle.effort": inputs duty0 duty1
  "{end}.{unit}.out.effort": inputs duty2 duty3 duty4 duty5
  via message: recorders
