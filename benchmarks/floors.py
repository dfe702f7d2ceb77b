"""What the machine gives with no bench in the way, and the instruments that time both alike.

Each is a loop for a process of its own, with the scheduling priority that the bench asks for.
"""

import multiprocessing
import os
import select
import socket
import struct
import time
from contextlib import contextmanager

from crossline.bench.engine.priority import manual_garbage_collection, real_time_priority
from crossline.drivers.link.frame import DIRECTIONS, SIZE, LinkFrame, encode, next_sequence

PERIOD = 0.010
SO_TIMESTAMPNS = 35


@contextmanager
def sampling(loop, *arguments):
    """Runs the loop during the block. The list then holds its samples, as (moment, value)."""
    fork = multiprocessing.get_context("fork")  # the loop shares the caller's ptys and sockets
    stop, (near, far), parent = fork.Event(), fork.Pipe(duplex=False), os.getpid()

    def run():
        taken = []
        with real_time_priority(()), manual_garbage_collection():
            for sample in loop(*arguments):
                if stop.is_set() or os.getppid() != parent:
                    break
                if sample is not None:
                    taken.append((time.monotonic(), sample))
        far.send(taken)

    process, samples = fork.Process(target=run), []
    process.start()
    far.close()
    try:
        yield samples
        stop.set()
        samples += near.recv()
    finally:
        process.kill()
        process.join()


def sleep_loop(listener):
    """How late each turn woke. It also sends a datagram, as the barest of publishers."""
    sender, due = socket.socket(socket.AF_INET, socket.SOCK_DGRAM), time.monotonic()
    while True:
        due += ((time.monotonic() - due) // PERIOD + 1) * PERIOD
        time.sleep(max(due - time.monotonic(), 0))
        late = time.monotonic() - due
        sender.sendto(bytes(60), listener.getsockname())
        yield late


def arrivals(listener):
    """When each datagram came, by the kernel's stamp: this loop's own lateness is not in it."""
    listener.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
    while True:
        time.sleep(0.1)
        while select.select([listener], [], [], 0)[0]:
            _, [(_, _, stamp)], _, _ = listener.recvmsg(2048, socket.CMSG_SPACE(16))
            seconds, nanoseconds = struct.unpack("qq", stamp)
            yield seconds + nanoseconds / 1e9
        yield None


def relay(source, destination):
    """Passes bytes from one pty to another."""
    inward, outward = (os.open(pty.path, os.O_RDWR | os.O_NOCTTY) for pty in (source, destination))
    while True:
        if select.select([inward], [], [], 0.1)[0]:
            os.write(outward, os.read(inward, 4096))
        yield None


def transits(source, destination):
    """How long a frame takes from one pty to the other. One that never comes counts as 1 s."""
    sequence = 0
    while True:
        time.sleep(2.3 * PERIOD)  # out of step with the scan
        sequence = next_sequence(sequence)
        frame, heard = encode(LinkFrame(DIRECTIONS["ctcs"], sequence, "SB")), b""
        sent = time.monotonic()
        source.write(frame)
        while heard[-SIZE:] != frame and select.select([destination], [], [], 1)[0]:
            heard += destination.read()
        yield time.monotonic() - sent
