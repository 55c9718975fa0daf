format: 1
extends: nl-evrd-1
description: Dutch vehicle registration card, generation 2 (RSA chip proof)
atr: 3B D2 96 FF 81 B1 FE 45 1F 87 01 02 AB
document: {number: 0000000043}
vehicle: {registration_number: 99-TST-2, vin: XTESTCARDR1G00002}
