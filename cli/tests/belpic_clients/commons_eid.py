"""What e-Contract's commons-eid sends and demands."""

import re

import card as eid
import openssl
from card import Card, demand
from openssl import Certificate, digest


def read(card: Card, path: str) -> bytes:
    return card.read_path("3F00" + path, 255)


def check_data(card: Card) -> dict[int, bytes]:
    rrn = Certificate(read(card, eid.RRN))
    # The hash is the one in the algorithm that signed the RRN certificate.
    hash_name = re.findall(r"Signature Algorithm: \S*?(sha\d+)", rrn.text, re.IGNORECASE)[0].lower()
    identity, signature = read(card, eid.IDENTITY), read(card, eid.IDENTITY_SIGNATURE)
    rrn.key.verify("the identity signature", signature, digest(hash_name, identity), hash_name)
    address = read(card, eid.ADDRESS).partition(b"\0")[0]
    rrn.key.verify("the address signature", read(card, eid.ADDRESS_SIGNATURE),
                   digest(hash_name, address + signature), hash_name)
    fields = eid.fields_of(identity)
    photo_hash = fields[eid.PHOTO_HASH_TAG]
    demand(digest(eid.HASH_OF_SIZE[len(photo_hash)], read(card, eid.PHOTO)) == photo_hash, "the photo's hash")
    return fields


def check_basic_key(card: Card, fields: dict[int, bytes]) -> None:
    file = read(card, eid.BASIC_PUBLIC_KEY)
    demand(digest("sha384", file) == fields[eid.BASIC_KEY_HASH_TAG], "the basic key's hash")
    card.choose_key(eid.BASIC_KEY, 0x02)
    challenge = digest("sha384")
    openssl.basic_key(file).verify_chip("the basic key's answer", card.prove_chip(challenge), challenge)


def sign(card: Card, key: int, algorithm: int, data: bytes) -> bytes:
    card.choose_key(key, algorithm)
    if key == eid.AUTHENTICATION_KEY:
        card.sign(data, eid.PIN_NEEDED)
    card.verify_pin()
    signature = card.sign(data)
    card.expect("80E60000")
    return signature


def play(card: Card) -> str:
    is_ec = card.atr == eid.EC_ATR
    demand(is_ec or re.fullmatch("3B98..40.{8}0101AD131.", card.atr), "a known ATR")
    card_data = card.expect("80E40000FF")
    demand(len(card_data) == 28, "28 bytes of card data")
    demand(len(card.expect("0084000014")) == 20, "a challenge of 20 bytes")
    fields = check_data(card)
    if is_ec:
        check_basic_key(card, fields)

    # Algorithm byte, input, and the hash of a PSS signature. Free text stands in for a private DigestInfo.
    modes = [(0x01, openssl.DIGEST_INFO["sha256"] + digest("sha256"), ""), (0x01, openssl.MESSAGE, "")]
    if is_ec:
        modes = [(0x01, digest("sha256"), ""), (0x02, digest("sha384"), "")]
    elif card_data[21] == 0x17:
        modes += [(0x10, digest("sha1"), "sha1"), (0x20, digest("sha256"), "sha256")]
    signatures = 0
    for key, path in eid.CERTIFICATE_OF.items():
        file = read(card, path)
        if any(file):
            public_key = Certificate(file).key
            demand(public_key.is_ec == is_ec, "the kind of key that the ATR implies")
            for algorithm, data, pss_hash in modes:
                public_key.verify_chip(f"a signature by key {key:02X} with algorithm {algorithm:02X}",
                                       sign(card, key, algorithm, data), data, pss_hash, pss=bool(pss_hash))
                signatures += 1
    return f"{signatures} signatures"
