"""Kills the `cardrig run` that started it, and prints what its PC/SC calls give then."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from ctypes import byref, c_long

import pcsc

context = pcsc.establish()
reader = pcsc.reader_names(context)[0]
card = pcsc.Card(context, reader)
current = pcsc.status_change(context, reader, pcsc.UNAWARE)[1].event
waiting = ThreadPoolExecutor().submit(pcsc.status_change, context, reader, current, pcsc.INFINITE)
os.kill(os.getppid(), signal.SIGKILL)
print(waiting.result()[0], card.transmit("00B0000001"), pcsc.call("EstablishContext", 2, None, None, byref(c_long())))
