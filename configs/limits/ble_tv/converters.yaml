# The converters of the satellite antennas. `converter_gain` is the tables' overall gain; `gain` is the reflector's.
types:
  - names: [CSBSA-75, CSBSA-90, CSBSA-100]
    source: BLE TV:2018 table 8
    limits:
      noise_figure: [{range: 11.70-12.75 GHz, max: 1.2 dB}]
      converter_gain: [{range: 11.70-12.75 GHz, min: 48 dB, max: 56 dB}]
      gain_deviation: [{max: 6 dB}]
      channel_gain_deviation: [{max: 1.3 dB}]
      vswr: [{range: 1032-2072 MHz, max: 2.5, when: {port: output}}]
      im3: [{min: 55 dB, when: {input: -70 dBm}}]
      image_rejection: [{min: 31 dB}]
      frequency_error: [{min: -1500000 Hz, max: 1500000 Hz}]
      lo_leakage: [{max: -55 dBm}]
      phase_noise:
        - {max: -55 dBc/Hz, when: {offset: 1 kHz}}
        - {max: -73 dBc/Hz, when: {offset: 5 kHz}}
        - {max: -83 dBc/Hz, when: {offset: 10 kHz}}
      power_consumption: [{max: 4 W}]
  - names: [SHA-75, SHA-90, SHA-100]
    source: BLE TV:2018 table 9
    limits:
      noise_figure: [{range: 11.70-12.75 GHz, max: 1.2 dB}]
      converter_gain:
        - {range: 11.70-12.20 GHz, min: 48 dB, max: 56 dB}
        - {range: 12.20-12.75 GHz, min: 46 dB, max: 58 dB}
      band_gain_deviation: [{max: 4 dB}]
      gain_deviation: [{max: 6 dB}]
      channel_gain_deviation: [{max: 1.3 dB}]
      vswr:
        - {range: 1032-2072 MHz, max: 2.5, when: {port: output}}
        - {range: 2224-3224 MHz, max: 2.5, when: {port: output}}
      im3: [{min: 55 dB, when: {input: -70 dBm}}]
      image_rejection: [{min: 55 dB}]
      frequency_error: [{min: -1500000 Hz, max: 1500000 Hz}]
      lo_leakage: [{max: -55 dBm}]
      phase_noise:
        - {max: -55 dBc/Hz, when: {offset: 1 kHz}}
        - {max: -73 dBc/Hz, when: {offset: 5 kHz}}
        - {max: -83 dBc/Hz, when: {offset: 10 kHz}}
      power_consumption: [{max: 4 W}]
