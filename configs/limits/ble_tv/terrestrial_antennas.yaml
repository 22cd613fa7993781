# Gain is over a half-wave dipole. The loads are those of table 32, and the frequencies those of BLT TV-01.
types:
  - names: [VS-FM, VS-FMS]
    kind: terrestrial-antenna
    source: BLE TV:2018 table 5
    facts:
      band: fm
      range: 76-90 MHz
      frequencies: [76 MHz, 90 MHz]
      loads: {reflector: 1.0 kg, front: 10 kg, rear: 10 kg}
    limits:
      gain: [{range: 76-90 MHz, min: 4.5 dB}]
      vswr: [{range: 76-90 MHz, max: 2.5}]
      beamwidth: [{range: 76-90 MHz, max: 70 deg}]
      front_to_back: [{range: 76-90 MHz, min: 9 dB}]
  - names: [VS-FMW, VS-FMWS]
    kind: terrestrial-antenna
    source: BLE TV:2018 table 5
    facts:
      band: fm
      range: 76-95 MHz
      frequencies: [76 MHz, 95 MHz]
      loads: {reflector: 1.0 kg, front: 10 kg, rear: 10 kg}
    limits:
      gain: [{range: 76-95 MHz, min: 4.5 dB}]
      vswr: [{range: 76-95 MHz, max: 2.5}]
      beamwidth: [{range: 76-95 MHz, max: 70 deg}]
      front_to_back: [{range: 76-95 MHz, min: 9 dB}]

  - names: [ULN-20]
    kind: terrestrial-antenna
    source: BLE TV:2018 table 6
    facts:
      band: uhf
      range: 470-602 MHz
      frequencies: [473 MHz, 599 MHz]
      loads: {reflector: 1.0 kg, front: 5 kg, rear: 5 kg}
  - names: [ULN-20S]
    kind: terrestrial-antenna
    source: BLE TV:2018 table 6
    facts:
      band: uhf
      range: 470-602 MHz
      frequencies: [473 MHz, 599 MHz]
      loads: {reflector: 1.8 kg, front: 8.8 kg, rear: 8.8 kg}
  - names: [ULN-20, ULN-20S]
    source: BLE TV:2018 table 6
    limits:
      gain: [{range: 470-602 MHz, min: 9.0 dB}]
      vswr: [{range: 470-602 MHz, max: 2.5}]
      beamwidth: [{range: 470-602 MHz, max: 50 deg}]
      front_to_back: [{range: 470-602 MHz, min: 15 dB}]

  - names: [UWN-20]
    kind: terrestrial-antenna
    source: BLE TV:2018 table 6
    facts:
      band: uhf
      range: 470-710 MHz
      frequencies: [473 MHz, 581 MHz, 707 MHz]
      loads: {reflector: 1.0 kg, front: 5 kg, rear: 5 kg}
  - names: [UWN-20S]
    kind: terrestrial-antenna
    source: BLE TV:2018 table 6
    facts:
      band: uhf
      range: 470-710 MHz
      frequencies: [473 MHz, 581 MHz, 707 MHz]
      loads: {reflector: 1.8 kg, front: 8.8 kg, rear: 8.8 kg}
  - names: [UWN-20, UWN-20S]
    source: BLE TV:2018 table 6
    limits:
      gain:
        - {range: 470-578 MHz, min: 8.0 dB}
        - {range: 578-710 MHz, min: 9.0 dB}
      vswr: [{range: 470-710 MHz, max: 2.5}]
      beamwidth:
        - {range: 470-578 MHz, max: 55 deg}
        - {range: 578-710 MHz, max: 50 deg}
      front_to_back: [{range: 470-710 MHz, min: 15 dB}]

  - names: [VS-FM, VS-FMS, VS-FMW, VS-FMWS, ULN-20, ULN-20S, UWN-20, UWN-20S]
    source: BLE TV:2018, 1.2.1 a) and table 32
    limits:
      recovery_angle: [{max: 10 deg}]
