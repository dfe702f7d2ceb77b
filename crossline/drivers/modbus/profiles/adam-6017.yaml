format: 1
model: Advantech ADAM-6017
banks:
  ai:  # V, on the ±10 V range
    {direction: in, table: input_register, address: 0, count: 8,
     raw: [0, 65535], range: [-10, 10], accuracy: 0.02, operate_time: 1 s}
  do: {direction: out, table: coil, address: 16, count: 2, operate_time: 10 ms}
unconfirmed:
  - en: The outputs' addresses, the inputs' table, and that 0 to 65535 spans the range set on the card.
    zh: 输出的地址、输入所在的数据表，以及 0 至 65535 是否对应板卡上设定的量程。
  - en: Whether it has a watchdog.
    zh: 是否带有看门狗。
  - en: Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
    zh: 精度和转换时间为估计值，应以板卡的校准证书为准。
