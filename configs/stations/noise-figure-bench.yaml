# A noise figure meter and its sources. The two paths are for 75 ohm amplifiers.
name: Noise figure bench
simulate: {}

instruments:
  nf_meter: {driver: keysight-n8975a}

paths:
  nf_input:  # noise source, minimum-loss pad, DC block, the unit's input. An error in this loss goes straight into the result.
    loss:
      - 5.72 dB
      - {10 MHz: 0.02 dB, 1 GHz: 0.12 dB, 3.5 GHz: 0.31 dB}
  nf_output:  # the unit's output, minimum-loss pad, cable, meter
    loss:
      - 5.72 dB
      - {10 MHz: 0.1 dB, 100 MHz: 0.3 dB, 1 GHz: 1.0 dB, 3.5 GHz: 2.0 dB}

transducers:
  noise_source:
    site: noise
    enr: {10 MHz: 15.42 dB, 100 MHz: 15.35 dB, 1 GHz: 15.18 dB, 2 GHz: 15.02 dB, 4 GHz: 14.81 dB, 8 GHz: 15.1 dB,
          11 GHz: 15.38 dB, 12 GHz: 15.55 dB, 13 GHz: 15.47 dB, 18 GHz: 14.9 dB}
  low_enr_source:
    site: noise
    enr: {10 MHz: 5.51 dB, 1 GHz: 5.34 dB, 2 GHz: 5.2 dB, 4 GHz: 5.08 dB, 8 GHz: 5.39 dB, 11 GHz: 5.62 dB,
          12 GHz: 5.77 dB, 13 GHz: 5.68 dB, 18 GHz: 5.1 dB}
