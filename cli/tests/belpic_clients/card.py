"""A Belgian eID as a pyscard client sees it. Nothing here uses cardrig's own tables."""

from smartcard.CardConnection import CardConnection  # type: ignore[import]
from smartcard.System import readers  # type: ignore[import]

OK = 0x9000
PIN_NEEDED = 0x6982
END_OF_FILE = 0x6B00

APPLET_AID = bytes.fromhex("A00000003029057000AD13100101FF")
PKCS15_AID = bytes.fromhex("A000000177504B43532D3135")
EC_ATR = "3B7F96000080318065B085040120120FFF829000"

BASIC_KEY, AUTHENTICATION_KEY, SIGNATURE_KEY = 0x81, 0x82, 0x83

# Paths below the MF.
TOKEN_INFO, PRKDF, CDF = "DF005032", "DF005035", "DF005037"
CERTIFICATE_OF = {AUTHENTICATION_KEY: "DF005038", SIGNATURE_KEY: "DF005039"}
CA, ROOT, RRN = "DF00503A", "DF00503B", "DF00503C"
IDENTITY, IDENTITY_SIGNATURE, ADDRESS, ADDRESS_SIGNATURE = "DF014031", "DF014032", "DF014033", "DF014034"
PHOTO, BASIC_PUBLIC_KEY = "DF014035", "DF014040"

CHIP_NUMBER_TAG, PHOTO_HASH_TAG, BASIC_KEY_HASH_TAG = 0x02, 0x11, 0x1A
HASH_OF_SIZE = {20: "sha1", 32: "sha256", 48: "sha384"}


class Unmet(Exception):
    """The card is not what a client demands."""


def demand(condition: object, what: str) -> None:
    if not condition:
        raise Unmet(what)


def fields_of(file: bytes) -> dict[int, bytes]:
    """The fields of an identity or address file, in their order."""
    fields = {}
    while file.strip(b"\0"):
        tag, size = file[:2]
        demand(size < 128, "a field length that every client reads alike")
        fields[tag], file = file[2:2 + size], file[2 + size:]
    return fields


class Card:
    """A T=0 connection to the first reader."""

    def __init__(self) -> None:
        self.connection = readers()[0].createConnection()
        self.connection.connect(CardConnection.T0_protocol)
        self.atr = bytes(self.connection.getATR()).hex().upper()

    def transmit(self, apdu: bytes) -> tuple[bytes, int]:
        data, sw1, sw2 = self.connection.transmit(list(apdu))
        return bytes(data), sw1 << 8 | sw2

    def send(self, header: str, data: bytes = b"") -> tuple[bytes, int]:
        """Sends one command, and follows up 6Cxx and 61xx. Without data, the header includes any Le."""
        apdu = bytes.fromhex(header) + (bytes([len(data)]) + data if data else b"")
        answer, status = self.transmit(apdu)
        demand(not (data and answer), "61xx, since T=0 cannot carry data both ways")
        if status >> 8 == 0x6C:
            answer, status = self.transmit(apdu[:4] + bytes([status & 0xFF]))
        if status >> 8 == 0x61:
            rest, status = self.transmit(bytes([0x00, 0xC0, 0x00, 0x00, status & 0xFF]))
            answer += rest
        return answer, status

    def expect(self, header: str, data: bytes = b"", status: int = OK) -> bytes:
        answer, got = self.send(header, data)
        demand(got == status, f"{status:04X} for {header} {data.hex()}, not {got:04X}")
        return answer

    def select_path(self, path: str) -> None:
        self.expect("00A4080C", bytes.fromhex(path))

    def read_selected(self, block: int) -> bytes:
        """Reads until a short block, or 6B00 after a full one."""
        content = b""
        for offset in range(0, 0x8000, block):
            part, status = self.send(f"00B0{offset:04X}{block % 256:02X}")
            demand(status == OK or (status == END_OF_FILE and offset > 0), f"data at {offset}, not {status:04X}")
            content += part
            if len(part) < block:
                break
        return content

    def read_path(self, path: str, block: int) -> bytes:
        self.select_path(path)
        return self.read_selected(block)

    def verify_pin(self) -> None:
        self.expect("00200001", bytes.fromhex("241234FFFFFFFFFF"))

    def choose_key(self, key: int, algorithm: int) -> None:
        self.expect("002241B6", bytes([0x04, 0x80, algorithm, 0x84, key]))

    def sign(self, data: bytes, status: int = OK) -> bytes:
        return self.expect("002A9E9A", data, status)

    def prove_chip(self, challenge: bytes) -> bytes:
        return self.expect("00880281", bytes([0x94, len(challenge)]) + challenge)
