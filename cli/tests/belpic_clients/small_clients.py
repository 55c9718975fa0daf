"""What the smaller Belgian eID clients send and demand."""

import re
from typing import Iterator

import card as eid
import openssl
from card import Card, demand
from openssl import Certificate, digest

WEB_EID_ATRS = f"{eid.EC_ATR}|3B98..40..A503010101AD13.."
EXACT_ATRS = [eid.EC_ATR, "3B9813400AA503010101AD1311", "3B9894400AA503010101AD1310", "3B989440FFA503010101AD1310"]


def holder_certificates(card: Card, block: int) -> Iterator[tuple[int, Certificate]]:
    for key, path in eid.CERTIFICATE_OF.items():
        file = card.read_path("3F00" + path, block)
        if any(file):
            yield key, Certificate(file)


def pythonbeid(card: Card) -> str:
    """Takes fields by position from a single read, and cannot bear 6B00."""
    for path, count in (eid.IDENTITY, 13), (eid.ADDRESS, 3):
        card.select_path("3F00" + path)
        rest = card.expect("00B0000000")
        for tag in range(1, count + 1):
            demand(len(rest) >= 2 and rest[0] == tag and len(rest) >= 2 + rest[1], f"tag {tag:02X} in its place")
            rest = rest[2 + rest[1]:]
    demand(len(card.read_path("3F00" + eid.PHOTO, 256)) % 256 != 0, "a photo that ends in a short block")
    return "read"


def kuubix(card: Card) -> str:
    """Learns each size from 6Cxx, so a file of 256 bytes or more defeats it."""
    for path in eid.IDENTITY, eid.ADDRESS:
        card.select_path("3F00" + path)
        _, status = card.transmit(bytes.fromhex("00B0000000"))
        if status == eid.OK:
            return f"{path[4:]} is too long"
        demand(status >> 8 == 0x6C, f"6Cxx, not {status:04X}")
        file, status = card.transmit(bytes([0x00, 0xB0, 0x00, 0x00, status & 0xFF]))
        demand(status == eid.OK and eid.fields_of(file), f"the fields of {path}")
    return "read"


def dafke(card: Card) -> str:
    """Leaves the MF out of its paths, and asks for the PIN's tries with an empty VERIFY."""
    photo_hash = eid.fields_of(card.read_path(eid.IDENTITY, 240))[eid.PHOTO_HASH_TAG]
    demand(list(eid.fields_of(card.read_path(eid.ADDRESS, 240))) == [1, 2, 3], "an address")
    demand(digest(eid.HASH_OF_SIZE[len(photo_hash)], card.read_path(eid.PHOTO, 240)) == photo_hash, "the photo's hash")
    if card.expect("80E400001C")[21] != 0x11:
        for _ in range(2):  # Asking costs no try.
            card.expect("00200001", status=0x63C3)
    return "read"


def beidconnect(card: Card) -> str:
    demand(card.atr in EXACT_ATRS, "a known ATR")
    signatures = 0
    for key, certificate in holder_certificates(card, 256):
        is_ec = certificate.key.is_ec
        card.choose_key(key, 0x40 if is_ec else 0x01)
        card.verify_pin()
        signature = card.sign((b"" if is_ec else openssl.DIGEST_INFO["sha256"]) + digest("sha256"))
        certificate.key.verify_chip(f"a signature by key {key:02X}", signature, digest("sha256"), "sha256")
        card.expect("80E60000")
        signatures += 1
    return f"{signatures} signatures"


def minidriver(card: Card) -> str:
    """The Windows driver of eid-mw takes the size of the keys from the end of the first PrKDF entry."""
    demand(re.fullmatch(WEB_EID_ATRS, card.atr), "a known ATR")
    card.expect("00A40400", eid.APPLET_AID)
    card.expect("00A4040C", eid.PKCS15_AID)
    keys = card.read_path("3F00" + eid.PRKDF, 128)
    bits = int.from_bytes(keys[keys[1]:keys[1] + 2], "big")
    for _, certificate in holder_certificates(card, 128):
        demand(f"Public-Key: ({bits} bit)" in certificate.text, "the key size that the PrKDF states")
    return f"{bits} bits"


def web_eid(card: Card) -> str:
    """Leaves the commands to eid-mw, and tells the certificates apart by their key usage."""
    demand(re.fullmatch(WEB_EID_ATRS, card.atr), "a known ATR")
    count = 0
    for key, certificate in holder_certificates(card, 252):
        text = certificate.text
        authenticates = "Digital Signature" in text and ("Extended Key Usage" not in text or "Web Client" in text)
        demand(authenticates == (key == eid.AUTHENTICATION_KEY), "one certificate to authenticate with")
        demand(("Non Repudiation" in text) == (key == eid.SIGNATURE_KEY), "one certificate to sign with")
        count += 1
    return f"{count} certificates"
