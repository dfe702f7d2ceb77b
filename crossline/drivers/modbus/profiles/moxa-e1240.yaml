format: 1
model: Moxa ioLogik E1240
banks:
  ai:  # V, in the 0 to 10 V mode
    {direction: in, table: input_register, address: 0, count: 8,
     raw: [0, 65535], range: [0, 10], accuracy: 0.02, operate_time: 1 s}
  scaled:  # as scaled on the card
    {direction: in, table: input_register, address: 8, count: 8,
     format: float32, word_order: low_first, accuracy: 0.02, operate_time: 1 s}
unconfirmed:
  - That 0 to 65535 spans the range, and the word order of the floats.
  - Each channel's mode (holding registers 24 to 31) must be set beforehand.
  - Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
