# Switching system on open line in a service run. See service.yaml.
format: 2
procedures:
  change-system:
    title: {en: "Change system at rest, with the ${by}", zh: "停车时用${by:zh}切换制式"}
    with: {by: selector}
    steps:
      - {if: by == 'key', operate: choose-other-system}
      - {if: by == 'selector', set: {lead.desk.selector: $standby}}
      - do: await-take-over
      - {if: by == 'selector', do: turn-to-auto, with: {system: $standby}}

  await-take-over:
    title: {en: Wait for the other unit to take over, zh: 等待另一车载设备接管}
    steps:
      - until: lead.standby.has_control
        within: 30 s
      - wait: 3 s

  near-switch-point:
    title: {en: "Run to ${short} before the switch point", zh: "运行至切换点前 ${short}"}
    steps:
      - {do: go-on-until, with: {goal: train.to_switch <= short}}

  answer-prompt:
    title: {en: Confirm the switch ahead, zh: 确认前方的制式切换}
    with: {moment: at-once}
    steps:
      - if: moment == 'at-once'
        steps:
          - do: go-on-until
            with: {goal: lead.active.display.prompt == 'switch_system' or train.to_switch <= 0 m}
          - wait: 0.3 s
      - if: moment == 'last'
        do: go-on-until
        with: {goal: train.to_switch <= train.speed * (command_limit + 1 s)}
      - if: moment == 'unasked'
        do: go-on-until
        with: {goal: train.to_switch <= train.speed * 4 s}
      - operate: confirm
      - wait: command_limit

  cross-switch-point:
    title: {en: Pass the switch point under the new system, zh: 通过切换点并由新制式接管}
    steps:
      - {do: near-switch-point, with: {short: 0 m}}
      - do: await-take-over

  trip-before-switch-point:
    title: {en: Come to the switch point under the emergency brake, zh: 在紧急制动状态下到达切换点}
    steps:
      - {do: go-on-until, with: {goal: train.to_switch <= train.speed * 2.5 s}}
      - set: {train.parted: true}
      - wait: 1.5 s + fault_recognition
      - set: {train.parted: false}

  stop-after-switch-point:
    title: {en: Pass the switch point and come to a stand, zh: 通过切换点后停车}
    with: {stopped_by: driver}
    steps:
      - {do: near-switch-point, with: {short: 0 m}}
      - {if: stopped_by == 'driver', until: "not train.moving or held(train.to_switch <= 0 m, 10 s)", within: 30 s}
      - if: stopped_by == 'equipment'
        do: go-on-until
        with: {goal: not train.moving or train.to_boundary < 0 m}
      - do: brake-to-rest
