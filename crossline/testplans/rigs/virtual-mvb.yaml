# The virtual rig, with units that use MVB and reach the bench through a gateway.
format: 1
extends: virtual
title: {en: Virtual rig with MVB, zh: 虚拟试验台（MVB）}
devices:
  emulator: {driver: virtual, bus: mvb}
