# A lab's own limits for the JEITA items that BLE TV leaves open.
types:
  - names: [CSBSA-75]
    source: Lab
    limits:
      input_vswr: [{max: 2.5}]
      output_compression: [{min: 0 dBm}]
      spurious_suppression: [{min: 40 dB}]
      output_lo_leakage: [{max: -45 dBm}]
