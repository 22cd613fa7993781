# An excess is by how much a pattern rises above the envelope of ITU-R BO.1213 for the type's diameter.
types:
  - names: [CSBSA-75]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 75 cm, polarizations: [right], near_axis_cross_polar: {level: -20 dB, beamwidths: 1.4}}
  - names: [CSBSA-90]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 90 cm, polarizations: [right], near_axis_cross_polar: {level: -20 dB, beamwidths: 1.4}}
  - names: [CSBSA-100]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 100 cm, polarizations: [right], near_axis_cross_polar: {level: -20 dB, beamwidths: 1.4}}
  - names: [SHA-75]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 75 cm, polarizations: [right, left]}
  - names: [SHA-90]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 90 cm, polarizations: [right, left]}
  - names: [SHA-100]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 100 cm, polarizations: [right, left]}

  - names: [CSBSA-75, SHA-75]
    source: BLE TV:2018 table 7
    limits:
      gain: [{range: 11.70-12.75 GHz, min: 37.4 dBi}]
      g_over_t: [{range: 11.70-12.75 GHz, min: 14.1 dB/K, source: "BLE TV:2018 table 10"}]
  - names: [CSBSA-90, SHA-90]
    source: BLE TV:2018 table 7
    limits:
      gain: [{range: 11.70-12.75 GHz, min: 39.0 dBi}]
      g_over_t: [{range: 11.70-12.75 GHz, min: 15.7 dB/K, source: "BLE TV:2018 table 10"}]
  - names: [CSBSA-100, SHA-100]
    source: BLE TV:2018 table 7
    limits:
      gain: [{range: 11.70-12.75 GHz, min: 39.9 dBi}]
      g_over_t: [{range: 11.70-12.75 GHz, min: 16.6 dB/K, source: "BLE TV:2018 table 10"}]

  - names: [CSBSA-75, CSBSA-90, CSBSA-100, SHA-75, SHA-90, SHA-100]
    source: BLE TV:2018 table 7
    limits:
      co_polar_excess: [{range: 11.70-12.75 GHz, max: 0 dB}]
      cross_polar_excess: [{range: 11.70-12.75 GHz, max: 0 dB}]
      antenna_vswr: [{range: 11.70-12.75 GHz, max: 1.3}]  # unless the horn and the converter are one part
