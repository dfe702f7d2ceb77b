format: 1
model: Advantech ADAM-6060
banks:
  do: {direction: out, table: coil, address: 16, count: 6, operate_time: 20 ms}
  di: {direction: in, table: discrete_input, address: 0, count: 6, operate_time: 10 ms}
watchdog: {}
unconfirmed:
  - A closed dry contact reads 0, so such an input needs inverting.
  - The manual's examples disagree on whether the first output is at 16 or 17, and the map can be changed on the card. Prove do0 by loop-back.
  - The watchdog is set in the maker's tool. Any TCP client feeds it, and a ticked fail-safe box turns its output ON. Whether unticked outputs drop is unknown.
  - Operate times are guesses on the long side. Measure them with `crossline rig calibrate`.
