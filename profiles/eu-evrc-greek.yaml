format: 1
extends: eu-evrc
description: EU vehicle registration card in ISO 8859-7
document: {character_set: 02, number: EU00000044}
holder: {surname: Δοκιμαστής, other_names: Νίκος, address: 'Οδός Δείγματος 1, 99999 Δοκιμή'}
vehicle: {colour: Λευκό}
