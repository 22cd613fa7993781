# Series units with an upstream cut switch; their ports are named as in series_units.yaml.
# One-way, the VSWR of an outlet has no limit from 10 to 55 MHz.
types:
  - names: [CS-7F-7SWE]
    kind: passive
    source: BLE TV:2018 table 27
    facts: {form: series-unit, outputs: 1, taps: 1, switch: true, bands: [10-55 MHz, 70-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-55 MHz, max: 1.8 dB, mode: two-way}
        - {range: 70-300 MHz, max: 1.8 dB, mode: two-way}
        - {range: 300-770 MHz, max: 2.5 dB, mode: two-way}
        - {range: 1000-1489 MHz, max: 3.0 dB, mode: two-way}
        - {range: 1489-2150 MHz, max: 3.5 dB, mode: two-way}
        - {range: 2150-2602 MHz, max: 4.0 dB, mode: two-way}
        - {range: 10-55 MHz, max: 1.8 dB, mode: one-way}
        - {range: 70-300 MHz, max: 1.8 dB, mode: one-way}
        - {range: 300-770 MHz, max: 2.5 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 3.0 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 3.5 dB, mode: one-way}
        - {range: 2150-2602 MHz, max: 4.0 dB, mode: one-way}
      coupling_loss:
        - {range: 10-55 MHz, max: 12 dB, mode: two-way}
        - {range: 70-770 MHz, max: 12 dB, mode: two-way}
        - {range: 1000-1489 MHz, max: 13 dB, mode: two-way}
        - {range: 1489-2150 MHz, max: 15 dB, mode: two-way}
        - {range: 2150-2602 MHz, max: 16 dB, mode: two-way}
        - {range: 10-55 MHz, min: 40 dB, mode: one-way}
        - {range: 70-300 MHz, max: 14 dB, mode: one-way}
        - {range: 300-770 MHz, max: 13 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 14 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 16 dB, mode: one-way}
        - {range: 2150-2602 MHz, max: 17 dB, mode: one-way}
      vswr:
        - {range: 10-55 MHz, max: 2.0, mode: two-way}
        - {range: 70-770 MHz, max: 2.0, mode: two-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: two-way}
        - {range: 1489-2602 MHz, max: 2.5, mode: two-way}
        - {range: 10-55 MHz, max: 2.0, mode: one-way, when: {port: in}}
        - {range: 10-55 MHz, max: 2.0, mode: one-way, when: {port: out}}
        - {range: 70-770 MHz, max: 2.0, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: one-way}
        - {range: 1489-2602 MHz, max: 2.5, mode: one-way}
      reverse_isolation:
        - {range: 10-55 MHz, min: 15 dB, mode: two-way}
        - {range: 70-300 MHz, min: 25 dB, mode: two-way}
        - {range: 300-770 MHz, min: 20 dB, mode: two-way}
        - {range: 1000-1489 MHz, min: 18 dB, mode: two-way}
        - {range: 1489-2602 MHz, min: 15 dB, mode: two-way}
        - {range: 10-55 MHz, min: 15 dB, mode: one-way}
        - {range: 70-300 MHz, min: 25 dB, mode: one-way}
        - {range: 300-770 MHz, min: 20 dB, mode: one-way}
        - {range: 1000-1489 MHz, min: 18 dB, mode: one-way}
        - {range: 1489-2602 MHz, min: 15 dB, mode: one-way}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-7F-RSWE]
    kind: passive
    source: BLE TV:2018 table 27
    facts: {form: series-unit, outputs: 1, switch: true, bands: [10-55 MHz, 70-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      coupling_loss:
        - {range: 10-55 MHz, max: 9 dB, mode: two-way}
        - {range: 70-770 MHz, max: 9 dB, mode: two-way, note: "The row has lost a merged cell; it is read by the pattern of its siblings."}
        - {range: 1000-1489 MHz, max: 10 dB, mode: two-way, note: "The row has lost a merged cell; it is read by the pattern of its siblings."}
        - {range: 1489-2150 MHz, max: 11 dB, mode: two-way, note: "The row has lost a merged cell; it is read by the pattern of its siblings."}
        - {range: 2150-2602 MHz, max: 12 dB, mode: two-way}
        - {range: 10-55 MHz, min: 40 dB, mode: one-way}
        - {range: 70-300 MHz, max: 11 dB, mode: one-way}
        - {range: 300-770 MHz, max: 10 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 11 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 12 dB, mode: one-way}
        - {range: 2150-2602 MHz, max: 13 dB, mode: one-way}
      vswr:
        - {range: 10-55 MHz, max: 2.0, mode: two-way}
        - {range: 70-770 MHz, max: 2.0, mode: two-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: two-way}
        - {range: 1489-2602 MHz, max: 2.5, mode: two-way}
        - {range: 10-55 MHz, max: 2.0, mode: one-way, when: {port: in}}
        - {range: 70-770 MHz, max: 2.0, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: one-way}
        - {range: 1489-2602 MHz, max: 2.5, mode: one-way}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-77F-7SWE]
    kind: passive
    source: BLE TV:2018 table 27
    facts: {form: series-unit, outputs: 1, taps: 2, switch: true, bands: [10-55 MHz, 70-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-55 MHz, max: 1.8 dB, mode: two-way}
        - {range: 70-300 MHz, max: 1.8 dB, mode: two-way}
        - {range: 300-770 MHz, max: 2.0 dB, mode: two-way}
        - {range: 1000-1489 MHz, max: 2.5 dB, mode: two-way}
        - {range: 1489-2150 MHz, max: 3.5 dB, mode: two-way}
        - {range: 2150-2602 MHz, max: 4.0 dB, mode: two-way}
        - {range: 10-55 MHz, max: 1.8 dB, mode: one-way}
        - {range: 70-300 MHz, max: 1.8 dB, mode: one-way}
        - {range: 300-770 MHz, max: 2.0 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.5 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 3.5 dB, mode: one-way}
        - {range: 2150-2602 MHz, max: 4.0 dB, mode: one-way}
      coupling_loss:
        - {range: 10-55 MHz, max: 15 dB, mode: two-way}
        - {range: 70-300 MHz, max: 15 dB, mode: two-way}
        - {range: 300-770 MHz, max: 16 dB, mode: two-way}
        - {range: 1000-1489 MHz, max: 18 dB, mode: two-way}
        - {range: 1489-2150 MHz, max: 19 dB, mode: two-way}
        - {range: 2150-2602 MHz, max: 20 dB, mode: two-way}
        - {range: 10-55 MHz, min: 40 dB, mode: one-way}
        - {range: 70-770 MHz, max: 17 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 19 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 20 dB, mode: one-way}
        - {range: 2150-2602 MHz, max: 21 dB, mode: one-way}
      vswr:
        - {range: 10-55 MHz, max: 2.0, mode: two-way}
        - {range: 70-770 MHz, max: 2.0, mode: two-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: two-way}
        - {range: 1489-2602 MHz, max: 2.5, mode: two-way}
        - {range: 10-55 MHz, max: 2.0, mode: one-way, when: {port: in}}
        - {range: 10-55 MHz, max: 2.0, mode: one-way, when: {port: out}}
        - {range: 70-770 MHz, max: 2.0, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: one-way}
        - {range: 1489-2602 MHz, max: 2.5, mode: one-way}
      reverse_isolation:
        - {range: 10-55 MHz, min: 15 dB, mode: two-way}
        - {range: 70-300 MHz, min: 25 dB, mode: two-way}
        - {range: 300-770 MHz, min: 20 dB, mode: two-way}
        - {range: 1000-1489 MHz, min: 18 dB, mode: two-way}
        - {range: 1489-2602 MHz, min: 15 dB, mode: two-way}
        - {range: 10-55 MHz, min: 15 dB, mode: one-way}
        - {range: 70-300 MHz, min: 25 dB, mode: one-way}
        - {range: 300-770 MHz, min: 20 dB, mode: one-way}
        - {range: 1000-1489 MHz, min: 18 dB, mode: one-way}
        - {range: 1489-2602 MHz, min: 15 dB, mode: one-way}
      isolation:
        - {range: 10-55 MHz, min: 13 dB, mode: two-way}
        - {range: 70-300 MHz, min: 20 dB, mode: two-way}
        - {range: 300-770 MHz, min: 18 dB, mode: two-way}
        - {range: 1000-2602 MHz, min: 15 dB, mode: two-way}
        - {range: 10-55 MHz, min: 13 dB, mode: one-way}
        - {range: 70-300 MHz, min: 20 dB, mode: one-way}
        - {range: 300-770 MHz, min: 18 dB, mode: one-way}
        - {range: 1000-2602 MHz, min: 15 dB, mode: one-way}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-77F-RSWE]
    kind: passive
    source: BLE TV:2018 table 27
    facts: {form: series-unit, outputs: 2, switch: true, bands: [10-55 MHz, 70-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      coupling_loss:
        - {range: 10-55 MHz, max: 13 dB, mode: two-way}
        - {range: 70-770 MHz, max: 13 dB, mode: two-way}
        - {range: 1000-1489 MHz, max: 15 dB, mode: two-way}
        - {range: 1489-2150 MHz, max: 16 dB, mode: two-way}
        - {range: 2150-2602 MHz, max: 17 dB, mode: two-way}
        - {range: 10-55 MHz, min: 40 dB, mode: one-way}
        - {range: 70-300 MHz, max: 15 dB, mode: one-way}
        - {range: 300-770 MHz, max: 14 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 16 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 17 dB, mode: one-way}
        - {range: 2150-2602 MHz, max: 18 dB, mode: one-way}
      vswr:
        - {range: 10-55 MHz, max: 2.0, mode: two-way}
        - {range: 70-770 MHz, max: 2.0, mode: two-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: two-way}
        - {range: 1489-2602 MHz, max: 2.5, mode: two-way}
        - {range: 10-55 MHz, max: 2.0, mode: one-way, when: {port: in}}
        - {range: 70-770 MHz, max: 2.0, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: one-way}
        - {range: 1489-2602 MHz, max: 2.5, mode: one-way}
      isolation:
        - {range: 10-55 MHz, min: 13 dB, mode: two-way}
        - {range: 70-300 MHz, min: 20 dB, mode: two-way}
        - {range: 300-770 MHz, min: 18 dB, mode: two-way}
        - {range: 1000-2602 MHz, min: 15 dB, mode: two-way}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
