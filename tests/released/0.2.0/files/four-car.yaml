# An invented four-car unit. Copy it, and enter the figures of your train's data sheet.
format: 1
id: four-car
title: {en: Four-car unit (invented), zh: 四辆编组动车组（虚构）}
length: 100.5 m
mass: 232 t
rotating_mass: 8 %
resistance: {a: 1.1, b: 0.008, c: 0.00016, unit: N/kN}
traction:
  0 km/h: 255 kN
  45 km/h: 250 kN
  70 km/h: 215 kN
  100 km/h: 160 kN
  130 km/h: 124 kN
  160 km/h: 100 kN
service_brake: {0 km/h: 1.05 m/s2, 80 km/h: 1.05 m/s2, 160 km/h: 0.9 m/s2}
emergency_brake: {0 km/h: 1.3 m/s2, 80 km/h: 1.25 m/s2, 160 km/h: 1.1 m/s2}
delays:
  traction: {delay: 0.15 s, build_up: 1.2 s}
  service_brake: {delay: 0.2 s, build_up: 1.6 s}
  emergency_brake: {delay: 0.2 s, build_up: 1.2 s}
