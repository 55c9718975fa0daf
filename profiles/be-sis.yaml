format: 1
description: Belgian SIS memory card, in a CCID reader such as the ACR39
family: sis
atr: 3B 04 92 23 10 91

dialect: ccid
commands: [select_card_type, read_b0, read_b2, read_error_counter, present_code, write_memory]
status_words:
  any:
    success: 9000
    # Unconfirmed: no error words of ACS readers are known, so these are those of ISO 7816-4.
    wrong_length: 6700
    wrong_data: 6A80
    card_blocked: 6A81
    wrong_parameters: 6A86
    offset_beyond_end: 6B00
    unknown_instruction: 6D00
    wrong_class: 6E00
    logical_channel: 6E00

files:
  0010: {}  # opaque
  0011: {}  # the issuer's data
  0012: {}  # the identity
  0043: {}  # opaque
memory:
  application: A0 00 00 00 33 01 00
  addresses: {0011: 60, 0012: 104, 0010: 204, 0043: 296}
  unlisted: [0043]
  # Unconfirmed: a real card's protection bits and code are not known.
  locked_below: 60
  code: 1234

holder:
  surname: Testelé
  first_name: Renée
  initial: M
  sex: F
  birth_date: 1964-02-29
document:
  card_name: SISBEL
  card_number: 1234567803
  chip_number: 1B 13 54 45 53 54 31 00 00 00 01
  issue_date: -1y
  valid_from: -1y
  valid_until: +9y
