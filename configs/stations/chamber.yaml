# An anechoic chamber for BLT TV-36. A switch at the analyzer selects an antenna's feeder or the unit's output, and
# one at the generator the unit or the radiator, by which `testexec baseline` and every run prove the receiving path.
name: Chamber
simulate: {}

instruments:
  analyzer: {driver: keysight-x-series}
  generator: {driver: keysight-mxg}
  turntable: {driver: ets-emcontrol-turntable, device: 6A, travel: 0 to 360 deg, speed: 12 deg/s}
  mast: {driver: ets-emcontrol-mast, device: 6B, travel: 1 to 4 m, speed: 0.2 m/s}
  switch: {driver: scpi-switch}

paths:
  drive:  # generator, cable, minimum-loss pad, the unit's 75 ohm input
    loss:
      - {10 MHz: 0.2 dB, 100 MHz: 0.7 dB, 1 GHz: 2.3 dB, 2 GHz: 3.4 dB, 3.5 GHz: 4.7 dB}
      - 5.72 dB
    close: 301
  monitor:  # the unit's output, minimum-loss pad, cable, analyzer
    loss:
      - 5.72 dB
      - {10 MHz: 0.3 dB, 100 MHz: 0.9 dB, 1 GHz: 2.9 dB, 2 GHz: 4.3 dB, 3.5 GHz: 5.9 dB}
    close: 101
  feeder_low:  # antenna, preamplifier, cable, analyzer
    gain: {30 MHz: 31.2 dB, 300 MHz: 30.6 dB, 700 MHz: 29.5 dB, 1 GHz: 28.9 dB}
    loss: {30 MHz: 0.6 dB, 100 MHz: 1.1 dB, 300 MHz: 2.0 dB, 1 GHz: 3.8 dB}
    close: 102
  feeder_high:
    gain: {1 GHz: 36.5 dB, 2 GHz: 35.1 dB, 3.5 GHz: 34.2 dB}
    loss: {1 GHz: 3.8 dB, 2 GHz: 5.6 dB, 3.5 GHz: 7.7 dB}
    close: 103
  radiator_feed:  # generator, 10 dB pad, cable, radiator
    loss:
      - 10 dB
      - {10 MHz: 0.2 dB, 100 MHz: 0.7 dB, 1 GHz: 2.3 dB, 2 GHz: 3.4 dB, 3.5 GHz: 4.7 dB}
    close: 302
  reference:  # only for measuring a feeder that has `measured: true`
    loss: 1 dB

transducers:
  antenna_low:
    site: chamber
    factor: {30 MHz: 13.4 dB, 70 MHz: 9.1 dB, 100 MHz: 10.6 dB, 200 MHz: 11.9 dB, 400 MHz: 16.0 dB, 600 MHz: 19.3 dB, 1 GHz: 23.6 dB}
  antenna_high:
    site: chamber
    factor: {1 GHz: 24.1 dB, 1.5 GHz: 25.4 dB, 2 GHz: 27.6 dB, 3 GHz: 30.3 dB, 3.5 GHz: 31.4 dB}
  radiator:  # a small antenna fixed beside the turntable, slanted at 45 deg; its gain in either polarization
    site: chamber
    gain: {30 MHz: -20 dB, 70 MHz: -8 dB, 200 MHz: -1 dB, 3.5 GHz: 1 dB}

cabled:
  - generator > radiator_feed > radiator

sites:
  chamber: {distance: 3 m, unit_height: 1.5 m, analyzer_preamp: true}
