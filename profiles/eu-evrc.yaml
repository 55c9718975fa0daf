format: 1
description: EU vehicle registration card with every field of Directive 2003/127/EC
family: evrd
atr: 3B 87 81 31 FE 45 54 45 53 54 2D 45 55 A7  # invented
protocol: t1

commands: [select_application, select_file, read_binary]
select:
  application: A0 00 00 04 56 45 56 52 2D 30 31
  application_p2: 00 0C
  file_p2: 04 0C
  needs_le: false
  fcp: 80 02 <size> 82 01 01 83 02 <id>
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
  read_binary:
    end_of_data: 9000
    end_of_file: 6282
    no_current_ef: 6986
    offset_too_large: 6A86
    offset_beyond_end: 6B00
  get_response: {nothing_pending: 6985}

files:
  C001: {}
  C011: {}
  D001: {}
  D011: {}
  E001: {}
  E011: {}

signatures: {certificate: signer, form: wrapped}
pki:
  padding: pkcs1
  hash: sha256
  certificates:
    root:
      key: eu-root-rsa
      subject: {C: EU, O: cardrig TEST, CN: TEST CSCA eVRC}
      valid_from: -9y
      valid_until: +11y
      publish: root
      extensions:
        keyUsage: critical, keyCertSign, cRLSign
        basicConstraints: critical, CA:TRUE, pathlen:0
    signer:
      key: eu-signer-rsa
      subject: {C: EU, O: cardrig TEST, CN: TEST DS eVRC}
      issuer: root
      valid_from: -15m
      valid_until: +9y
      extensions:
        crlDistributionPoints: URI:http://crl.cardrig.test/eu-evrc.crl
        keyUsage: critical, digitalSignature
  crls:
    root: {this_update: -20d, next_update: +180d}

document:
  version: 00
  version_b: 00
  member_state: Testland
  designation: Registration certificate, part I
  competent_authority: Ministry of Test Transport
  issuing_authority: Exampleton registration office
  character_set: 00
  number: EU00000042
  period_of_validity: unlimited
holder:
  surname: Spécimen
  other_names: Anna Renée
  address: 1 Sample Street, 9999 Exampleton
  ownership: 01
owner: {surname: Test Leasing Ltd, other_names: Fleet desk, address: '2 Sample Street, 9999 Exampleton'}
second_owner: {surname: Placeholder, other_names: Bruno, address: '3 Sample Street, 9999 Exampleton'}
user: {surname: Dummy, other_names: Carla, address: '4 Sample Street, 9999 Exampleton'}
vehicle:
  registration_number: TEST-001
  first_registration_date: -4y
  registration_date: -1y
  make: TESTMOBILE
  type: TT 5/X
  commercial_name: HAULER
  vin: XTESTCARDR1G00010
  technical_maximum_mass: 44000 kg
  mass_in_service: 14200 kg
  type_approval_number: e1*2007/46*9999*02
  engine_capacity: 12800 cm3
  engine_power: 350 kW
  fuel: Diesel
  power_to_weight: 0.02 kW/kg
  seats: 2
  standing_places: 0
  permitted_mass: 40000 kg
  permitted_combination_mass: 60000 kg
  category: N3
  axles: 5
  wheelbase: 4200 mm
  axle_1_mass: 8000 kg
  axle_2_mass: 8100 kg
  axle_3_mass: 9200 kg
  axle_4_mass: 9300 kg
  axle_5_mass: 9400 kg
  towable_mass_braked: 20000 kg
  towable_mass_unbraked: 750 kg
  rated_engine_speed: 1800 min-1
  engine_number: TE-000010
  colour: White
  maximum_speed: 90 km/h
  sound_stationary: 88 dB(A)
  sound_engine_speed: 1350 min-1
  sound_drive_by: 79 dB(A)
  co: 0.12 g/kWh
  hc: 0.01 g/kWh
  nox: 0.31 g/kWh
  hc_and_nox: 0.32 g/kWh
  particulates: 0.004 g/kWh
  absorption_coefficient: 0.51 m-1
  co2: 780 g/km
  fuel_consumption: 29.5 l/100 km
  environmental_category: Euro VI
  fuel_tank_capacity: 400 l
national: {version: 01}
