# The emulator's second make, as its maker would describe it. It gives only the operations that
# differ from the defaults in operations.yaml.
format: 1
id: second-make
name: Emulated equipment, second make
maker: Crossline emulator
operations:
  start-mission:
    steps:
      - press: lead.desk.confirm_button
        note: {en: Confirms the driver's data, zh: 确认司机数据}
      - wait: 1 s

  # After each of these keys the display asks "are you sure?".
  start-brake-test:
    steps:
      - press: lead.active.brake_test_key
      - wait: 0.6 s
      - press: lead.desk.confirm_button

  choose-other-system:
    steps:
      - press: lead.active.system_key
      - wait: 0.6 s
      - press: lead.desk.confirm_button

  request-turnback:
    steps:
      - press: lead.desk.turnback_button
      - wait: 0.6 s
      - press: lead.desk.confirm_button
