# Equipment built as Tang et al. describe (2024, DOI 10.16037/j.1007-869x.2024.10.034).
format: 1
id: tang
title: {en: The variant of Tang et al. 2024, zh: 唐凯林等（2024）方案}
extends: default
equipment: {profile: tang}
options:
  automatic_confirmation: {value: true}
  early_switch: {value: true}
  transfer_control_unit: {value: true}
  shared_display: {value: true}
deviations:
  VSTR 6.3: &confirmation {en: A switch can happen with no confirmation from the driver., zh: 无需司机确认即可切换。}
  VSTR 7.3.3: *confirmation
  VSTR 7.5.3: *confirmation
  VSTR 7.2.5: &early {en: "From CBTC to CTCS at a station, the switch comes before the doors open.", zh: 站内由 CBTC 转入 CTCS 时先切换后开门。}
  VSTR 7.4.1: *early
  SHJX 8.0.7: *early
  SHJX B.1.4: *early
