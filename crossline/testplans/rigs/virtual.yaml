# The emulator in the bench's own process, on simulated time.
format: 1
title: {en: Virtual rig, zh: 虚拟试验台}
voltage_ceiling: 140 V
devices:
  emulator: {driver: virtual}
signals:
  "*": emulator
