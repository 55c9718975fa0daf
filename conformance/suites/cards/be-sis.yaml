# The Belgian SIS card, as an ACS reader serves it. What eid-mw 3.5 relies on is binding. What is only known from its one
# sample card is advisory. No case presents a code, writes, or expects an error word.
format: 1
name: be-sis
order: 5

versions:
  ccid:
    title: Belgian SIS card in a CCID reader
    values: {read: FF B0}
  acr38:
    title: Belgian SIS card in an old ACR38 reader
    values: {read: FF B2}

# After the data, an old ACR38 adds a byte of protection bits.
recognise:
  - {version: ccid, steps: [do open, FF B0 0015 05 => $provider 9000]}
  - {version: acr38, steps: [do open, FF B0 0015 05 => $provider XX 9000]}

harmless: A4 B0 B1 B2

values:
  provider: A0 00 00 00 33
  bcd_date: (19 | 20 | 21) XX (0X | 10 | 11 | 12) (0X | 1X | 2X | 30 | 31)

sequences:
  open:
    - $atr is 3B 04 XX*4
    - FF A4 00 00 01 05 => ... XXXX

cases:
  - id: sis.chip.header
    title: The ATR and the first four bytes are those of an SLE4428
    reference: eid-mw 3.5, SIS plugin
    steps:
      - $atr is 3B 04 92 23 10 91
      - do open
      - $read 0000 04 => 92 23 10 91 9000

  - id: sis.reader.card-type
    title: The reader takes the card type SLE4418/28
    reference: ACS reader manuals, SLE4418/4428 commands
    versions: [ccid]
    standing: advisory  # the manuals bind only ACS readers
    steps:
      - FF A4 00 00 01 05 => 9000
  - id: sis.reader.old-dialect
    title: The card type is answered with the header, and B0 adds protection bits to the data of B2
    reference: ACR38 reference manual 8.2.6
    versions: [acr38]
    steps:
      - FF A4 00 00 01 05 => 92 23 10 91 9000
      - FF B2 0000 0A => data=XX*10 9000
      - FF B0 0000 0A => $data XX*2 9000
  - id: sis.reader.whole-card
    title: The 404 bytes that eid-mw reads come in its two blocks
    reference: eid-mw 3.5, SIS plugin
    steps:
      - do open
      - $read 0000 FC => XX*252 9000
      - $read 00FC 98 => XX*152 9000

  - id: sis.directory.application
    title: The AID lies at address 21
    reference: eid-mw 3.5, SIS plugin
    steps:
      - do open
      - $read 0015 05 => $provider 9000
  - id: sis.directory.file-table
    title: The directory lists the three files where eid-mw expects their fields
    reference: eid-mw 3.5, sample card
    standing: advisory
    steps:
      - do open
      - $read 0011 2B => 61{ 4F{$provider 01 00} 53{ 0010 00CC 005C 0011 003C 002C 0012 0068 0064 ... } } 9000

  - id: sis.files.checksum
    title: Each file starts with its identifier, and its bytes XOR to zero
    reference: eid-mw 3.5, sample card
    standing: advisory
    for:
      - {id: 0011, place: 003C 2C}
      - {id: 0012, place: 0068 64}
      - {id: 0010, place: 00CC 5C}
    steps:
      - do open
      - $read $place => content=($id ...) 9000
      - sis.xor($content) is 00

  - id: sis.fields.national-number
    title: The national number is a zero and 11 digits, in BCD
    reference: eid-mw 3.5, SIS field definitions
    steps:
      - do open
      - $read 006B 06 => number=(0X XX*5) 9000
      - check sis.bcd($number)
  - id: sis.fields.check-digits
    title: The national number has its check digits, and both files hold it
    reference: eid-mw 3.5, sample card
    standing: advisory
    steps:
      - do open
      - $read 006B 06 => number=XX*6 9000
      - check sis.check_digits($number)
      - $read 003F 06 => $number 9000
  - id: sis.fields.dates
    title: The dates are YYYYMMDD, in BCD
    reference: eid-mw 3.5, SIS field definitions
    for: [{address: 0054}, {address: 0058}, {address: 0071}, {address: 00BF}]
    steps:
      - do open
      - $read $address 04 => date=$bcd_date 9000
      - check sis.bcd($date)
  - id: sis.fields.sex
    title: The sex is one of the characters that eid-mw shows
    reference: eid-mw 3.5, SIS field definitions
    steps:
      - do open
      - $read 00BE 01 => ("1" | "2" | "M" | "F" | "V" | "W") 9000
