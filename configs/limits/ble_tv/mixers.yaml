# Mixers and separators. The first band passes between `common` and `low`, the second between `common` and `high`.
types:
  - names: [M-UV-7E, MC-UV-7E]
    kind: passive
    source: BLE TV:2018 table 20
    facts: {form: mixer, bands: [76-222 MHz, 470-770 MHz], input_level: 113 dBuV}
    limits:
      passband_loss:
        - {range: 76-222 MHz, max: 1.0 dB}
        - {range: 470-770 MHz, max: 1.5 dB}
      stopband_loss:
        - {range: 76-222 MHz, min: 25 dB}
        - {range: 470-770 MHz, min: 25 dB}
      vswr:
        - {range: 76-222 MHz, max: 1.5}
        - {range: 470-770 MHz, max: 1.8}
      leakage:
        - {range: 76-222 MHz, max: 34 dBuV/m}
        - {range: 470-770 MHz, max: 34 dBuV/m}
  - names: [CS-MWE, CS-MCWE]
    kind: passive
    source: BLE TV:2018 table 20
    facts: {form: mixer, bands: [10-770 MHz, 1000-2602 MHz], input_level: 113 dBuV}
    limits:
      passband_loss:
        - {range: 10-770 MHz, max: 1.3 dB, note: "The row has lost a merged cell; it is read as in table 21."}
        - {range: 1000-2602 MHz, max: 3.0 dB, note: "The row has lost a merged cell; it is read as in table 21."}
      stopband_loss:
        - {range: 10-770 MHz, min: 20 dB}
        - {range: 1000-2602 MHz, min: 18 dB}
      vswr:
        - {range: 10-770 MHz, max: 1.6}
        - {range: 1000-2602 MHz, max: 2.5}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS-VHMCE]
    kind: passive
    source: BLE TV:2018 table 21
    facts: {form: mixer, bands: [1000-1533 MHz, 1590-2072 MHz], input_level: 113 dBuV}
    limits:
      passband_loss:
        - {range: 1000-1533 MHz, max: 3.0 dB}
        - {range: 1590-2072 MHz, max: 3.0 dB}
      stopband_loss:
        - {range: 1000-1533 MHz, min: 15 dB}
        - {range: 1590-2072 MHz, min: 15 dB}
      vswr:
        - {range: 1000-1533 MHz, max: 2.5}
        - {range: 1590-2072 MHz, max: 2.5}
      leakage:
        - {range: 1000-1533 MHz, max: 40.2 dBuV/m}
        - {range: 1590-2072 MHz, max: 40.2 dBuV/m}
  - names: [SH-M, SH-MC]
    kind: passive
    source: BLE TV:2018 table 21
    facts: {form: mixer, bands: [10-770 MHz, 1000-3224 MHz], input_level: 113 dBuV}
    limits:
      passband_loss:
        - {range: 10-770 MHz, max: 1.3 dB}
        - {range: 1000-2681 MHz, max: 3.0 dB}
        - {range: 2681-3224 MHz, max: 3.5 dB}
      stopband_loss:
        - {range: 10-770 MHz, min: 20 dB}
        - {range: 1000-3224 MHz, min: 18 dB}
      vswr:
        - {range: 10-770 MHz, max: 1.6}
        - {range: 1000-3224 MHz, max: 2.5}
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
