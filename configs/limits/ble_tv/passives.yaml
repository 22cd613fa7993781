types:
  - names: [SH-D2]
    kind: passive
    source: BLE TV:2018 table 23
    facts: {bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
