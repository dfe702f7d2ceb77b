# The emulator's second make, on simulated time. It is also the worked example of a rig that fits
# a maker's own interface: see docs/cabinet.md. Nothing inside the cabinet is brought out.
format: 1
catalogue: 4
title: {en: "Virtual rig, second make", zh: 虚拟试验台（第二厂家）}
specimen: second-make-specimen.yaml
voltage_ceiling: 140 V
devices:
  cabinet: {driver: second-make}

signals:
  # The supply, the units' link, the maker's adapters and the TCMS go by the signals' own names.
  via supply: cabinet
  via link: cabinet
  via can: cabinet
  via message: cabinet
  via adapter: cabinet
  "{end}.{unit}.clock": cabinet
  "{end}.tcms.*": cabinet

  # Into the equipment, on one terminal each. Those on two are under `outputs`.
  "{end}.master_power": cabinet {end}.MAIN
  "{end}.ctcs.power": cabinet {end}.PWR_C2
  "{end}.cbtc.power": cabinet {end}.PWR_CB
  "{end}.selector.at_ctcs": cabinet {end}.SEL_C2
  "{end}.selector.at_cbtc": cabinet {end}.SEL_CB
  "{end}.selector.at_auto": cabinet {end}.SEL_AUTO
  "{end}.desk.handle.zero": cabinet {end}.HANDLE_0
  "{end}.desk.direction.forward": cabinet {end}.FWD
  "{end}.desk.turnback_button": cabinet {end}.AR
  "{end}.desk.confirm_button": cabinet {end}.ACK
  "{end}.desk.open_left_button": cabinet {end}.OPEN_L
  "{end}.desk.open_right_button": cabinet {end}.OPEN_R
  "{end}.desk.close_left_button": cabinet {end}.CLOSE_L
  "{end}.desk.close_right_button": cabinet {end}.CLOSE_R
  "{end}.desk.door_mode.automatic": cabinet {end}.MODE_AA
  "{end}.desk.door_mode.manual_close": cabinet {end}.MODE_AM
  "{end}.desk.isolated": {device: cabinet, channel: "{end}.ATP_IN", invert: true}
  "{end}.feedback.doors_closed": cabinet {end}.CLOSED
  "{end}.feedback.doors_locked": cabinet {end}.LOCKED
  "{end}.feedback.emergency_brake": cabinet {end}.EB_FB
  "{end}.feedback.traction_cut": cabinet {end}.TC_FB
  "{end}.feedback.holding_brake": cabinet {end}.HB_FB
  "{end}.config.default_cbtc": cabinet {end}.CFG_1
  "{end}.config.prompt_by_time": cabinet {end}.CFG_2
  "{end}.ctcs.brake_test_key": cabinet {end}.F1_C2
  "{end}.cbtc.brake_test_key": cabinet {end}.F1_CB
  "{end}.ctcs.system_key": cabinet {end}.F2_C2
  "{end}.cbtc.system_key": cabinet {end}.F2_CB

  # An antivalent pair, a dual pair, a service brake on three wires, and effort as a relay code.
  "{end}.vehicle.emergency_brake": = pair(not cabinet.{end}.EB_NO, cabinet.{end}.EB_NC, 50 ms)
  "{end}.vehicle.traction_cut": = not pair(cabinet.{end}.TC_1, cabinet.{end}.TC_2, 50 ms)
  "{end}.vehicle.service_brake": = not (cabinet.{end}.B1 or cabinet.{end}.B4 or cabinet.{end}.B7)
  "{end}.vehicle.effort":
    expression: (1 if cabinet.{end}.N1 else 0) + (2 if cabinet.{end}.N2 else 0) + (4 if cabinet.{end}.N4 else 0)
    scale: 0..7 -> 0..100 %
  "{end}.vehicle.left_doors_enabled": cabinet {end}.EN_L
  "{end}.vehicle.right_doors_enabled": cabinet {end}.EN_R
  "{end}.vehicle.open_left_doors": cabinet {end}.DO_L
  "{end}.vehicle.open_right_doors": cabinet {end}.DO_R
  "{end}.vehicle.close_left_doors": cabinet {end}.DC_L
  "{end}.vehicle.close_right_doors": cabinet {end}.DC_R
  "{end}.vehicle.ato_active": cabinet {end}.ATO
  "{end}.vehicle.traction": cabinet {end}.MOTOR
  "{end}.vehicle.braking": cabinet {end}.BRAKE
  "{end}.vehicle.holding_brake": cabinet {end}.HOLD
  "{end}.vehicle.zero_speed": cabinet {end}.ZERO
  "{end}.vehicle.cm_active": cabinet {end}.CM
  "{end}.vehicle.turnback_relay": cabinet {end}.AR_KEY
  "{end}.vehicle.turnback_forward": cabinet {end}.AR_FWD
  "{end}.vehicle.turnback_lamp": cabinet {end}.AR_LAMP
  "{end}.vehicle.start_lamp": cabinet {end}.START_LAMP

  # The status telegram of second-make.xml: a 0xAA flag, bits, bit fields and the maker's codes.
  "{end}.{unit}.online": cabinet
  "{end}.{unit}.in_control": {device: cabinet, channel: "{end}.{unit}.master", codes: true=0xAA false=0x55}
  "{end}.{unit}.cab_active": = bit(cabinet.{end}.{unit}.flags, 0)
  "{end}.{unit}.healthy": = bit(cabinet.{end}.{unit}.flags, 1)
  "{end}.{unit}.located": = bit(cabinet.{end}.{unit}.flags, 2)
  "{end}.{unit}.standstill": = bit(cabinet.{end}.{unit}.flags, 3)
  "{end}.{unit}.has_authority": = bit(cabinet.{end}.{unit}.flags, 4)
  "{end}.{unit}.display.active": = bit(cabinet.{end}.{unit}.flags, 5)
  "{end}.{unit}.display.ato_ready": = bit(cabinet.{end}.{unit}.flags, 6)
  "{end}.{unit}.self_test":
    expression: bits(cabinet.{end}.{unit}.state, 0, 4)
    codes: running=1 passed=2 failed=3
  "{end}.{unit}.brake_test":
    expression: bits(cabinet.{end}.{unit}.state, 4, 4)
    codes: needed=1|2|3 running=4 passed=5 failed=6
  "{end}.{unit}.mode":
    expression: bits(cabinet.{end}.{unit}.state, 8, 4)
    codes: FS=0 PS=2 SL=5 SB=6 IS=10 AM=11 CM=12 RM=13 EUM=14
  "{end}.{unit}.turnback":
    expression: bits(cabinet.{end}.{unit}.state, 12, 4)
    codes: idle=0 requested=8 handing_over=9 handing_over_unmanned=10 taken_over=12
  "{end}.{unit}.display.names":
    expression: bits(cabinet.{end}.{unit}.dmi, 0, 2)
    codes: none=0 cbtc=1 ctcs=2
  "{end}.{unit}.display.sound":
    expression: bits(cabinet.{end}.{unit}.dmi, 2, 2)
    codes: none=0 alarm=1 chime=2
  "{end}.{unit}.display.prompt":
    device: cabinet
    channel: "{end}.{unit}.prompt"
    codes: none=0 switch_system=0x21 leave_ato=0x22 restricted_mode=0x23
  "{end}.{unit}.display.notice":  # one text number gives both the notice and the reason
    expression: cabinet.{end}.{unit}.text
    codes: {none: 0, switch_ahead: 0x31, switch_done: 0x32, switch_failed: [0x40, 0x41, 0x42, 0x43, 0x44, 0x45, 0x46, 0x47]}
  "{end}.{unit}.display.reason":
    expression: cabinet.{end}.{unit}.text
    codes: >-
      none=0|0x31|0x32|0x40 not_confirmed=0x41 no_authority=0x42 other_unit_unhealthy=0x43
      link_lost=0x44 emergency_brake=0x45 balise_missed=0x46 no_acknowledgement=0x47
  "{end}.{unit}.display.alarm":
    device: cabinet
    channel: "{end}.{unit}.alarm"
    codes: none=0 atp_fault=1 ato_fault=2 overspeed=10 rollback=11 integrity=20 doors=21 platform=30 radio=40 stop_code=41
  "{end}.{unit}.speed": {expression: "cabinet.{end}.{unit}.v * 0.01 m/s", accuracy: 0.005 m/s}
  "{end}.{unit}.permitted_speed": {expression: "cabinet.{end}.{unit}.v_perm * 0.01 m/s", accuracy: 0.005 m/s}
  "{end}.{unit}.position": {expression: "cabinet.{end}.{unit}.s * 1 cm", accuracy: 5 mm}

outputs:
  cabinet a.CAB_1: a.desk.key
  cabinet a.CAB_2: a.desk.key
  cabinet a.START_1: a.desk.start_button
  cabinet a.START_2: a.desk.start_button
  cabinet a.WHOLE_NO: a.feedback.integrity
  cabinet a.WHOLE_NC: not a.feedback.integrity
  cabinet b.CAB_1: b.desk.key
  cabinet b.CAB_2: b.desk.key
  cabinet b.START_1: b.desk.start_button
  cabinet b.START_2: b.desk.start_button
  cabinet b.WHOLE_NO: b.feedback.integrity
  cabinet b.WHOLE_NC: not b.feedback.integrity
