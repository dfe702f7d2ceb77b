format: 1
model: Advantech ADAM-6017
banks:
  ai:  # V, on the ±10 V range
    {direction: in, table: input_register, address: 0, count: 8,
     raw: [0, 65535], range: [-10, 10], accuracy: 0.02, operate_time: 1 s}
  do: {direction: out, table: coil, address: 16, count: 2, operate_time: 10 ms}
unconfirmed:
  - The outputs' addresses, the inputs' table, and that 0 to 65535 spans the range set on the card.
  - Whether it has a watchdog.
  - Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
