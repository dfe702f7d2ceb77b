"""A card served by the system's libmodbus, one connection at a time. It prints its address.

Coil 0 starts on. Each discrete input follows the coil of its number, and each input register
the holding register of its number.
"""

import ctypes
import json
import os
import socket
import sys
import tty
from ctypes import POINTER, c_int, c_uint8, c_uint16, c_void_p

LIBRARY = "libmodbus.so.5"
COUNT = 16


class Mapping(ctypes.Structure):
    _fields_ = (
        ("counts_and_starts", c_int * 8),
        ("coils", POINTER(c_uint8)),
        ("inputs", POINTER(c_uint8)),
        ("input_registers", POINTER(c_uint16)),
        ("holding_registers", POINTER(c_uint16)),
    )


def serve(framing):
    lib = ctypes.CDLL(LIBRARY)
    lib.modbus_new_tcp.restype = lib.modbus_new_rtu.restype = c_void_p
    lib.modbus_mapping_new.restype = POINTER(Mapping)
    mapping = lib.modbus_mapping_new(COUNT, COUNT, COUNT, COUNT)
    memory, request = mapping.contents, ctypes.create_string_buffer(260)
    memory.coils[0] = 1

    def answer(context):
        if (length := lib.modbus_receive(context, request)) > 0:
            ctypes.memmove(memory.inputs, memory.coils, COUNT)
            ctypes.memmove(memory.input_registers, memory.holding_registers, 2 * COUNT)
            lib.modbus_reply(context, request, length, mapping)
        return length >= 0

    if framing == "rtu":
        master, slave = os.openpty()
        tty.setraw(slave)
        context = c_void_p(lib.modbus_new_rtu(b"/dev/null", 9600, ord("N"), 8, 1))
        lib.modbus_set_slave(context, 1)
        lib.modbus_set_socket(context, master)
        print(json.dumps({"port": os.ttyname(slave)}), flush=True)
        while True:
            answer(context)
    context = c_void_p(lib.modbus_new_tcp(b"127.0.0.1", 0))
    listener = socket.socket(fileno=lib.modbus_tcp_listen(context, 1))
    print(json.dumps({"host": "127.0.0.1", "tcp_port": listener.getsockname()[1]}), flush=True)
    while lib.modbus_tcp_accept(context, ctypes.byref(c_int(listener.fileno()))) >= 0:
        while answer(context):
            pass
        lib.modbus_close(context)


if __name__ == "__main__":
    serve(sys.argv[1])
