# Series units. A through type has `in`, the line output `out`, and the outlets `tap` and `tap2`.
# A terminal type (R) has `in`, and the outlets `out` and `out2`.
types:
  - names: [CS-7F-7WE]
    kind: passive
    source: BLE TV:2018 table 26
    facts: {form: series-unit, outputs: 1, taps: 1, bands: [10-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 1.8 dB}
        - {range: 76-300 MHz, max: 1.3 dB}
        - {range: 300-770 MHz, max: 1.8 dB}
        - {range: 1000-1489 MHz, max: 2.0 dB}
        - {range: 1489-2150 MHz, max: 3.4 dB}
        - {range: 2150-2602 MHz, max: 4.0 dB}
      coupling_loss:
        - {range: 10-76 MHz, max: 12 dB}
        - {range: 76-300 MHz, max: 11 dB}
        - {range: 300-770 MHz, max: 12 dB}
        - {range: 1000-1489 MHz, max: 13 dB}
        - {range: 1489-2602 MHz, max: 15 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      reverse_isolation:
        - {range: 10-76 MHz, min: 15 dB}
        - {range: 76-300 MHz, min: 23 dB}
        - {range: 300-770 MHz, min: 20 dB}
        - {range: 1000-1489 MHz, min: 18 dB}
        - {range: 1489-2602 MHz, min: 15 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-7F-RWE]
    kind: passive
    source: BLE TV:2018 table 26
    facts: {form: series-unit, outputs: 1, bands: [10-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      coupling_loss:
        - {range: 10-76 MHz, max: 9 dB}
        - {range: 76-300 MHz, max: 8.5 dB}
        - {range: 300-770 MHz, max: 9 dB}
        - {range: 1000-1489 MHz, max: 10 dB}
        - {range: 1489-2602 MHz, max: 11 dB}
      vswr:
        - {range: 10-76 MHz, max: 2.5}
        - {range: 76-770 MHz, max: 1.6}
        - {range: 1000-1489 MHz, max: 1.8}
        - {range: 1489-2602 MHz, max: 2.0}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-77F-7WE]
    kind: passive
    source: BLE TV:2018 table 26
    facts: {form: series-unit, outputs: 1, taps: 2, bands: [10-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      insertion_loss:
        - {range: 10-76 MHz, max: 2.0 dB}
        - {range: 76-300 MHz, max: 1.5 dB}
        - {range: 300-770 MHz, max: 2.0 dB}
        - {range: 1000-1489 MHz, max: 2.2 dB}
        - {range: 1489-2150 MHz, max: 3.4 dB}
        - {range: 2150-2602 MHz, max: 4.0 dB}
      coupling_loss:
        - {range: 10-76 MHz, max: 16 dB}
        - {range: 76-300 MHz, max: 15 dB}
        - {range: 300-770 MHz, max: 16 dB}
        - {range: 1000-1489 MHz, max: 17.5 dB}
        - {range: 1489-2602 MHz, max: 18.5 dB}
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
        - {range: 1489-2602 MHz, min: 15 dB}
      isolation:
        - {range: 10-76 MHz, min: 13 dB}
        - {range: 76-300 MHz, min: 20 dB}
        - {range: 300-770 MHz, min: 18 dB}
        - {range: 1000-2602 MHz, min: 15 dB}
      leakage:
        - {range: 76-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-77F-RWE]
    kind: passive
    source: BLE TV:2018 table 26
    facts: {form: series-unit, outputs: 2, bands: [10-770 MHz, 1000-2602 MHz], input_level: 100 dBuV}
    limits:
      coupling_loss:
        - {range: 10-76 MHz, max: 13 dB}
        - {range: 76-300 MHz, max: 12 dB}
        - {range: 300-770 MHz, max: 13 dB}
        - {range: 1000-1489 MHz, max: 14.5 dB}
        - {range: 1489-2602 MHz, max: 15 dB}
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
