format: 1
extends: nl-evrd-1
description: Dutch vehicle registration card, generation 3 (ECDSA chip proof, second root)
atr: 3B D2 96 00 81 31 FE 43 01 03 4B
keys: {chip: nl-chip-ec}
internal_authenticate: {scheme: ecdsa-plain}
files:
  000E: {}
pki:
  certificates:
    new_root: {publish: root}
    link: {publish: link}
    signer: {issuer: new_root}
  crls:
    new_root: {this_update: -20d, next_update: +180d}
document: {number: 0000000044}
vehicle: {registration_number: 99-TST-3, vin: XTESTCARDR1G00003}
