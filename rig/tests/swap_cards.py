"""Usage: swap_cards.py CYCLES, inside `cardrig run none`.

Prints how many insertions and removals PC/SC showed as soon as the command returned, and woke a waiting program.
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pcsc

context, watching = pcsc.establish(), pcsc.establish()
reader = pcsc.reader_names(context)[0]
state = pcsc.status_change(context, reader, pcsc.UNAWARE)[1]
seen = 0
with ThreadPoolExecutor() as threads:
    for cycle in range(int(sys.argv[1])):
        atr = f"3B02{cycle:04X}"
        for words, flag in ((["insert", "eu-evrc", "--set", f"atr={atr}"], pcsc.PRESENT), (["remove"], pcsc.EMPTY)):
            count = state.event >> 16
            watcher = threads.submit(pcsc.status_change, watching, reader, state.event, 60_000)
            subprocess.run(["cardrig", *words], check=True)
            state = pcsc.status_change(context, reader, pcsc.UNAWARE)[1]
            assert state.event == watcher.result()[1].event == (count + 1) << 16 | flag | pcsc.CHANGED, hex(state.event)
            assert flag == pcsc.EMPTY or bytes(state.atr[:state.atr_size]) == bytes.fromhex(atr)
            seen += 1
print(seen, "events")
