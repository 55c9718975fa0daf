"""What the PKCS#11 module and the viewer of Fedict's eid-mw 5.1 send and demand."""

import card as eid
import openssl
from card import Card, demand
from openssl import Certificate, digest

# For each applet: the algorithm byte, and the hash that goes with it.
ALGORITHMS = {
    0x11: [(0x01, "sha256"), (0x01, "sha512"), (0x02, "sha1"), (0x04, "md5")],
    0x17: [(0x01, "sha512"), (0x02, "sha1"), (0x04, "md5"), (0x08, "sha256"), (0x10, "sha1"), (0x20, "sha256")],
    0x18: [(0x01, "sha256"), (0x02, "sha384"), (0x04, "sha512"), (0x08, "sha3_256"), (0x10, "sha3_384"),
           (0x20, "sha3_512"), (0x40, "sha1"), (0x40, "sha384")],
}


class Middleware:
    def __init__(self, card: Card) -> None:
        self.card = card
        demand(card.transmit(bytes.fromhex("00A404000F") + eid.APPLET_AID) == (b"", eid.OK), "a bare 9000")
        self.card_data = card.expect("80E400001C")
        self.applet = self.card_data[21]
        demand(self.applet in ALGORITHMS, "a known applet version")
        if self.applet == 0x18:
            demand(card.expect("80E400011F")[:29] == self.card_data + b"\x03", "card data with three PIN tries")

    def select(self, path: str) -> None:
        """Tries the last identifier where the card stands, and else walks down from the MF."""
        _, status = self.card.send("00A4020C", bytes.fromhex(path[-4:]))
        if status != eid.OK:
            demand(status in (0x6A82, 0x6A86), f"'not found' for {path}, not {status:04X}")
            for identifier in filter(None, ["3F00", path[:4], path[4:]]):
                self.card.expect("00A4020C", bytes.fromhex(identifier))

    def read(self, path: str) -> bytes:
        self.select(path)
        return self.card.read_selected(252)

    def prepare(self, key: int, algorithm: int) -> None:
        if self.applet >= 0x17:
            self.select("DF00")
        self.card.choose_key(key, algorithm)

    def sign(self, key: int, algorithm: int, data: bytes, logged_in: bool) -> bytes:
        self.prepare(key, algorithm)
        if logged_in and key == eid.AUTHENTICATION_KEY:
            return self.card.sign(data)
        self.card.sign(data, eid.PIN_NEEDED)
        self.prepare(key, algorithm)
        self.card.verify_pin()
        return self.card.sign(data)


def check_data(middleware: Middleware, rrn: Certificate) -> dict[int, bytes]:
    identity, address = middleware.read(eid.IDENTITY), middleware.read(eid.ADDRESS)
    fields = eid.fields_of(identity)
    serial = middleware.card_data[:16]
    demand(serial == fields[eid.CHIP_NUMBER_TAG] == middleware.read(eid.TOKEN_INFO)[7:23], "one chip number")

    photo_hash = eid.HASH_OF_SIZE[len(fields[eid.PHOTO_HASH_TAG])]
    demand(digest(photo_hash, middleware.read(eid.PHOTO)) == fields[eid.PHOTO_HASH_TAG], "the photo's hash")
    hash_name = "sha384" if rrn.key.is_ec else photo_hash
    signature = middleware.read(eid.IDENTITY_SIGNATURE)
    rrn.key.verify("the identity signature", signature, digest(hash_name, identity), hash_name)
    rrn.key.verify("the address signature", middleware.read(eid.ADDRESS_SIGNATURE),
                   digest(hash_name, address.rstrip(b"\0") + signature), hash_name)
    return fields


def check_records(middleware: Middleware) -> None:
    for path in eid.IDENTITY, eid.ADDRESS:
        for tag, value in eid.fields_of(middleware.read(path)).items():
            middleware.select(path)
            record = middleware.card.expect(f"80B2{tag:02X}{tag:02X}00")
            demand(record == bytes([tag, len(value)]) + value, f"record {tag:02X} of {path}")


def check_basic_key(middleware: Middleware, fields: dict[int, bytes]) -> None:
    file = middleware.read(eid.BASIC_PUBLIC_KEY)
    demand(digest("sha384", file) == fields[eid.BASIC_KEY_HASH_TAG], "the basic key's hash")
    challenge = digest("sha384")
    openssl.basic_key(file).verify_chip("the basic key's answer", middleware.card.prove_chip(challenge), challenge)


def check_signing(middleware: Middleware, key: int, certificate: Certificate) -> int:
    """Signs once without a login, and then with every algorithm. Returns the number of signatures."""
    algorithms = ALGORITHMS[middleware.applet]
    attempts = [(algorithms[0], False)] + [(algorithm, True) for algorithm in algorithms]
    for (algorithm, hash_name), logged_in in attempts:
        if logged_in:
            middleware.card.verify_pin()
        is_rsa = middleware.applet < 0x18
        prefix = openssl.DIGEST_INFO[hash_name] if is_rsa and algorithm == 0x01 else b""
        signature = middleware.sign(key, algorithm, prefix + digest(hash_name), logged_in)
        certificate.key.verify_chip(f"a signature by key {key:02X} with algorithm {algorithm:02X}", signature,
                                    digest(hash_name), hash_name, pss=is_rsa and algorithm >= 0x10)
        middleware.card.expect("80E6000000")
    middleware.prepare(key, algorithms[-1][0])
    middleware.card.sign(digest(algorithms[-1][1]), eid.PIN_NEEDED)
    return len(attempts)


def play(card: Card) -> str:
    middleware = Middleware(card)
    directory = middleware.read(eid.CDF)
    holder = {key: Certificate(middleware.read(path))
              for key, path in eid.CERTIFICATE_OF.items() if bytes.fromhex(path) in directory}
    root, ca, rrn = (Certificate(middleware.read(path)) for path in (eid.ROOT, eid.CA, eid.RRN))
    openssl.verify_chains(root, ca, [rrn, *holder.values()])
    fields = check_data(middleware, rrn)
    if middleware.applet == 0x18:
        check_records(middleware)
        check_basic_key(middleware, fields)
    signatures = sum(check_signing(middleware, key, certificate) for key, certificate in holder.items())
    return f"applet {middleware.applet:X}, {signatures} signatures"
