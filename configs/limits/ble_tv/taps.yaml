# Taps: `in`, the through output `out`, and the branches `tap`, `tap2` and so on.
types:
  - names: [CS-C1WE]
    kind: passive
    source: BLE TV:2018 table 24
    facts: {form: tap, outputs: 1, taps: 1, bands: [10-770 MHz, 1000-2602 MHz], input_level: 113 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 1.6 dB}
        - {range: 76-300 MHz, max: 1.3 dB}
        - {range: 300-770 MHz, max: 1.5 dB}
        - {range: 1000-1489 MHz, max: 2.0 dB}
        - {range: 1489-2150 MHz, max: 3.0 dB}
        - {range: 2150-2602 MHz, max: 4.0 dB}
      coupling_loss:
        - {range: 10-76 MHz, max: 12 dB}
        - {range: 76-300 MHz, max: 11 dB}
        - {range: 300-770 MHz, max: 12 dB}
        - {range: 1000-1489 MHz, max: 13 dB}
        - {range: 1489-2150 MHz, max: 14 dB}
        - {range: 2150-2602 MHz, max: 14.5 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      reverse_isolation:
        - {range: 10-76 MHz, min: 15 dB}
        - {range: 76-300 MHz, min: 25 dB}
        - {range: 300-770 MHz, min: 20 dB}
        - {range: 1000-1489 MHz, min: 18 dB}
        - {range: 1489-2602 MHz, min: 16 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-C2WE]
    kind: passive
    source: BLE TV:2018 table 24
    facts: {form: tap, outputs: 1, taps: 2, bands: [10-770 MHz, 1000-2602 MHz], input_level: 113 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 2.5 dB}
        - {range: 76-300 MHz, max: 2.0 dB}
        - {range: 300-770 MHz, max: 2.5 dB}
        - {range: 1000-1489 MHz, max: 3.0 dB}
        - {range: 1489-2150 MHz, max: 4.5 dB}
        - {range: 2150-2602 MHz, max: 6.0 dB}
      coupling_loss:
        - {range: 10-76 MHz, max: 12 dB}
        - {range: 76-300 MHz, max: 11 dB}
        - {range: 300-770 MHz, max: 12 dB}
        - {range: 1000-1489 MHz, max: 13 dB}
        - {range: 1489-2150 MHz, max: 14 dB}
        - {range: 2150-2602 MHz, max: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      reverse_isolation:
        - {range: 10-76 MHz, min: 15 dB}
        - {range: 76-300 MHz, min: 25 dB}
        - {range: 300-770 MHz, min: 20 dB}
        - {range: 1000-1489 MHz, min: 18 dB}
        - {range: 1489-2602 MHz, min: 16 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-2602 MHz, min: 15 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-C4WE]
    kind: passive
    source: BLE TV:2018 table 24
    facts: {form: tap, outputs: 1, taps: 4, bands: [10-770 MHz, 1000-2602 MHz], input_level: 113 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 4.5 dB}
        - {range: 76-300 MHz, max: 3.5 dB}
        - {range: 300-770 MHz, max: 4.5 dB}
        - {range: 1000-1489 MHz, max: 5.5 dB}
        - {range: 1489-2150 MHz, max: 6.0 dB}
        - {range: 2150-2602 MHz, max: 6.5 dB}
      coupling_loss:
        - {range: 10-76 MHz, max: 12 dB}
        - {range: 76-300 MHz, max: 11 dB}
        - {range: 300-770 MHz, max: 12 dB}
        - {range: 1000-1489 MHz, max: 13 dB}
        - {range: 1489-2150 MHz, max: 15 dB}
        - {range: 2150-2602 MHz, max: 16.5 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      reverse_isolation:
        - {range: 10-76 MHz, min: 15 dB}
        - {range: 76-300 MHz, min: 25 dB}
        - {range: 300-770 MHz, min: 20 dB}
        - {range: 1000-1489 MHz, min: 18 dB}
        - {range: 1489-2602 MHz, min: 16 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-2602 MHz, min: 15 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [SH-C1]
    kind: passive
    source: BLE TV:2018 table 25
    facts: {form: tap, outputs: 1, taps: 1, bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 1.6 dB}
        - {range: 76-300 MHz, max: 1.3 dB}
        - {range: 300-770 MHz, max: 1.5 dB}
        - {range: 1000-1489 MHz, max: 2.0 dB}
        - {range: 1489-2150 MHz, max: 3.0 dB}
        - {range: 2150-2681 MHz, max: 4.0 dB}
        - {range: 2681-3224 MHz, max: 4.5 dB}
      coupling_loss:
        - {range: 10-76 MHz, max: 12 dB}
        - {range: 76-300 MHz, max: 11 dB}
        - {range: 300-770 MHz, max: 12 dB}
        - {range: 1000-1489 MHz, max: 13 dB}
        - {range: 1489-2150 MHz, max: 14 dB}
        - {range: 2150-2681 MHz, max: 14.5 dB}
        - {range: 2681-3224 MHz, max: 15.5 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2681 MHz, max: 2.0}
        - {range: 2681-3224 MHz, max: 2.5}
      reverse_isolation:
        - {range: 10-76 MHz, min: 15 dB}
        - {range: 76-300 MHz, min: 25 dB}
        - {range: 300-770 MHz, min: 20 dB}
        - {range: 1000-1489 MHz, min: 18 dB}
        - {range: 1489-3224 MHz, min: 16 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [SH-C2]
    kind: passive
    source: BLE TV:2018 table 25
    facts: {form: tap, outputs: 1, taps: 2, bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 2.5 dB}
        - {range: 76-300 MHz, max: 2.0 dB}
        - {range: 300-770 MHz, max: 2.5 dB}
        - {range: 1000-1489 MHz, max: 3.0 dB}
        - {range: 1489-2150 MHz, max: 4.5 dB}
        - {range: 2150-2681 MHz, max: 6.0 dB}
        - {range: 2681-3224 MHz, max: 6.5 dB}
      coupling_loss:
        - {range: 10-76 MHz, max: 12 dB}
        - {range: 76-300 MHz, max: 11 dB}
        - {range: 300-770 MHz, max: 12 dB}
        - {range: 1000-1489 MHz, max: 13 dB}
        - {range: 1489-2150 MHz, max: 14 dB}
        - {range: 2150-2681 MHz, max: 15 dB}
        - {range: 2681-3224 MHz, max: 16.5 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2681 MHz, max: 2.0}
        - {range: 2681-3224 MHz, max: 2.5}
      reverse_isolation:
        - {range: 10-76 MHz, min: 15 dB}
        - {range: 76-300 MHz, min: 25 dB}
        - {range: 300-770 MHz, min: 20 dB}
        - {range: 1000-1489 MHz, min: 18 dB}
        - {range: 1489-3224 MHz, min: 16 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-3224 MHz, min: 15 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [SH-C4]
    kind: passive
    source: BLE TV:2018 table 25
    facts: {form: tap, outputs: 1, taps: 4, bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 4.5 dB}
        - {range: 76-300 MHz, max: 3.5 dB}
        - {range: 300-770 MHz, max: 4.5 dB}
        - {range: 1000-1489 MHz, max: 5.5 dB}
        - {range: 1489-2150 MHz, max: 6.0 dB}
        - {range: 2150-2681 MHz, max: 6.5 dB}
        - {range: 2681-3224 MHz, max: 7.5 dB}
      coupling_loss:
        - {range: 10-76 MHz, max: 12 dB}
        - {range: 76-300 MHz, max: 11 dB}
        - {range: 300-770 MHz, max: 12 dB}
        - {range: 1000-1489 MHz, max: 13 dB}
        - {range: 1489-2150 MHz, max: 15 dB}
        - {range: 2150-2681 MHz, max: 16.5 dB}
        - {range: 2681-3224 MHz, max: 18.5 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2681 MHz, max: 2.0}
        - {range: 2681-3224 MHz, max: 2.5}
      reverse_isolation:
        - {range: 10-76 MHz, min: 15 dB}
        - {range: 76-300 MHz, min: 25 dB}
        - {range: 300-770 MHz, min: 20 dB}
        - {range: 1000-1489 MHz, min: 18 dB}
        - {range: 1489-3224 MHz, min: 16 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-3224 MHz, min: 15 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
