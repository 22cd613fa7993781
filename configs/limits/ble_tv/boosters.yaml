# Boosters: BLE TV:2018 tables 11 to 19. `35/45 dB` slopes from one end of the range to the other.
#
# A band's facts are its standard input level, standard gain, rated output, and whether it has a tilt function.
# `gain_deviation` is the table's "± over the whole band", taken against the line of the standard gain.
# `flatness` is its "± in any window". `control_fitted` is a control that the table requires, as 1 or 0.
# `terminals` are those of BLT TV-20 ④.
types:
  - names: [CATV-T1E]
    kind: booster
    source: BLE TV:2018 table 11
    facts:
      terminals: [in, out, power]
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 90 dBuV, gain: 20 dB, output: 110 dBuV, tilt: true, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 69 dBuV, gain: 20/26 dB, output: 89/95 dBuV, tilt: true, plan: catv-74}
    limits:
      gain: [{range: 10-55 MHz, min: 20 dB}, {range: 70-770 MHz, min: 20/26 dB}]
      gain_range: [{range: 10-55 MHz, min: 10 dB}, {range: 70-770 MHz, min: 10 dB}]
      control_fitted: [{min: 1, when: {control: continuous gain}}]
      gain_deviation: [{range: 10-55 MHz, max: 1.0 dB}, {range: 70-770 MHz, max: 1.0 dB}]
      noise_figure: [{range: 10-55 MHz, max: 10 dB}, {range: 70-770 MHz, max: 10 dB}]
      vswr: [{range: 10-55 MHz, max: 2.0}, {range: 70-770 MHz, max: 2.0}]
      im2: [{range: 10-55 MHz, max: -60 dB}, {range: 70-770 MHz, max: -74 dB}]
      im3: [{range: 10-55 MHz, max: -70 dB, note: "The table has it in the CTB row, and calls it IM3 in its remark."}]
      ctb: [{range: 70-770 MHz, max: -85 dB}]
      gain_stability: [{range: 10-55 MHz, min: -2.0 dB, max: 2.0 dB}, {range: 70-770 MHz, min: -2.0 dB, max: 2.0 dB}]
      hum: [{range: 10-55 MHz, max: -70 dB}, {range: 70-770 MHz, max: -70 dB}]
      leakage: [{range: 70-770 MHz, max: 34 dBuV/m}]

  - names: [CATV-1E]
    kind: booster
    source: BLE TV:2018 table 11
    facts:
      terminals: [in, out, power]
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 75 dBuV, gain: 30 dB, output: 105 dBuV, tilt: true, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 69 dBuV, gain: 38 dB, output: 107 dBuV, tilt: true, plan: catv-74}
    limits:
      gain: [{range: 10-55 MHz, min: 30 dB}, {range: 70-770 MHz, min: 38 dB}]
      gain_range: [{range: 10-55 MHz, min: 10 dB}, {range: 70-770 MHz, min: 10 dB}]
      control_fitted: [{min: 1, when: {control: continuous gain}}]
      gain_deviation: [{range: 10-55 MHz, max: 1.0 dB}, {range: 70-770 MHz, max: 2.0 dB}]
      noise_figure: [{range: 10-55 MHz, max: 10 dB}, {range: 70-770 MHz, max: 10 dB}]
      vswr: [{range: 10-55 MHz, max: 2.0}, {range: 70-770 MHz, max: 2.0}]
      im2: [{range: 10-55 MHz, max: -55 dB}, {range: 70-770 MHz, max: -63 dB}]
      ctb: [{range: 70-770 MHz, max: -60 dB}]
      gain_stability: [{range: 10-55 MHz, min: -2.0 dB, max: 2.0 dB}, {range: 70-770 MHz, min: -2.0 dB, max: 2.0 dB}]
      hum: [{range: 10-55 MHz, max: -60 dB}, {range: 70-770 MHz, max: -60 dB}]
      leakage: [{range: 70-770 MHz, max: 34 dBuV/m}]

  - names: [CS・BS・UF-1WE]
    aliases: {CS・BS・UH-1WE: CS・BS・UF-1WE}
    kind: booster
    source: BLE TV:2018 table 12
    facts:
      terminals: [in, in_if, out, power]
      bands:
        - {name: FM, range: 76-90 MHz, input_level: 65 dBuV, gain: 30 dB, output: 95 dBuV}
        - {name: UHF, range: 470-710 MHz, input_level: 65 dBuV, gain: 40 dB, output: 105 dBuV}
        - {name: IF, range: 1000-2602 MHz, input_level: 73 dBuV, gain: 30/40 dB, output: 103/113 dBuV, tilt: true}
    limits:
      gain: [{range: 76-90 MHz, min: 30 dB}, {range: 470-710 MHz, min: 40 dB}, {range: 1000-2602 MHz, min: 30/40 dB}]
      gain_range: [{range: 76-90 MHz, min: 10 dB}, {range: 470-710 MHz, min: 10 dB}, {range: 1000-2602 MHz, min: 10 dB}]
      control_fitted: [{min: 1, when: {control: continuous gain}}]
      gain_deviation: [{range: 76-90 MHz, max: 3.0 dB}, {range: 1000-2602 MHz, max: 2.5 dB}]
      flatness:
        - {range: 470-710 MHz, max: 1.0 dB, when: {window: 6 MHz}}
        - {range: 470-710 MHz, max: 2.0 dB, when: {window: 100 MHz}}
        - {range: 1000-2602 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}
      noise_figure: [{range: 76-90 MHz, max: 10 dB}, {range: 470-710 MHz, max: 8 dB}, {range: 1000-2602 MHz, max: 10 dB}]
      vswr: [{range: 76-90 MHz, max: 3.0}, {range: 470-710 MHz, max: 3.0}, {range: 1000-2602 MHz, max: 2.5}]
      im2: [{range: 1000-2602 MHz, max: -31 dB}]
      im3: [{range: 76-90 MHz, max: -72 dB}, {range: 470-710 MHz, max: -71 dB}, {range: 1000-2602 MHz, max: -63 dB}]
      gain_stability:
        - {range: 76-90 MHz, min: -3.0 dB, max: 3.0 dB}
        - {range: 470-710 MHz, min: -3.0 dB, max: 3.0 dB}
        - {range: 1000-2602 MHz, min: -3.0 dB, max: 3.0 dB}
      hum: [{range: 76-90 MHz, max: -50 dB}, {range: 470-710 MHz, max: -50 dB}, {range: 1000-2602 MHz, max: -50 dB}]
      supply_voltage: [{min: 13.5 V, max: 16.5 V, note: DC 15 V ±10 % (BLT TV-22).}]
      leakage: [{range: 76-90 MHz, max: 34 dBuV/m}, {range: 470-710 MHz, max: 34 dBuV/m}, {range: 1000-2602 MHz, max: 40.2 dBuV/m}]

  - names: [CS・BS・UF-2W]
    kind: booster
    source: BLE TV:2018 table 13
    facts:
      terminals: [in, in_if, out, power]
      bands:
        - {name: FM, range: 76-95 MHz, input_level: 65 dBuV, gain: 30 dB, output: 95 dBuV}
        - {name: UHF, range: 470-710 MHz, input_level: 65 dBuV, gain: 40 dB, output: 105 dBuV}
        - {name: IF, range: 1000-2602 MHz, input_level: 73 dBuV, gain: 30/40 dB, output: 103/113 dBuV, tilt: true}
    limits:
      gain: [{range: 76-95 MHz, min: 30 dB}, {range: 470-710 MHz, min: 40 dB}, {range: 1000-2602 MHz, min: 30/40 dB}]
      gain_range: [{range: 76-95 MHz, min: 10 dB}, {range: 470-710 MHz, min: 10 dB}, {range: 1000-2602 MHz, min: 10 dB}]
      control_fitted: [{min: 1, when: {control: continuous gain}}]
      gain_deviation: [{range: 76-95 MHz, max: 3.0 dB}, {range: 1000-2602 MHz, max: 2.5 dB}]
      flatness:
        - {range: 470-710 MHz, max: 1.0 dB, when: {window: 6 MHz}}
        - {range: 470-710 MHz, max: 2.0 dB, when: {window: 100 MHz}}
        - {range: 1000-2602 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}
      noise_figure: [{range: 76-95 MHz, max: 10 dB}, {range: 470-710 MHz, max: 8 dB}, {range: 1000-2602 MHz, max: 10 dB}]
      vswr: [{range: 76-95 MHz, max: 3.0}, {range: 470-710 MHz, max: 3.0}, {range: 1000-2602 MHz, max: 2.5}]
      im2: [{range: 1000-2602 MHz, max: -31 dB}]
      im3: [{range: 76-95 MHz, max: -76 dB}, {range: 470-710 MHz, max: -71 dB}, {range: 1000-2602 MHz, max: -63 dB}]
      gain_stability:
        - {range: 76-95 MHz, min: -3.0 dB, max: 3.0 dB}
        - {range: 470-710 MHz, min: -3.0 dB, max: 3.0 dB}
        - {range: 1000-2602 MHz, min: -3.0 dB, max: 3.0 dB}
      hum: [{range: 76-95 MHz, max: -50 dB}, {range: 470-710 MHz, max: -50 dB}, {range: 1000-2602 MHz, max: -50 dB}]
      supply_voltage: [{min: 13.5 V, max: 16.5 V, note: DC 15 V ±10 % (BLT TV-22).}]
      leakage: [{range: 76-95 MHz, max: 34 dBuV/m}, {range: 470-710 MHz, max: 34 dBuV/m}, {range: 1000-2602 MHz, max: 40.2 dBuV/m}]

  - names: [SH・UF-1]
    kind: booster
    source: BLE TV:2018 table 14
    facts:
      terminals: [in, in_if, out, power]
      bands:
        - {name: FM, range: 76-95 MHz, input_level: 65 dBuV, gain: 30 dB, output: 95 dBuV}
        - {name: UHF, range: 470-710 MHz, input_level: 65 dBuV, gain: 40 dB, output: 105 dBuV}
        - {name: IF, range: 1000-3224 MHz, input_level: 68 dBuV, gain: 35/45 dB, output: 103/113 dBuV, tilt: true, plan: bscs-50}
    limits:
      gain: [{range: 76-95 MHz, min: 30 dB}, {range: 470-710 MHz, min: 40 dB}, {range: 1000-3224 MHz, min: 35/45 dB}]
      gain_range: [{range: 76-95 MHz, min: 10 dB}, {range: 470-710 MHz, min: 10 dB}, {range: 1000-3224 MHz, min: 10 dB}]
      control_fitted:
        - {min: 1, when: {control: continuous gain}}
        - {min: 1, when: {control: continuous tilt}}
        - {min: 1, when: {control: input tilt}}
      gain_deviation: [{range: 76-95 MHz, max: 3.0 dB}, {range: 1000-3224 MHz, max: 2.5 dB}]
      flatness:
        - {range: 470-710 MHz, max: 1.0 dB, when: {window: 6 MHz}}
        - {range: 470-710 MHz, max: 2.0 dB, when: {window: 100 MHz}}
        - {range: 1000-3224 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}
      noise_figure: [{range: 76-95 MHz, max: 10 dB}, {range: 470-710 MHz, max: 8 dB}, {range: 1000-3224 MHz, max: 10 dB}]
      vswr: [{range: 76-95 MHz, max: 3.0}, {range: 470-710 MHz, max: 3.0}, {range: 1000-3224 MHz, max: 2.5}]
      im3: [{range: 76-95 MHz, max: -76 dB}, {range: 470-710 MHz, max: -71 dB}]
      cin: [{range: 1000-3224 MHz, max: -22 dB}]
      gain_stability:
        - {range: 76-95 MHz, min: -3.0 dB, max: 3.0 dB}
        - {range: 470-710 MHz, min: -3.0 dB, max: 3.0 dB}
        - {range: 1000-3224 MHz, min: -3.0 dB, max: 3.0 dB}
      hum: [{range: 76-95 MHz, max: -50 dB}, {range: 470-710 MHz, max: -50 dB}, {range: 1000-3224 MHz, max: -50 dB}]
      supply_voltage: [{min: 13.5 V, max: 16.5 V, note: DC 15 V ±10 % (BLT TV-22).}]
      leakage: [{range: 76-95 MHz, max: 34 dBuV/m}, {range: 470-710 MHz, max: 34 dBuV/m}, {range: 1000-3224 MHz, max: 40.2 dBuV/m}]

  - names: [CS・BS-1WE]
    kind: booster
    source: BLE TV:2018 table 15
    facts:
      terminals: [in, in_if, out, power]
      bands:
        - {name: IF, range: 1000-2602 MHz, input_level: 73 dBuV, gain: 30/40 dB, output: 103/113 dBuV, tilt: true}
    limits:
      gain: [{range: 1000-2602 MHz, min: 30/40 dB}]
      gain_range: [{range: 1000-2602 MHz, min: 10 dB}]
      gain_deviation: [{range: 1000-2602 MHz, max: 2.5 dB}]
      flatness: [{range: 1000-2602 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}]
      noise_figure: [{range: 1000-2602 MHz, max: 10 dB}]
      vswr: [{range: 1000-2602 MHz, max: 2.5}]
      im2: [{range: 1000-2602 MHz, max: -31 dB}]
      im3: [{range: 1000-2602 MHz, max: -63 dB}]
      gain_stability: [{range: 1000-2602 MHz, min: -3.0 dB, max: 3.0 dB}]
      hum: [{range: 1000-2602 MHz, max: -60 dB}]
      supply_voltage: [{min: 13.5 V, max: 16.5 V, note: DC 15 V ±10 % (BLT TV-22).}]
      leakage: [{range: 1000-2602 MHz, max: 40.2 dBuV/m}]

  - names: [SH-1]
    kind: booster
    source: BLE TV:2018 table 15
    facts:
      terminals: [in, in_if, out, power]
      bands:
        - {name: IF, range: 1000-3224 MHz, input_level: 68 dBuV, gain: 35/45 dB, output: 103/113 dBuV, tilt: true, plan: bscs-50}
    limits:
      gain: [{range: 1000-3224 MHz, min: 35/45 dB}]
      gain_range: [{range: 1000-3224 MHz, min: 10 dB}]
      control_fitted:
        - {min: 1, when: {control: continuous tilt}}
        - {min: 1, when: {control: input tilt}}
      gain_deviation: [{range: 1000-3224 MHz, max: 2.5 dB}]
      flatness: [{range: 1000-3224 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}]
      noise_figure: [{range: 1000-3224 MHz, max: 10 dB}]
      vswr: [{range: 1000-3224 MHz, max: 2.5}]
      cin: [{range: 1000-3224 MHz, max: -22 dB}]
      gain_stability: [{range: 1000-3224 MHz, min: -3.0 dB, max: 3.0 dB}]
      hum: [{range: 1000-3224 MHz, max: -60 dB}]
      supply_voltage: [{min: 13.5 V, max: 16.5 V, note: DC 15 V ±10 % (BLT TV-22).}]
      leakage: [{range: 1000-3224 MHz, max: 40.2 dBuV/m}]

  - names: [CATV・CS・BS-1E]
    kind: booster
    source: BLE TV:2018 table 16
    facts:
      terminals: [in, in_if, out, power]
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 75 dBuV, gain: 30 dB, output: 105 dBuV, tilt: true, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 69 dBuV, gain: 38 dB, output: 107 dBuV, tilt: true, plan: catv-74}
        - {name: IF, range: 1000-2150 MHz, input_level: 65 dBuV, gain: 35/40 dB, output: 100/105 dBuV, tilt: true}
    limits:
      gain: [{range: 10-55 MHz, min: 30 dB}, {range: 70-770 MHz, min: 38 dB}, {range: 1000-2150 MHz, min: 35/40 dB}]
      gain_range: [{range: 10-55 MHz, min: 10 dB}, {range: 70-770 MHz, min: 10 dB}, {range: 1000-2150 MHz, min: 10 dB}]
      gain_deviation: [{range: 10-55 MHz, max: 1.0 dB}, {range: 70-770 MHz, max: 2.0 dB}, {range: 1000-2150 MHz, max: 2.5 dB}]
      flatness: [{range: 1000-2150 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}]
      noise_figure: [{range: 10-55 MHz, max: 10 dB}, {range: 70-770 MHz, max: 10 dB}, {range: 1000-2150 MHz, max: 10 dB}]
      vswr: [{range: 10-55 MHz, max: 2.0}, {range: 70-770 MHz, max: 2.0}, {range: 1000-2150 MHz, max: 2.5}]
      im2: [{range: 10-55 MHz, max: -55 dB}, {range: 70-770 MHz, max: -63 dB}]
      im3: [{range: 1000-2150 MHz, max: -66 dB}]
      ctb: [{range: 70-550 MHz, max: -60 dB}]
      gain_stability:
        - {range: 10-55 MHz, min: -2.0 dB, max: 2.0 dB}
        - {range: 70-770 MHz, min: -2.0 dB, max: 2.0 dB}
        - {range: 1000-2150 MHz, min: -3.0 dB, max: 3.0 dB}
      hum: [{range: 10-55 MHz, max: -60 dB}, {range: 70-770 MHz, max: -60 dB}, {range: 1000-2150 MHz, max: -60 dB}]
      supply_voltage: [{min: 13.5 V, max: 16.5 V, note: DC 15 V ±10 % (BLT TV-22).}]
      leakage: [{range: 70-770 MHz, max: 34 dBuV/m}, {range: 1000-2150 MHz, max: 40.2 dBuV/m}]

  - names: [CATV・CS・BS-2W-HE]
    kind: booster
    source: BLE TV:2018 table 17
    facts:
      terminals: [in, in_if, out, power]
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 80 dBuV, gain: 30 dB, output: 110 dBuV, tilt: true, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 72 dBuV, gain: 38 dB, output: 110 dBuV, tilt: true, plan: catv-74}
        - {name: IF, range: 1000-2602 MHz, input_level: 73 dBuV, gain: 30/40 dB, output: 103/113 dBuV, tilt: true}
    limits:
      gain: [{range: 10-55 MHz, min: 30 dB}, {range: 70-770 MHz, min: 38 dB}, {range: 1000-2602 MHz, min: 30/40 dB}]
      gain_range: [{range: 10-55 MHz, min: 10 dB}, {range: 70-770 MHz, min: 10 dB}, {range: 1000-2602 MHz, min: 10 dB}]
      gain_deviation: [{range: 10-55 MHz, max: 1.0 dB}, {range: 70-770 MHz, max: 2.0 dB}, {range: 1000-2602 MHz, max: 2.5 dB}]
      flatness: [{range: 1000-2602 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}]
      noise_figure: [{range: 10-55 MHz, max: 10 dB}, {range: 70-770 MHz, max: 10 dB}, {range: 1000-2602 MHz, max: 10 dB}]
      vswr: [{range: 10-55 MHz, max: 2.0}, {range: 70-770 MHz, max: 2.0}, {range: 1000-2602 MHz, max: 2.5}]
      im2: [{range: 10-55 MHz, max: -60 dB}, {range: 70-770 MHz, max: -63 dB}, {range: 1000-2602 MHz, max: -31 dB}]
      im3: [{range: 10-55 MHz, max: -70 dB}, {range: 1000-2602 MHz, max: -63 dB}]
      ctb: [{range: 70-550 MHz, max: -60 dB}]
      gain_stability:
        - {range: 10-55 MHz, min: -2.0 dB, max: 2.0 dB}
        - {range: 70-770 MHz, min: -2.0 dB, max: 2.0 dB}
        - {range: 1000-2602 MHz, min: -3.0 dB, max: 3.0 dB}
      hum: [{range: 10-55 MHz, max: -60 dB}, {range: 70-770 MHz, max: -60 dB}, {range: 1000-2602 MHz, max: -60 dB}]
      supply_voltage: [{min: 13.5 V, max: 16.5 V, note: DC 15 V ±10 % (BLT TV-22).}]
      leakage: [{range: 70-770 MHz, max: 34 dBuV/m}, {range: 1000-2602 MHz, max: 40.2 dBuV/m}]

  - names: [CATV・SH-1]
    kind: booster
    source: BLE TV:2018 table 18
    facts:
      terminals: [in, in_if, out, power]
      bands:
        - {name: upstream, range: 10-55 MHz, input_level: 80 dBuV, gain: 30 dB, output: 110 dBuV, tilt: true, upstream: true}
        - {name: CATV, range: 70-770 MHz, input_level: 72 dBuV, gain: 38 dB, output: 110 dBuV, tilt: true, plan: catv-74}
        - {name: IF, range: 1000-3224 MHz, input_level: 68 dBuV, gain: 35/45 dB, output: 103/113 dBuV, tilt: true, plan: bscs-50}
    limits:
      gain: [{range: 10-55 MHz, min: 30 dB}, {range: 70-770 MHz, min: 38 dB}, {range: 1000-3224 MHz, min: 35/45 dB}]
      gain_range: [{range: 10-55 MHz, min: 10 dB}, {range: 70-770 MHz, min: 10 dB}, {range: 1000-3224 MHz, min: 10 dB}]
      control_fitted:
        - {min: 1, when: {control: continuous tilt}}
        - {min: 1, when: {control: input tilt}}
      gain_deviation: [{range: 10-55 MHz, max: 1.0 dB}, {range: 70-770 MHz, max: 2.0 dB}, {range: 1000-3224 MHz, max: 2.5 dB}]
      flatness: [{range: 1000-3224 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}]
      noise_figure: [{range: 10-55 MHz, max: 10 dB}, {range: 70-770 MHz, max: 10 dB}, {range: 1000-3224 MHz, max: 10 dB}]
      vswr: [{range: 10-55 MHz, max: 2.0}, {range: 70-770 MHz, max: 2.0}, {range: 1000-3224 MHz, max: 2.5}]
      im2: [{range: 10-55 MHz, max: -60 dB}, {range: 70-770 MHz, max: -63 dB}]
      im3: [{range: 10-55 MHz, max: -70 dB}]
      cin: [{range: 1000-3224 MHz, max: -22 dB}]
      ctb: [{range: 70-550 MHz, max: -60 dB}]
      gain_stability:
        - {range: 10-55 MHz, min: -2.0 dB, max: 2.0 dB}
        - {range: 70-770 MHz, min: -2.0 dB, max: 2.0 dB}
        - {range: 1000-3224 MHz, min: -3.0 dB, max: 3.0 dB}
      hum: [{range: 10-55 MHz, max: -60 dB}, {range: 70-770 MHz, max: -60 dB}, {range: 1000-3224 MHz, max: -60 dB}]
      supply_voltage: [{min: 13.5 V, max: 16.5 V, note: DC 15 V ±10 % (BLT TV-22).}]
      leakage: [{range: 70-770 MHz, max: 34 dBuV/m}, {range: 1000-3224 MHz, max: 40.2 dBuV/m}]

  - names: [SH-P1]
    kind: booster
    source: BLE TV:2018 table 19
    facts:
      terminals: [in, out, power]
      bands:
        - {name: pass, range: 10-770 MHz, input_level: 113 dBuV, gain: -5 dB, passive: true}  # the level is BLT TV-36's
        - {name: IF, range: 1000-3224 MHz, input_level: 77 dBuV, gain: 15/20 dB, output: 92/97 dBuV, plan: bscs-50}
    limits:
      gain: [{range: 10-770 MHz, min: -5 dB}, {range: 1000-3224 MHz, min: 15/20 dB}]
      gain_range: [{range: 1000-3224 MHz, min: 10 dB}]
      control_fitted: [{min: 1, when: {control: continuous gain}}]
      gain_deviation: [{range: 1000-3224 MHz, max: 2.5 dB}]
      flatness: [{range: 1000-3224 MHz, max: 1.0 dB, when: {window: 34.5 MHz}}]
      noise_figure: [{range: 1000-3224 MHz, max: 10 dB}]
      vswr: [{range: 10-770 MHz, max: 2.5}, {range: 1000-3224 MHz, max: 2.5}]
      cin: [{range: 1000-3224 MHz, max: -28 dB}]
      gain_stability: [{range: 1000-3224 MHz, min: -3.0 dB, max: 3.0 dB}]
      hum: [{range: 1000-3224 MHz, max: -50 dB}]
      leakage: [{range: 70-770 MHz, max: 34 dBuV/m}, {range: 1000-3224 MHz, max: 40.2 dBuV/m}]

  # What BLT TV-20 and 21 require of every booster. A finding is 1 for sound and 0 for not.
  - names: [CATV-T1E, CATV-1E, CS・BS・UF-1WE, CS・BS・UF-2W, SH・UF-1, CS・BS-1WE, SH-1, CATV・CS・BS-1E,
            CATV・CS・BS-2W-HE, CATV・SH-1, SH-P1]
    source: BLT TV:2018, 20 and 21
    limits:
      surge_change: [{min: -0.5 dB, max: 0.5 dB, note: The text says no change; the tolerance is this program's.}]
      surge_undamaged: [{min: 1}]
      surge_fuse: [{min: 1, source: "BLE TV:2018, boosters 3) ② ii"}]
      burn_in_change: [{min: -0.5 dB, max: 0.5 dB, note: The text says no change; the tolerance is this program's.}]
      burn_in_undamaged: [{min: 1}]
