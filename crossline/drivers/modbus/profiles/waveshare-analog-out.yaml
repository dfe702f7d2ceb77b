format: 1
model: Waveshare Modbus RTU Analog Output 8CH
framing: rtu
banks:
  ao:  # mA
    {direction: out, table: holding_register, address: 0, count: 8,
     raw: [0, 20000], range: [0, 20], accuracy: 0.1, operate_time: 20 ms}
unconfirmed:
  - The registers hold µA according to a public driver. Model B takes mV, and needs its own `raw` and `range`.
  - The default unit number.
  - No watchdog is documented. Assume that the outputs hold when the bench dies.
  - Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
