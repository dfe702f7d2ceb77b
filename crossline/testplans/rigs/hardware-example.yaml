# An example for a lab's cabinet with end a on the bench. It has not met real equipment.
#
# Copy it to the `rigs` folder of your data folder, under a name of your own. The addresses are from
# the range kept for documentation, and reach nothing. Then:
#   crossline check FILE         finds mistakes, and opens no port
#   crossline rig readiness FILE says which cases it can run, and opens no port
#   crossline rig probe FILE     reaches each device, and energises nothing
#   crossline rig set FILE a.desk.key=on --for "5 s"
format: 1
title: {en: "Example cabinet, end a", zh: 示例机柜（a 端）}

# No plan can set the supply above this.
voltage_ceiling: 140 V
# How long your timer relay keeps the supply contactor in after the heartbeat rises.
heartbeat_hold: 1.5 s
operator_timeout: 2 min

devices:
  # Serial numbers and calibration dates go into reports, which flag an expired calibration.
  io:
    driver: modbus
    profile: wago-750
    host: 192.0.2.10
    watchdog: 1 s  # the coupler drops its outputs when the bench goes silent
    model: WAGO 750-352
    serial_number: EXAMPLE-0001
  analogue:
    driver: modbus
    profile: waveshare-analog-in
    port: /dev/serial/by-id/example-rs485  # by-id names outlast a replug
    baud: 9600
    unit: 1
    serial_number: EXAMPLE-0002
    calibrated: 2026-03-01
    calibration_due: 2027-02-28
  supply:
    driver: scpi
    host: 192.0.2.20
    current_limit: 15 A
    serial_number: EXAMPLE-0003
    calibrated: 2026-03-01
    calibration_due: 2027-02-28
  # The maker's adapters. Put their DBC and XML beside this file, and name them here.
  stimulators: {driver: can, interface: socketcan, channel: example0, dbc: stimulators.dbc}
  link:
    driver: link
    mode: in_line  # `listen` leaves the cable whole, and cannot inject faults
    ctcs: /dev/serial/by-id/example-rs422-1
    cbtc: /dev/serial/by-id/example-rs422-2
  bus:
    driver: trdp
    file: vehicle-bus.xml
    listen: 192.0.2.1:17224
    peer: 192.0.2.30:17224
    message_peer: 192.0.2.30:17225
    publish: [a.tcms]

# Rows can also come from a table that you keep in CSV or XLSX:
# wiring: cabinet-wiring.xlsx
signals:
  bench.heartbeat: io do0  # a solid-state output: it toggles four times a second
  bench.emergency_stop: {device: io, channel: di0, invert: true}  # a normally closed contact
  "supply.*": supply *

  a.master_power: io do1
  a.selector.at_ctcs: io do2
  a.selector.at_cbtc: io do3
  a.selector.at_auto: io do4
  a.desk.key: io do5
  a.desk.handle_neutral: io do6
  a.desk.start_button: io do7
  a.desk.turnback_button: io do8
  a.desk.confirm_button: io do9
  a.desk.open_button: io do10
  a.desk.close_button: io do11
  a.desk.manual_doors: io do12
  a.feedback.integrity: io do13
  a.feedback.doors_closed: io do14
  a.feedback.emergency_brake: io do15
  a.feedback.holding_brake: io do16
  # One channel for each signal that the pattern means: ctcs, then cbtc. These go through
  # contactors, whose time comes on top of the card's own.
  "a.{unit}.power": {device: io, channel: do17 do18, latency: 30 ms}
  a.desk.isolated: io do19
  # A contact across each display key lets the night run with nobody there.
  "a.{unit}.brake_test_key": io do20 do21
  "a.{unit}.system_key": io do22 do23

  # De-energised means applied, so the signal is true while the input is off.
  a.vehicle.emergency_brake: {device: io, channel: di1, invert: true}
  a.vehicle.traction_cut: {device: io, channel: di2, invert: true}
  a.vehicle.service_brake: {device: io, channel: di3, invert: true}
  a.vehicle.left_doors_enabled: io di4
  a.vehicle.right_doors_enabled: io di5
  a.vehicle.open_doors: io di6
  a.vehicle.close_doors: io di7
  a.vehicle.ato_active: io di8
  a.vehicle.traction: io di9
  a.vehicle.braking: io di10
  a.vehicle.turnback_relay: io di11
  a.vehicle.start_lamp: io di12
  a.vehicle.turnback_lamp: io di13
  "a.{unit}.claim": io di14 di15
  "a.{unit}.granted": io di16 di17
  # The card reads milliamperes. Full effort is 18 mA, and stays full up to 20 mA
  # (T/CAMET 04011.3). `accuracy` is added to the card's own.
  a.vehicle.effort: {expression: "min(analogue.loop0, 18)", scale: 4..18 -> 0..100 %, accuracy: 0.2 %}

  "a.{unit}.link.*": link {unit}.*
  via can: stimulators {underscored}
  via bus: bus
  via message: bus
  "b.*": none  # end b is not on the bench: cases that need it are skipped

  # This has no wire, so the bench asks whoever attends the run.
  "a.{unit}.display.sound": operator

# Between cases every output is at rest: off, zero, or its first choice. List exceptions here.
safe:
  a.tcms.silent: true
