# Splitters: `in`, and the outputs `out`, `out2` and so on.
types:
  - names: [CS-D2WE]
    kind: passive
    source: BLE TV:2018 table 22
    facts: {form: splitter, outputs: 2, bands: [10-770 MHz, 1000-2602 MHz], input_level: 113 dBuV}
    limits:
      distribution_loss:
        - {range: 10-76 MHz, max: 4.0 dB}
        - {range: 76-300 MHz, max: 3.8 dB}
        - {range: 300-770 MHz, max: 4.0 dB}
        - {range: 1000-1489 MHz, max: 4.5 dB}
        - {range: 1489-2150 MHz, max: 5.5 dB}
        - {range: 2150-2602 MHz, max: 6.5 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-2602 MHz, min: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.0}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-D4WE]
    kind: passive
    source: BLE TV:2018 table 22
    facts: {form: splitter, outputs: 4, bands: [10-770 MHz, 1000-2602 MHz], input_level: 113 dBuV}
    limits:
      distribution_loss:
        - {range: 10-76 MHz, max: 8.0 dB}
        - {range: 76-300 MHz, max: 7.5 dB}
        - {range: 300-770 MHz, max: 8.0 dB}
        - {range: 1000-1489 MHz, max: 9.0 dB}
        - {range: 1489-2150 MHz, max: 10.5 dB}
        - {range: 2150-2602 MHz, max: 11.5 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-2602 MHz, min: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-D6WE]
    kind: passive
    source: BLE TV:2018 table 22
    facts: {form: splitter, outputs: 6, bands: [10-770 MHz, 1000-2602 MHz], input_level: 113 dBuV}
    limits:
      distribution_loss:
        - {range: 10-76 MHz, max: 11.0 dB}
        - {range: 76-300 MHz, max: 10.0 dB}
        - {range: 300-770 MHz, max: 11.0 dB}
        - {range: 1000-1489 MHz, max: 12.0 dB}
        - {range: 1489-2150 MHz, max: 14.0 dB}
        - {range: 2150-2602 MHz, max: 16.0 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-2602 MHz, min: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-D8WE]
    kind: passive
    source: BLE TV:2018 table 22
    facts: {form: splitter, outputs: 8, bands: [10-770 MHz, 1000-2602 MHz], input_level: 113 dBuV}
    limits:
      distribution_loss:
        - {range: 10-76 MHz, max: 12.5 dB}
        - {range: 76-300 MHz, max: 12.0 dB}
        - {range: 300-770 MHz, max: 12.5 dB}
        - {range: 1000-1489 MHz, max: 13.5 dB}
        - {range: 1489-2150 MHz, max: 17.0 dB}
        - {range: 2150-2602 MHz, max: 18.5 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-2602 MHz, min: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.8}
        - {range: 1000-2150 MHz, max: 2.0}
        - {range: 2150-2602 MHz, max: 2.5}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [SH-D2]
    kind: passive
    source: BLE TV:2018 table 23
    facts: {form: splitter, outputs: 2, bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      distribution_loss:
        - {range: 10-76 MHz, max: 4.3 dB}
        - {range: 76-300 MHz, max: 3.8 dB}
        - {range: 300-770 MHz, max: 4.0 dB}
        - {range: 1000-1489 MHz, max: 4.5 dB}
        - {range: 1489-2150 MHz, max: 5.5 dB}
        - {range: 2150-2681 MHz, max: 6.5 dB}
        - {range: 2681-3224 MHz, max: 7.5 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-3224 MHz, min: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.0}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2681 MHz, max: 2.0}
        - {range: 2681-3224 MHz, max: 2.5}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [SH-D4]
    kind: passive
    source: BLE TV:2018 table 23
    facts: {form: splitter, outputs: 4, bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      distribution_loss:
        - {range: 10-76 MHz, max: 8.0 dB}
        - {range: 76-300 MHz, max: 7.5 dB}
        - {range: 300-770 MHz, max: 8.0 dB}
        - {range: 1000-1489 MHz, max: 9.0 dB}
        - {range: 1489-2150 MHz, max: 10.5 dB}
        - {range: 2150-2681 MHz, max: 11.5 dB}
        - {range: 2681-3224 MHz, max: 13.0 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-3224 MHz, min: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2681 MHz, max: 2.0}
        - {range: 2681-3224 MHz, max: 2.5}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [SH-D6]
    kind: passive
    source: BLE TV:2018 table 23
    facts: {form: splitter, outputs: 6, bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      distribution_loss:
        - {range: 10-76 MHz, max: 11.0 dB}
        - {range: 76-300 MHz, max: 10.0 dB}
        - {range: 300-770 MHz, max: 11.0 dB}
        - {range: 1000-1489 MHz, max: 12.0 dB}
        - {range: 1489-2150 MHz, max: 14.0 dB}
        - {range: 2150-2681 MHz, max: 16.0 dB}
        - {range: 2681-3224 MHz, max: 18.0 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-3224 MHz, min: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2681 MHz, max: 2.0}
        - {range: 2681-3224 MHz, max: 2.5}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [SH-D8]
    kind: passive
    source: BLE TV:2018 table 23
    facts: {form: splitter, outputs: 8, bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      distribution_loss:
        - {range: 10-76 MHz, max: 12.5 dB}
        - {range: 76-300 MHz, max: 12.0 dB}
        - {range: 300-770 MHz, max: 12.5 dB}
        - {range: 1000-1489 MHz, max: 13.5 dB}
        - {range: 1489-2150 MHz, max: 17.0 dB}
        - {range: 2150-2681 MHz, max: 18.5 dB}
        - {range: 2681-3224 MHz, max: 20.0 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-3224 MHz, min: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.8}
        - {range: 1000-2150 MHz, max: 2.0}
        - {range: 2150-3224 MHz, max: 2.5}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
