"""Has the openssl program judge signatures and certificates. It works in the current folder."""

import hashlib
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

from card import demand

MESSAGE = b"Signed with a test card"

# RFC 8017 9.2, note 1
DIGEST_INFO = {
    "sha256": bytes.fromhex("3031300D060960864801650304020105000420"),
    "sha512": bytes.fromhex("3051300D060960864801650304020305000440"),
}


def run(what: str, arguments: str, given: bytes = b"") -> bytes:
    result = subprocess.run(["openssl", *arguments.split()], input=given, capture_output=True, check=False)
    demand(result.returncode == 0, f"{what}: {(result.stdout + result.stderr).decode(errors='replace')}")
    return result.stdout


def digest(hash_name: str, message: bytes = MESSAGE) -> bytes:
    return hashlib.new(hash_name, message).digest()


def der_of_plain_ecdsa(signature: bytes) -> bytes:
    demand(len(signature) == 96, "r and s of 48 bytes each")
    body = b""
    for half in signature[:48], signature[48:]:
        number = int.from_bytes(half, "big")
        size = number.bit_length() // 8 + 1
        body += bytes([0x02, size]) + number.to_bytes(size, "big")
    return bytes([0x30, len(body)]) + body


@dataclass(frozen=True)
class PublicKey:
    pem: bytes
    is_ec: bool

    def verify(self, what: str, signature: bytes, signed: bytes, hash_name: str = "", pss: bool = False) -> None:
        """`signed` is a digest, or for RSA without `hash_name` all that the padding holds. ECDSA is in DER."""
        Path("key.pem").write_bytes(self.pem)
        Path("signature").write_bytes(signature[:signature[1] + 2] if self.is_ec else signature)
        arguments = "pkeyutl -verify -pubin -inkey key.pem -sigfile signature"
        if hash_name and not self.is_ec:
            arguments += f" -pkeyopt digest:{hash_name}"
        if pss:
            arguments += " -pkeyopt rsa_padding_mode:pss -pkeyopt rsa_pss_saltlen:digest"
        run(what, arguments, signed)

    def verify_chip(self, what: str, signature: bytes, signed: bytes, hash_name: str = "", pss: bool = False) -> None:
        """The same for a signature that the chip made, whose ECDSA is plain."""
        self.verify(what, der_of_plain_ecdsa(signature) if self.is_ec else signature, signed, hash_name, pss)


def basic_key(file: bytes) -> PublicKey:
    return PublicKey(run("a basic public key", "pkey -pubin -inform DER", file), is_ec=True)


class Certificate:
    def __init__(self, file: bytes) -> None:
        # openssl skips the text around the PEM block that it looks for.
        self.pem = run("a certificate", "x509 -inform DER -text -pubkey", file)
        self.text = self.pem.decode()
        self.key = PublicKey(self.pem, is_ec="id-ecPublicKey" in self.text)


def verify_chains(root: Certificate, ca: Certificate, leaves: list[Certificate]) -> None:
    """Demands paths to an installed root, with a current CRL at each step, and that the card holds that root."""
    trust = Path(os.environ["CARDRIG_TRUST_DIR"])
    installed = b"".join(path.read_bytes() for path in trust.glob("*.pem"))
    demand(root.pem[root.pem.index(b"-----BEGIN CERTIFICATE"):] in installed, "an installed root")
    Path("roots.pem").write_bytes(installed)
    Path("crls.pem").write_bytes(b"".join(run("a CRL", "crl", path.read_bytes()) for path in trust.glob("*.crl")))
    names = []
    for number, certificate in enumerate([ca, *leaves]):
        names.append(f"{number}.pem")
        Path(names[-1]).write_bytes(certificate.pem)
    run("a valid chain", "verify -x509_strict -check_ss_sig -no-CApath -no-CAstore -CAfile roots.pem "
        f"-crl_check_all -CRLfile crls.pem -untrusted {' '.join(names[:1] + names)}")
