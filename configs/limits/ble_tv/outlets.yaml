# TV outlets: `in`, and the outlets `out` and `out2`. One-way, the VSWR of an outlet has no limit from 10 to 55 MHz.
types:
  - names: [CS-7FWE]
    kind: passive
    source: BLE TV:2018 table 28
    facts: {form: outlet, outputs: 1, immunity: true, bands: [10-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 0.8 dB}
        - {range: 76-300 MHz, max: 0.4 dB}
        - {range: 300-770 MHz, max: 0.6 dB}
        - {range: 1000-1489 MHz, max: 0.8 dB}
        - {range: 1489-2150 MHz, max: 1.5 dB}
        - {range: 2150-2602 MHz, max: 2.0 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-77FWE]
    kind: passive
    source: BLE TV:2018 table 28
    facts: {form: outlet, outputs: 2, immunity: true, bands: [10-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 5.0 dB}
        - {range: 76-300 MHz, max: 4.0 dB}
        - {range: 300-770 MHz, max: 4.5 dB}
        - {range: 1000-1489 MHz, max: 5.0 dB}
        - {range: 1489-2150 MHz, max: 6.0 dB}
        - {range: 2150-2602 MHz, max: 7.0 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-2602 MHz, min: 15 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [SH-7F]
    kind: passive
    source: BLE TV:2018 table 29
    facts: {form: outlet, outputs: 1, bands: [10-770 MHz, 1000-3224 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 0.5 dB}
        - {range: 76-300 MHz, max: 0.3 dB}
        - {range: 300-770 MHz, max: 0.5 dB}
        - {range: 1000-1489 MHz, max: 0.8 dB}
        - {range: 1489-2150 MHz, max: 1.0 dB}
        - {range: 2150-3224 MHz, max: 1.5 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-3224 MHz, max: 2.0}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [SH-77F]
    kind: passive
    source: BLE TV:2018 table 29
    facts: {form: outlet, outputs: 2, bands: [10-770 MHz, 1000-3224 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 4.5 dB}
        - {range: 76-300 MHz, max: 4.0 dB}
        - {range: 300-770 MHz, max: 4.5 dB}
        - {range: 1000-1489 MHz, max: 5.0 dB}
        - {range: 1489-2150 MHz, max: 6.0 dB}
        - {range: 2150-2681 MHz, max: 7.0 dB}
        - {range: 2681-3224 MHz, max: 8.0 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2681 MHz, max: 2.0}
        - {range: 2681-3224 MHz, max: 2.5}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-3224 MHz, min: 15 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [CS-7FSWE(1), CS-7FSWE(3)]
    kind: passive
    source: BLE TV:2018 table 30
    facts: {form: outlet, outputs: 1, switch: true, bands: [10-55 MHz, 70-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-55 MHz, max: 1.0 dB, mode: two-way}
        - {range: 70-770 MHz, max: 1.0 dB, mode: two-way}
        - {range: 1000-1489 MHz, max: 1.5 dB, mode: two-way}
        - {range: 1489-2150 MHz, max: 2.0 dB, mode: two-way}
        - {range: 2150-2602 MHz, max: 3.0 dB, mode: two-way}
        - {range: 10-55 MHz, min: 40 dB, mode: one-way}
        - {range: 70-300 MHz, max: 3.0 dB, mode: one-way}
        - {range: 300-770 MHz, max: 2.0 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.5 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 3.0 dB, mode: one-way}
        - {range: 2150-2602 MHz, max: 4.0 dB, mode: one-way}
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
  - names: [CS-77FSWE]
    kind: passive
    source: BLE TV:2018 table 30
    facts: {form: outlet, outputs: 2, switch: true, bands: [10-55 MHz, 70-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-55 MHz, max: 5.0 dB, mode: two-way}
        - {range: 70-300 MHz, max: 5.0 dB, mode: two-way}
        - {range: 300-770 MHz, max: 6.0 dB, mode: two-way}
        - {range: 1000-1489 MHz, max: 7.0 dB, mode: two-way}
        - {range: 1489-2150 MHz, max: 8.0 dB, mode: two-way}
        - {range: 2150-2602 MHz, max: 9.5 dB, mode: two-way}
        - {range: 10-55 MHz, min: 40 dB, mode: one-way}
        - {range: 70-770 MHz, max: 7.0 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 8.0 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 9.0 dB, mode: one-way}
        - {range: 2150-2602 MHz, max: 10.0 dB, mode: one-way}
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
        - {range: 10-55 MHz, min: 13 dB, mode: one-way}
        - {range: 70-300 MHz, min: 20 dB, mode: one-way}
        - {range: 300-770 MHz, min: 18 dB, mode: one-way}
        - {range: 1000-2602 MHz, min: 15 dB, mode: one-way}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [SH-7FS(1), SH-7FS(3)]
    kind: passive
    source: BLE TV:2018 table 31
    facts: {form: outlet, outputs: 1, switch: true, bands: [10-55 MHz, 70-770 MHz, 1000-3224 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-55 MHz, max: 1.0 dB, mode: two-way}
        - {range: 70-770 MHz, max: 1.0 dB, mode: two-way}
        - {range: 1000-1489 MHz, max: 1.5 dB, mode: two-way}
        - {range: 1489-2150 MHz, max: 2.0 dB, mode: two-way}
        - {range: 2150-2681 MHz, max: 3.0 dB, mode: two-way}
        - {range: 2681-3224 MHz, max: 4.0 dB, mode: two-way}
        - {range: 10-55 MHz, min: 40 dB, mode: one-way}
        - {range: 70-300 MHz, max: 3.0 dB, mode: one-way}
        - {range: 300-770 MHz, max: 2.0 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.5 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 3.0 dB, mode: one-way}
        - {range: 2150-2681 MHz, max: 3.5 dB, mode: one-way}
        - {range: 2681-3224 MHz, max: 4.5 dB, mode: one-way}
      vswr:
        - {range: 10-55 MHz, max: 2.0, mode: two-way}
        - {range: 70-770 MHz, max: 2.0, mode: two-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: two-way}
        - {range: 1489-3224 MHz, max: 2.5, mode: two-way}
        - {range: 10-55 MHz, max: 2.0, mode: one-way, when: {port: in}}
        - {range: 70-770 MHz, max: 2.0, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: one-way}
        - {range: 1489-3224 MHz, max: 2.5, mode: one-way}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [SH-77FS]
    kind: passive
    source: BLE TV:2018 table 31
    facts: {form: outlet, outputs: 2, switch: true, bands: [10-55 MHz, 70-770 MHz, 1000-3224 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-55 MHz, max: 5.0 dB, mode: two-way}
        - {range: 70-300 MHz, max: 5.0 dB, mode: two-way}
        - {range: 300-770 MHz, max: 6.0 dB, mode: two-way}
        - {range: 1000-2150 MHz, max: 7.0 dB, mode: two-way}
        - {range: 2150-2681 MHz, max: 9.0 dB, mode: two-way}
        - {range: 2681-3224 MHz, max: 10.0 dB, mode: two-way}
        - {range: 10-55 MHz, min: 40 dB, mode: one-way}
        - {range: 70-770 MHz, max: 7.0 dB, mode: one-way}
        - {range: 1000-1489 MHz, max: 8.0 dB, mode: one-way}
        - {range: 1489-2150 MHz, max: 9.0 dB, mode: one-way}
        - {range: 2150-3224 MHz, max: 10.0 dB, mode: one-way}
      vswr:
        - {range: 10-55 MHz, max: 2.0, mode: two-way}
        - {range: 70-770 MHz, max: 2.0, mode: two-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: two-way}
        - {range: 1489-3224 MHz, max: 2.5, mode: two-way}
        - {range: 10-55 MHz, max: 2.0, mode: one-way, when: {port: in}}
        - {range: 70-770 MHz, max: 2.0, mode: one-way}
        - {range: 1000-1489 MHz, max: 2.0, mode: one-way}
        - {range: 1489-3224 MHz, max: 2.5, mode: one-way}
      isolation:
        - {range: 10-55 MHz, min: 13 dB, mode: two-way}
        - {range: 70-300 MHz, min: 20 dB, mode: two-way}
        - {range: 300-770 MHz, min: 18 dB, mode: two-way}
        - {range: 1000-3224 MHz, min: 15 dB, mode: two-way}
        - {range: 10-55 MHz, min: 13 dB, mode: one-way}
        - {range: 70-300 MHz, min: 20 dB, mode: one-way}
        - {range: 300-770 MHz, min: 18 dB, mode: one-way}
        - {range: 1000-3224 MHz, min: 15 dB, mode: one-way}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
