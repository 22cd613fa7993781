types:
  - names: [CSBSA-75]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 75 cm, polarizations: [right]}
  - names: [CSBSA-90]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 90 cm, polarizations: [right]}
  - names: [CSBSA-100]
    kind: dish
    source: BLE TV:2018 table 7
    facts: {diameter: 100 cm, polarizations: [right]}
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
