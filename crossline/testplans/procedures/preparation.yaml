# Getting a train ready. `leading` is the end to use and `system` the one to leave in control.
format: 1
procedures:
  stand-ready:
    title: {en: Stand the train on the line with the supply set, zh: 设置列车位置及电源电压}
    with: {place: "${system}-plain", volts: 110 V}
    steps:
      - operate: return-to-known-state
      - set: {train.leading: $leading, train.place: $place, supply.voltage: $volts}

  close-switches:
    title: {en: Set the selector and close the power switches, zh: 设置制式选择开关并闭合电源开关}
    with: {selector: $system, standby_powered: true}
    steps:
      - set: {lead.desk.selector: $selector, lead.master_power: true, lead.active.power: true}
      - set: {lead.standby.power: true}
        if: standby_powered
      - wait: 0.3 s

  switch-on:
    title: {en: Switch one end on and open its cab, zh: 单端上电并激活司机室}
    steps:
      - do: stand-ready
      - do: close-switches
      - set: {lead.desk.key: true}
      - set: {supply.output: true}
        mark: supplied

  await-self-test:
    title: {en: Wait for the self-test, zh: 等待自检完成}
    steps:
      - operate: await-start

  select:
    title: {en: Give a unit control with the selector, zh: 用制式选择开关选择控车车载设备}
    steps:
      - operate: select-system

  test-brake:
    title: {en: Run the brake test, zh: 执行制动测试}
    steps:
      - operate: start-mission
      - operate: test-brake

  turn-to-auto:
    title: {en: Turn the selector to AUTO, zh: 制式选择开关置自动位}
    steps:
      - operate: select-auto

  test-both-units:
    title: {en: Test the brake with each unit, zh: 两套车载设备分别执行制动测试}
    steps:
      - do: select
        with: {system: $standby}
      - do: test-brake
        with: {system: $standby}
      - do: select
      - do: test-brake
      - do: turn-to-auto

  prepare:
    title: {en: Make one end ready to drive, zh: 完成单端发车准备}
    steps:
      - do: switch-on
      - do: test-both-units

  prepare-both-ends:
    title: {en: Make both ends ready to drive, zh: 完成两端发车准备}
    with: {rear_system: $system}
    steps:
      - do: stand-ready
      - do: close-switches
      - do: close-switches
        with: {leading: $rear}
      - set: {rear.desk.key: true, supply.output: true}
      - do: test-both-units
        with: {leading: $rear, system: $rear_system}
      - set: {rear.desk.key: false}
      - set: {lead.desk.key: true}
      - do: test-both-units

  restart:
    title: {en: Switch a unit off and on, zh: 重启车载设备}
    steps:
      - set: {lead.active.power: false}
      - wait: 2 s
      - operate: return-to-known-state
      - set: {lead.active.power: true}
      - do: await-self-test

  try-to-drive:
    title: {en: The driver asks for power and must get none, zh: 司机施加牵引，列车不应移动}
    steps:
      - set: {driver.handle: full_power}
      - keep: lead.vehicle.traction_cut and not train.moving
        for: 3 s
        name: $name
        note: {en: No traction for the driver, zh: 司机的牵引操作无效}
        covers: $clauses
      - set: {driver.handle: neutral}
