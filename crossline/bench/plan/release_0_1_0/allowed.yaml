# As testplans/allowed.yaml, for the runs of 0.1.0. Old evidence rests on it: never edit.
format: 1

parameters:
  startup_limit: {at_most: 60 s}
  end_switch_limit: {at_most: 20 s}
  emergency_brake_limit: {at_most: 0.75 s}
  ground_data_limit: {at_most: 0.75 s}
  command_limit: {at_most: 1 s}
  power_limit: {at_most: 1000 W}
  stop_limit: {at_most: 0.5 m}
  jerk_limit: {at_most: 0.75 m/s3}
  rollback_limit: {at_most: 5 m}
  stop_goal: {at_least: 0.1 m, at_most: 0.3 m}
  zero_speed_time: {at_least: 2 s, at_most: 5 s}
  fault_recognition: {at_most: 0 s}

  brake_test_limit: {at_most: 120 s}
  brake_feedback_limit: {at_most: 5 s}
  handover_limit: {at_most: 4 s}
  display_limit: {at_most: 4 s}
  output_bridge: {at_most: 500 ms}
  smooth_time: {at_least: 5 s}
  prompt_distance: {at_least: 100 m}
  prompt_distance_tolerance: {at_most: 40 m}
  prompt_time: {at_least: 4 s}
  prompt_time_tolerance: {at_most: 2 s}
  link_period: {at_most: 500 ms}
  link_period_tolerance: {at_most: 50 ms}
  link_timeout: {at_most: 3 s}
  partial_supervision_code: {}
  radio_timeout: {at_most: 10 s}
  restricted_speed: {at_most: 45 km/h}
  partial_speed: {at_most: 45 km/h}
  speed_overshoot: {at_most: 7 km/h}
  ato_fault_time: {at_most: 10 s}

vehicle:
  train_length: {at_least: 40 m, at_most: 450 m}
  starting_acceleration: {at_least: 0.3 m/s2, at_most: 1.5 m/s2}
  base_speed: {at_least: 20 km/h, at_most: 160 km/h}
  service_deceleration: {at_least: 0.5 m/s2, at_most: 1.4 m/s2}
  emergency_deceleration: {at_least: 0.6 m/s2, at_most: 1.6 m/s2}
  build_up_time: {at_least: 0.5 s, at_most: 4 s}

forbidden:
  - when: automatic_confirmation
    clauses: [VSTR 6.3, VSTR 7.3.3, VSTR 7.5.3, VSTR 8.3.1, VSTR 8.3.2, SHJX B.1.1, SHJX B.1.2, SHJX B.1.3, SHJX B.1.4]
    why: {en: A switch can happen with no confirmation from the driver., zh: 无需司机确认即可切换。}
  - when: early_switch
    clauses: [VSTR 7.2.5, VSTR 7.4.1, SHJX 8.0.7, SHJX B.1.4]
    why: {en: "From CBTC to CTCS at a station, the switch comes before the doors open.", zh: 站内由 CBTC 转入 CTCS 时先切换后开门。}
  - when: not (default_ctcs or default_cbtc)
    clauses: [VSTR 7.1.4, VSTR 7.1.5, VSTR 7.1.6]
    why: {en: The specimen declares neither system as a default one., zh: 样品声明两种制式均不能作为默认制式。}
  - when: not (prompt_by_distance or prompt_by_time)
    clauses: [VSTR 7.3.2, VSTR 7.5.2]
    why: {en: The specimen declares no prompt by distance and none by time., zh: 样品声明既不能按距离、也不能按时间提示切换。}
  - when: door_response != 'brake'
    clauses: [SHJX C.1.4]
    why: {en: A door that opens in motion does not bring the emergency brake., zh: 运行中车门打开时不实施紧急制动。}
  - when: not unmanned_turnback
    clauses: [SHJX 6.3.6]
    why: {en: The specimen declares no turnback without a driver., zh: 样品声明不具备无人自动折返功能。}

not_applicable:
  - {when: not default_ctcs, clauses: [VSTR 7.1.4]}
  - {when: not default_cbtc, clauses: [VSTR 7.1.5]}
