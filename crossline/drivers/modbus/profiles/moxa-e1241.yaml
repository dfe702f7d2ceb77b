format: 1
model: Moxa ioLogik E1241
banks:
  ao:  # V, in the 0 to 10 V mode
    {direction: out, table: holding_register, address: 1024, count: 4,
     raw: [0, 4095], range: [0, 10], accuracy: 0.02, operate_time: 20 ms}
unconfirmed:
  - en: That 0 to 4095 spans the range.
    zh: 0 至 4095 是否对应整个量程。
  - en: Whether it has a watchdog.
    zh: 是否带有看门狗。
  - en: Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
    zh: 精度和转换时间为估计值，应以板卡的校准证书为准。
