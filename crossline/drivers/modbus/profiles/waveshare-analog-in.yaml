format: 1
model: Waveshare Modbus RTU Analog Input 8CH
framing: rtu
banks:
  ai:  # V, for a channel in a voltage mode
    {direction: in, table: input_register, address: 0, count: 8,
     raw: [0, 10000], range: [0, 10], accuracy: 0.05, operate_time: 100 ms}
  loop:  # mA, for the same channel in a current mode
    {direction: in, table: input_register, address: 0, count: 8,
     raw: [0, 20000], range: [0, 20], accuracy: 0.1, operate_time: 100 ms}
unconfirmed:
  - en: That the registers hold mV or µA.
    zh: 寄存器的单位是否为 mV 或 µA。
  - en: Each channel's mode (holding registers 0x1000 to 0x1007) must be set beforehand. Mode 0 ends at 5 V, but at 10 V on model B.
    zh: 各通道的模式（保持寄存器 0x1000 至 0x1007）应预先设定。模式 0 的上限为 5 V，B 型则为 10 V。
  - en: Accuracy and conversion time are guesses. Take them from the card's calibration certificate.
    zh: 精度和转换时间为估计值，应以板卡的校准证书为准。
