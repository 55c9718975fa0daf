format: 1
extends: belpic-1.8
description: Belgian Kids-ID, applet 1.8, with an authentication certificate only
document: {type: 6, valid_until: +2y}
holder: {given_names: Finn, third_initial: '', birth_date: -8y, sex: M}
pki:
  certificates: {signature: ~}
