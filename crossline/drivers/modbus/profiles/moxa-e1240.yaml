format: 1
model: Moxa ioLogik E1240
banks:
  ai:  # V, in the 0 to 10 V mode
    {direction: in, table: input_register, address: 0, count: 8,
     raw: [0, 65535], range: [0, 10], accuracy: 0.02, operate_time: 1 s}
  scaled:  # as scaled on the card
    {direction: in, table: input_register, address: 8, count: 8,
     format: float32, word_order: high_first, accuracy: 0.02, operate_time: 1 s}
unconfirmed:
  - en: That 0 to 65535 spans the range.
    zh: 0 至 65535 是否对应整个量程。
  - en: The manual's table has a float's high word first, but a public driver reads this card's burn-out floats low word first. Check `scaled0` against a known voltage.
    zh: 手册的地址表中浮点数高字在前，但一个公开的驱动程序按低字在前读取该板卡的断线阈值。请用已知电压核对 `scaled0`。
  - en: Each channel's mode (holding registers 24 to 31) must be set beforehand.
    zh: 各通道的模式（保持寄存器 24 至 31）应预先设定。
  - en: Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
    zh: 精度和转换时间为估计值，应以板卡的校准证书为准。
