"""Runs inside `cardrig run`: inserts each profile named, and prints what a serial client gets from the IDGetter."""

import subprocess
import sys
from typing import IO

import serial  # type: ignore[import]


def await_event(events: IO[str], wanted: str) -> list[str]:
    seen = []
    for line in events:
        seen.append(line.strip())
        if seen[-1] == wanted:
            return seen
    sys.exit(f"the device stopped before '{wanted}'")


def main() -> None:
    subprocess.run(["cardrig", "remove"], check=True)
    with subprocess.Popen(["cardrig", "idgetter", "--link", "tty"], stdout=subprocess.PIPE, text=True) as device:
        try:
            assert device.stdout is not None
            await_event(device.stdout, "green blinking")
            port = serial.Serial("tty", 9600, timeout=30)
            for profile in sys.argv[1:]:
                subprocess.run(["cardrig", "insert", profile], check=True)
                events = await_event(device.stdout, "green blinking")
                # A stray line would be there by now, or else show in place of the next card's.
                received = port.readline() if "rts on" in events else b""
                print(profile, events.count("red on"), received + port.read(port.in_waiting))
        finally:
            device.terminate()
    print("status", device.returncode)


if __name__ == "__main__":
    main()
