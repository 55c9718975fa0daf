"""Uses the whole PC/SC API, and prints what each call gives. The real pcscd is the judge of the transcript.

Run it inside `cardrig run nl-evrd-1 none`.
"""

import ctypes
import os
import signal
import subprocess
from concurrent.futures import Future, ThreadPoolExecutor, wait
from ctypes import byref, c_long, c_ulong, c_void_p
from typing import Any, Callable

import pcsc
from pcsc import ANY, DIRECT, EJECT, EXCLUSIVE, LEAVE, RAW, RESET, SHARED, T0, T1, UNPOWER, Card, call

SELECT_APPLICATION = "00A404000BA0000004564556522D303100"
SELECT_FILE = "00A4020402D00100"
READ = "00B0000004"

context = pcsc.establish()
filled, empty = pcsc.reader_names(context)
threads = ThreadPoolExecutor()


def show(label: str, *values: Any) -> None:
    print(f"{label}:", *values, flush=True)


def blocked(label: str, action: Callable[[], Any]) -> "Future[Any]":
    """Starts a call that must not return yet. A slow machine can only make a wrong return go unnoticed."""
    future = threads.submit(action)
    show(label, "returns" if wait([future], timeout=0.1).done else "waits")
    return future


def sized(label: str, function: Callable[[Any, Any], str]) -> None:
    """The ways to get data of unknown size."""
    for room in (1, 200):
        buffer, size = ctypes.create_string_buffer(room), c_ulong(room)
        result = function(buffer, byref(size))
        show(f"{label} into {room}", result, size.value, buffer.raw[:size.value] if result == "ok" else "")
    size = c_ulong(0)
    show(f"{label} size", function(None, byref(size)), size.value)
    pointer, size = c_void_p(), c_ulong(pcsc.AUTOALLOCATE)
    show(f"{label} allocated", function(byref(pointer), byref(size)), ctypes.string_at(pointer, size.value))
    show(f"{label} freed", call("FreeMemory", context, pointer))


def change(reader: bytes | None, current: int, timeout: int = 0) -> str:
    result, state = pcsc.status_change(context, reader, current, timeout)
    return f"{result} event={state.event & 0xFFFF:X} atr={bytes(state.atr[:state.atr_size]).hex()}"


def contexts() -> None:
    other = c_long()
    show("bad scope", call("EstablishContext", 9, None, None, byref(other)))
    show("no target", call("EstablishContext", 0, None, None, None))
    released = pcsc.establish()
    card = Card(released, filled)
    show("valid", call("IsValidContext", released), call("ReleaseContext", released))
    show("handle of a released context", card.transmit(READ))
    for name in ("IsValidContext", "ReleaseContext", "Cancel"):
        show(f"{name} when released", call(name, released))
    show("released", Card(released, filled), call("FreeMemory", released, None),
         call("ListReaders", released, None, None, byref(c_ulong())), pcsc.status_change(released, filled, 0)[0])
    show("no size", call("ListReaders", context, None, None, None))
    sized("readers", lambda buffer, size: call("ListReaders", context, None, buffer, size))
    sized("groups", lambda buffer, size: call("ListReaderGroups", context, buffer, size))
    for code in (5, *range(0x80100000, 0x80100071)):
        show(f"{code:X}", pcsc.library.pcsc_stringify_error(c_long(code)))
    for name in ("T0", "T1", "Raw"):
        request = pcsc.IoRequest.in_dll(pcsc.library, f"g_rgSCard{name}Pci")
        show(name, request.protocol, request.length)


def connecting() -> None:
    for reader in (filled, empty, b"nowhere", b"x" * 200, None):
        for mode, protocols in ((SHARED, ANY), (SHARED, T0), (SHARED, T1), (SHARED, 0), (SHARED, 0x1000), (9, ANY),
                                (EXCLUSIVE, T1), (DIRECT, 0), (SHARED, RAW)):
            if reader in (filled, empty) or (mode, protocols) == (SHARED, ANY):
                card = Card(context, reader, mode, protocols)
                show(f"connect {reader!r:.20} {mode} {protocols}", card,
                     card.call("Disconnect", RESET if reader == filled else LEAVE))
    show("no handle", call("Connect", context, filled, SHARED, ANY, None, None))
    card = Card(context, empty, DIRECT, 0)
    show("no card", card.status(), card.transmit(READ, protocol=T1), card.reconnect(), card.call("Disconnect", LEAVE))


def one_handle() -> None:
    card = Card(context, filled)
    show("select", card.status(), card.transmit(SELECT_APPLICATION), card.transmit(SELECT_FILE), card.transmit(READ))
    show("small buffer", card.transmit(READ, room=5), card.transmit(READ, room=6))
    show("wrong protocol", card.transmit(READ, protocol=T0))
    show("long command", card.transmit("00B00000" + "00" * 3000), card.transmit("00" * 70000))
    show("no buffers", card.call("Transmit", None, None, 0, None, None, None))
    sized("name", lambda buffer, size: card.call("Status", buffer, size, None, None, None, None))
    sized("atr", lambda buffer, size: card.call("Status", None, None, None, None, buffer, size))
    buffer, size = ctypes.create_string_buffer(64), c_ulong(64)
    show("atr attribute", card.call("GetAttrib", 0x0303, buffer, byref(size)), buffer.raw[:size.value])
    show("atr attribute size", card.call("GetAttrib", 0x0303, None, byref(size)), size.value)
    show("unknown attribute", card.call("GetAttrib", 0x1234, buffer, byref(size)))
    show("attribute without a size", card.call("GetAttrib", 0x0303, None, None))
    show("set nothing", card.call("SetAttrib", 0x1234, None, 0), card.call("SetAttrib", 0x1234, b"x" * 300, 300))
    show("control", card.call("Control", 0x42000001, None, 0, buffer, 64, byref(size)), size.value)
    show("bad values", card.call("Disconnect", 9), card.call("EndTransaction", 9), card.reconnect(initialisation=EJECT),
         card.reconnect(mode=9), card.reconnect(protocols=0), card.reconnect(protocols=T0))
    for initialisation in (LEAVE, RESET, UNPOWER):
        card.transmit(SELECT_APPLICATION)
        card.transmit(SELECT_FILE)
        show(f"reconnect {initialisation}", card.reconnect(initialisation=initialisation), card.transmit(READ))
    show("disconnect", card.call("Disconnect", EJECT), card.call("Disconnect", LEAVE), card.transmit(READ))


def sharing() -> None:
    first, second = Card(context, filled), Card(context, filled)
    show("exclusive when shared", Card(context, filled, EXCLUSIVE), change(filled, pcsc.UNAWARE))
    first.transmit(SELECT_APPLICATION)
    show("one card for both", second.transmit(SELECT_FILE), first.transmit(READ))
    first.reconnect(initialisation=RESET)
    show("reset by another", second.transmit(READ), second.status(), second.call("BeginTransaction"),
         second.reconnect(), second.transmit(READ))
    second.call("Disconnect", UNPOWER)
    show("unpowered by another", first.transmit(READ), first.reconnect(EXCLUSIVE, ANY, RESET))
    show("shared when exclusive", Card(context, filled), Card(context, filled, DIRECT), change(filled, pcsc.UNAWARE))
    show("exclusive transaction", first.call("EndTransaction", LEAVE), first.call("BeginTransaction"),
         first.call("EndTransaction", LEAVE))
    show("shared again", first.reconnect(SHARED), change(filled, pcsc.UNAWARE), first.call("Disconnect", LEAVE))


def transactions() -> None:
    first, second = Card(context, filled), Card(pcsc.establish(), filled)
    show("end without begin", first.call("EndTransaction", LEAVE))
    show("nested", first.call("BeginTransaction"), first.call("BeginTransaction"), first.call("EndTransaction", LEAVE))
    show("locked out", second.call("EndTransaction", LEAVE), second.call("EndTransaction", RESET),
         second.call("GetAttrib", 0x0303, None, byref(c_ulong())), second.call("Control", 1, None, 0, None, 0, None))
    actions: dict[str, Callable[[], str]] = {
        "transmit": lambda: second.transmit(READ),
        "status": second.status,
        "reconnect": second.reconnect,
        "begin": lambda: second.call("BeginTransaction") + second.call("EndTransaction", LEAVE),
        "connect": lambda: Card(pcsc.establish(), filled).call("Disconnect", LEAVE),
    }
    for name, action in actions.items():
        waiting = blocked(f"{name} in a transaction", action)
        show(f"{name} after it", first.call("EndTransaction", LEAVE), waiting.result(), first.call("BeginTransaction"))
    show("end with a reset", first.call("EndTransaction", RESET), first.transmit(READ), second.transmit(READ))
    second.call("Disconnect", LEAVE)
    first.reconnect()

    holding, tell = os.pipe()
    if (child := os.fork()) == 0:
        card = Card(pcsc.establish(), filled)
        card.call("BeginTransaction")
        os.write(tell, card.transmit(SELECT_APPLICATION).encode())
        signal.pause()
    show("child", os.read(holding, 200))
    waiting = blocked("begin while a child holds the card", lambda: first.call("BeginTransaction"))
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    # pcscd lets go of the card just before it resets it, so the waiting call may or may not see the reset.
    waiting.result()
    show("after the child's death", first.call("Disconnect", RESET))


def status_changes() -> None:
    for reader in (filled, empty):
        for current in (pcsc.UNAWARE, pcsc.IGNORE, 4, 8, pcsc.EMPTY, pcsc.PRESENT, 0x120, 0xA0, 0x220, 0x7F000020):
            show(f"change {reader!r} {current:X}", change(reader, current))
    show("odd readers", change(b"nowhere", 0), change(None, 0), change(b"\\\\?PnP?\\Notification", 0))
    show("no readers", call("GetStatusChange", context, 0, None, 0), call("GetStatusChange", context, 0, None, 1))
    show("timeout", change(filled, pcsc.PRESENT, 30))
    show("cancel without a wait", call("Cancel", context), change(filled, pcsc.PRESENT, 1))
    waiting = blocked("no limit", lambda: change(filled, pcsc.PRESENT, pcsc.INFINITE))
    while not wait([waiting], timeout=0.05).done:
        call("Cancel", context)
    show("cancelled", waiting.result())


def swapping() -> None:
    card = Card(pcsc.establish(), filled)
    card.call("BeginTransaction")
    before = pcsc.status_change(context, filled, pcsc.UNAWARE)[1].event
    waiting = threads.submit(change, filled, before, pcsc.INFINITE)
    subprocess.run(["cardrig", "remove"], check=True)
    show("removed", waiting.result(), card.transmit(READ), card.status(), card.call("EndTransaction", LEAVE),
         card.reconnect(), Card(context, filled))
    subprocess.run(["cardrig", "insert", "nl-evrd-1", "--set", "atr=3B021450"], check=True)
    show("events", (pcsc.status_change(context, filled, pcsc.UNAWARE)[1].event >> 16) - (before >> 16))
    show("T=0 card", card.transmit(READ), Card(context, filled, SHARED, T1), card.reconnect(), card.status())
    card.call("Disconnect", LEAVE)
    subprocess.run(["cardrig", "insert", "nl-evrd-1", "--set", "atr=3B80800101", "--reader", "1"], check=True)
    for protocols in (ANY, T0):
        card = Card(context, empty, SHARED, protocols)
        show("card with both protocols", card, Card(context, empty, SHARED, ANY ^ card.protocol),
             card.call("Disconnect", RESET))


for part in (contexts, connecting, one_handle, sharing, transactions, status_changes, swapping):
    part()
show("done", call("ReleaseContext", context))
