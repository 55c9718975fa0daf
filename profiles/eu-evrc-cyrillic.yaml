format: 1
extends: eu-evrc
description: EU vehicle registration card in ISO 8859-5
document: {character_set: 01, number: EU00000043}
holder: {surname: Образцова, other_names: Мария, address: 'ул. Пробна 1, 9999 Тестово'}
vehicle: {colour: Бял}
