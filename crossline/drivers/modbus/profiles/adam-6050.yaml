format: 1
model: Advantech ADAM-6050
banks:
  do: {direction: out, table: coil, address: 16, count: 6, operate_time: 10 ms}
  di: {direction: in, table: discrete_input, address: 0, count: 12, operate_time: 10 ms}
watchdog: {}
unconfirmed:
  - The addresses come from a public driver.
  - The manual's examples disagree on whether the first output is at 16 or 17, and the map can be changed on the card. Prove do0 by loop-back.
  - The watchdog is set in the maker's tool. Any TCP client feeds it, and a ticked fail-safe box turns its output ON. Whether unticked outputs drop is unknown.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
