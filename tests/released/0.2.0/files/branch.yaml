# An invented CBTC line, with what the reference line lacks.
#
#   K0      K1        K2 - K7         K7.8        K9.3      K10.2     K13         K14   K15 - K16
#   depot,  transfer  intermittent    ground      neutral   steep     unequipped  CBTC  depot,
#   no ATP  track     level, station  controllers section   fall      line              with ATP
format: 1
id: branch
title: {en: CBTC branch line, zh: CBTC 支线}
top_speed: 120 km/h
line_speed: 130 km/h
design:
  radio_setup: 10 s
  driver_confirmation: 5 s
  service_deceleration: 0.8 m/s2
  protection_distance: 100 m

territories:
  - {system: cbtc, start: K1+000, end: K13+000}
  - {system: cbtc, start: K14+000, end: K16+000}

depots:
  - {id: north, start: K0+000, end: K1+000}
  - {id: south, start: K15+000, end: K16+000}

transfer_tracks:
  - {start: K1+000, end: K1+400}
  - {start: K12+600, end: K13+000}
  - {start: K14+000, end: K14+400}

controller_boundaries:
  - {at: K5+800, between: lines}
  - {at: K7+800}

intermittent_level:
  - {start: K2+000, end: K7+000}

stations:
  - id: market
    start: K3+400
    end: K3+600
    side: left
    speed: 70 km/h
    exit_signal: 50 m
    stop_balises: {cbtc: [2.5 m, 30 m, 85 m]}

block_signals:
  - {start: K1+000, end: K13+000, every: 500 m}

# A balise 10 m to either side of each 250 m, and one 10 m before each exit signal.
balises:
  - {system: cbtc, start: K0+740, end: K15+990, every: 250 m}
  - {system: cbtc, start: K0+760, end: K15+760, every: 250 m}
  - {system: cbtc, at: K3+360}
  - {system: cbtc, at: K3+640}

gradients:
  - {start: K10+200, end: K11+400, gradient: -30 ‰}

speed_limits:
  - {start: K15+000, end: K16+000, speed: 30 km/h}

neutral_sections:
  - {start: K9+300, end: K9+400}

# Only the layout rules read these. The unequipped line is another railway's.
radio_coverage:
  - {system: cbtc, start: K1+000, end: K13+000}
  - {system: cbtc, start: K14+000, end: K16+000}

cbtc_tracks:
  - {use: depot_access, start: K1+000, end: K1+400}
  - {use: main, start: K1+400, end: K13+000}
  - {use: main, start: K14+000, end: K15+000}
  - {use: automated_depot, start: K15+000, end: K16+000}
