"""Runs inside `cardrig run`: imitates the Belgian eID clients named, or all, and prints a line for each.

The card's PIN must be 1234. The status is 1 if the card fails what a client demands.
"""

import contextlib
import sys
import tempfile

import commons_eid
import eid_mw
import small_clients
from card import Card, Unmet

CLIENTS = {
    "eid-mw": eid_mw.play,
    "commons-eid": commons_eid.play,
    "pythonbeid": small_clients.pythonbeid,
    "kuubix": small_clients.kuubix,
    "dafke": small_clients.dafke,
    "beidconnect": small_clients.beidconnect,
    "minidriver": small_clients.minidriver,
    "web-eid": small_clients.web_eid,
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name in sys.argv[1:] or CLIENTS:
            card = Card()
            try:
                print(f"{name}: {CLIENTS[name](card)}")
            except Unmet as unmet:
                sys.exit(f"{name} demands {unmet}")
            finally:
                card.connection.disconnect()  # This powers the card down, so that the next client starts afresh.


if __name__ == "__main__":
    main()
