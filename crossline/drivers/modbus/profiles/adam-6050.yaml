format: 1
model: Advantech ADAM-6050
banks:
  do: {direction: out, table: coil, address: 16, count: 6, operate_time: 10 ms}
  di: {direction: in, table: discrete_input, address: 0, count: 12, operate_time: 10 ms}
watchdog: {}
unconfirmed:
  - en: The addresses come from a public driver.
    zh: 地址取自一个公开的驱动程序。
  - en: The manual's examples disagree on whether the first output is at 16 or 17, and the map can be changed on the card. Prove do0 by loop-back.
    zh: 手册中的示例对首个输出位于 16 还是 17 说法不一，且地址映射可在板卡上更改。请用回环法确认 do0。
  - en: The watchdog is set in the maker's tool. Any TCP client feeds it, and a ticked fail-safe box turns its output ON. Whether unticked outputs drop is unknown.
    zh: 看门狗在厂家的工具中设置。任何 TCP 客户端都会使其复位；勾选了故障安全选项的输出在超时后会接通。未勾选的输出是否断开尚不清楚。
  - en: Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
    zh: 动作时间为偏大的估计值，请用 `crossline rig calibrate` 实测。
