types:
  - names: [CATV-T1E]
    kind: booster
    source: BLE TV:2018 table 11
    facts:
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 90 dBuV, gain: 20 dB, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 69 dBuV, gain: 20/26 dB}
    limits:
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
  - names: [CATV-1E]
    kind: booster
    source: BLE TV:2018 table 11
    facts:
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 75 dBuV, gain: 30 dB, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 69 dBuV, gain: 38 dB}
    limits:
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
  - names: [CS・BS・UF-1WE]
    aliases: {CS・BS・UH-1WE: CS・BS・UF-1WE}
    kind: booster
    source: BLE TV:2018 table 12
    facts:
      bands:
        - {name: FM, range: 76-90 MHz, input_level: 65 dBuV, gain: 30 dB}
        - {name: UHF, range: 470-710 MHz, input_level: 65 dBuV, gain: 40 dB}
        - {name: IF, range: 1000-2602 MHz, input_level: 73 dBuV, gain: 30/40 dB}
    limits:
      leakage:
        - {range: 76-90 MHz, max: 34 dBuV/m}
        - {range: 470-710 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CS・BS・UF-2W]
    kind: booster
    source: BLE TV:2018 table 13
    facts:
      bands:
        - {name: FM, range: 76-95 MHz, input_level: 65 dBuV, gain: 30 dB}
        - {name: UHF, range: 470-710 MHz, input_level: 65 dBuV, gain: 40 dB}
        - {name: IF, range: 1000-2602 MHz, input_level: 73 dBuV, gain: 30/40 dB}
    limits:
      leakage:
        - {range: 76-95 MHz, max: 34 dBuV/m}
        - {range: 470-710 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [SH・UF-1]
    kind: booster
    source: BLE TV:2018 table 14
    facts:
      bands:
        - {name: FM, range: 76-95 MHz, input_level: 65 dBuV, gain: 30 dB}
        - {name: UHF, range: 470-710 MHz, input_level: 65 dBuV, gain: 40 dB}
        - {name: IF, range: 1000-3224 MHz, input_level: 68 dBuV, gain: 35/45 dB}
    limits:
      leakage:
        - {range: 76-95 MHz, max: 34 dBuV/m}
        - {range: 470-710 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [CS・BS-1WE]
    kind: booster
    source: BLE TV:2018 table 15
    facts:
      bands:
        - {name: IF, range: 1000-2602 MHz, input_level: 73 dBuV, gain: 30/40 dB}
    limits:
      leakage:
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [SH-1]
    kind: booster
    source: BLE TV:2018 table 15
    facts:
      bands:
        - {name: IF, range: 1000-3224 MHz, input_level: 68 dBuV, gain: 35/45 dB}
    limits:
      leakage:
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [CATV・CS・BS-1E]
    kind: booster
    source: BLE TV:2018 table 16
    facts:
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 75 dBuV, gain: 30 dB, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 69 dBuV, gain: 38 dB}
        - {name: IF, range: 1000-2150 MHz, input_level: 65 dBuV, gain: 35/40 dB}
    limits:
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2150 MHz, max: 40.2 dBuV/m}
  - names: [CATV・CS・BS-2W-HE]
    kind: booster
    source: BLE TV:2018 table 17
    facts:
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 80 dBuV, gain: 30 dB, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 72 dBuV, gain: 38 dB}
        - {name: IF, range: 1000-2602 MHz, input_level: 73 dBuV, gain: 30/40 dB}
    limits:
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-2602 MHz, max: 40.2 dBuV/m}
  - names: [CATV・SH-1]
    kind: booster
    source: BLE TV:2018 table 18
    facts:
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 80 dBuV, gain: 30 dB, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 72 dBuV, gain: 38 dB}
        - {name: IF, range: 1000-3224 MHz, input_level: 68 dBuV, gain: 35/45 dB}
    limits:
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
  - names: [SH-P1]
    kind: booster
    source: BLE TV:2018 table 19
    facts:
      bands:
        - {name: pass, range: 10-770 MHz, input_level: 113 dBuV, gain: -5 dB, passive: true}
        - {name: IF, range: 1000-3224 MHz, input_level: 77 dBuV, gain: 15/20 dB}
    limits:
      leakage:
        - {range: 70-770 MHz, max: 34 dBuV/m}
        - {range: 1000-3224 MHz, max: 40.2 dBuV/m}
