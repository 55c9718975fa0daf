format: 1
description: Dutch vehicle registration card, generation 1 (RSA chip proof)
family: evrd
atr: 3B D2 18 00 81 31 FE 45 01 01 C1
protocol: t1

# DA12 App 2
commands: [select_application, select_file, read_binary, internal_authenticate]
select:
  application: A0 00 00 04 56 45 56 52 2D 30 31
  application_p2: 00
  file_p2: 04
  needs_le: true
  fcp: 83 02 <id> 80 02 <size>
status_words:
  any:
    success: 9000
    wrong_length: 6700
    logical_channel: 6881
    access_denied: 6982
    card_blocked: 6A81
    file_not_found: 6A82
    wrong_parameters: 6A86
    unknown_instruction: 6D00
    wrong_class: 6E00
  select_application: {wrong_class: 6881}
  select_file: {wrong_class: 6881}
  read_binary:
    end_of_data: 9000  # as RDW's specimen answers; Table 27 has 6282
    end_of_file: 6282
    no_current_ef: 6986
    offset_too_large: 6A86
    offset_beyond_end: 6B00
  internal_authenticate:
    signature_failed: 6600
    no_application: 6985
    session_flag_set: 6985
    counter_exhausted: 6985
    key_not_found: 6A88
  get_response: {nothing_pending: 6985}

keys: {chip: nl-chip-rsa}
internal_authenticate:
  scheme: iso9796-2
  hash: sha256
  once_per_session: true
  counter_limit: 1000000  # the real maximum is not published

# DA12 App 1.1
files:
  000D: {}
  001D: {}
  C001: {}
  C011: {}
  D001: {}
  D011: {}
  D021: {}
  E001: {}
  E011: {}

signatures: {certificate: signer, form: wrapped}
pki:
  padding: pkcs1
  hash: sha256
  certificates:
    root:
      key: nl-root-1
      subject: {CN: TEST CSCA NL eVRD, serialNumber: 01, O: cardrig TEST, C: NL}
      valid_from: -9y
      valid_until: +11y
      publish: root
      extensions: &ca_extensions
        keyUsage: critical, keyCertSign, cRLSign
        basicConstraints: critical, CA:TRUE, pathlen:0
        certificatePolicies: 2.16.528.1.1010.2.1.3.1
        crlDistributionPoints: URI:http://crl.cardrig.test/nl-evrd.crl
    new_root:
      key: nl-root-2
      subject: &new_name {CN: TEST CSCA NL eVRD, serialNumber: 02, O: cardrig TEST, C: NL}
      valid_from: -2y
      valid_until: +18y
      extensions: *ca_extensions
    link:
      key: nl-root-2
      subject: *new_name
      issuer: root
      valid_from: -2y
      valid_until: +11y
      extensions: *ca_extensions
    signer:
      key: nl-signer
      subject: {C: NL, O: cardrig TEST, CN: TEST DS NL eVRD, serialNumber: 21}
      issuer: root
      valid_from: -15m
      valid_until: +9y
      extensions:
        certificatePolicies: 2.16.528.1.1010.2.1.3.1
        crlDistributionPoints: URI:http://crl.cardrig.test/nl-evrd.crl
        keyUsage: critical, digitalSignature
  crls:
    root: {this_update: -20d, next_update: +180d}

document:
  version: 00
  version_b: 00
  member_state: Nederland
  competent_authority: RDW
  character_set: 00
  number: 0000000042
  period_of_validity: ''
holder:
  surname: Proefsma
  other_names: T E
  address: Voorbeeldkade 12 9999 ZZ Testdorp
  ownership: 02
vehicle:
  registration_number: 99-TST-1
  first_registration_date: -4y
  registration_date: -1y
  make: TESTMOBIEL
  type: TM 2/A
  commercial_name: PROEFRIT
  vin: XTESTCARDR1G00001
  technical_maximum_mass: 1850 kg
  mass_in_service: 1320 kg
  type_approval_number: e4*2007/46*9999*01
  engine_capacity: 1498 cm3
  engine_power: 96,00 kW
  fuel: B
  power_to_weight: n.v.t.
  seats: 5
  standing_places: n.v.t.
  permitted_mass: 1850 kg
  permitted_combination_mass: 3250 kg
  category: M1 AB
  towable_mass_braked: 1400 kg
  towable_mass_unbraked: 650 kg
  colour: GROEN
  maximum_speed: n.v.t.
  environmental_category: 715/2007*2018/1832AP
national: {version: 01}
vehicle_information:
  - form: gzip
    elements:
      Body:
        CocDataGroup:
          StageOfCompletionCode: C
          Type: TM
          VehicleCategoryCode: M1
          TypeApprovalNumber: e4*2007/46*9999*01
          NumberOfAxles: 2
          NumberOfWheels: 4
          Wheelbase: 2640
          Length: 4280
          Width: 1790
