format: 1
description: Belgian SIS memory card, in the old ACR38 reader that eid-mw 3.5 expects
extends: be-sis
dialect: acr38
