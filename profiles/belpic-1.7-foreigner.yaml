format: 1
extends: belpic-1.7
description: Belgian residence card, applet 1.7, under the Foreigner CA
language: fr
document: {card_number: B000004242, type: 17, municipality: Essaiville, duplicate: 00, valid_until: +4y}
holder:
  surname: Exemplário
  given_names: João Tiago
  third_initial: ''
  nationality: Brésil
  birth_place: Amostra
  birth_date: 1958-08-03
  sex: M
residence: {special_organisation: '', family_member: true, protection: ''}
address: {street: Rue de l'Exemple 7, municipality: Essaiville}
pki:
  certificates:
    ca: {key: be-foreigner-ca-rsa, subject: {CN: TEST Foreigner CA}}
