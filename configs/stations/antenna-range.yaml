# An antenna range for BLT TV-01, 02, 05, 06, 07 and 19. The antenna at the test position is turned by `rotator` and
# tilted by `elevator`, and faces the source antennas where both read 0. Two slides carry the standard horn across the
# test aperture, and read 0 at its centre. `testexec baseline` keeps the levels of the FM and UHF reference antennas.
name: Antenna range
include: [noise-figure-bench]  # for its noise source
simulate: {}

instruments:
  analyzer: {driver: keysight-x-series}
  generator: {driver: keysight-mxg}
  microwave_generator: {driver: keysight-psg}
  noise_switch: {driver: keysight-e3610x-noise}
  dc_supply: {driver: keysight-e363xa}
  switch: {driver: scpi-switch}
  rotator: {driver: ets-emcontrol-turntable, device: 4A, travel: -180 to 180 deg, speed: 12 deg/s}
  elevator: {driver: ets-emcontrol-turntable, device: 4B, travel: -10 to 60 deg, speed: 12 deg/s}
  probe_across: {driver: ets-emcontrol-mast, device: 5A, travel: -0.6 to 0.6 m, speed: 0.2 m/s}
  probe_up: {driver: ets-emcontrol-mast, device: 5B, travel: -0.6 to 0.6 m, speed: 0.2 m/s}

paths:
  to_source_fm:
    loss: {70 MHz: 1.1 dB, 100 MHz: 1.3 dB}
  to_source_uhf:
    loss: {450 MHz: 2.8 dB, 750 MHz: 3.7 dB}
  range_feeder:  # the antenna's 75 ohm terminal, cable, minimum-loss pad, analyzer
    loss:
      - {70 MHz: 0.9 dB, 450 MHz: 2.4 dB, 750 MHz: 3.2 dB}
      - 5.72 dB
  to_source_right:  # without `close`, a person changes the source antenna
    loss: {11.5 GHz: 5.1 dB, 12.2 GHz: 5.5 dB, 13 GHz: 5.6 dB}
    close: 701
  to_source_left:
    loss: {11.5 GHz: 6.3 dB, 12.2 GHz: 6.4 dB, 13 GHz: 6.9 dB}
    close: 702
  range_receiver:  # the flange of the feed, the horn or the noise source; low-noise amplifier, cable, analyzer
    gain: {11.5 GHz: 36.2 dB, 12.2 GHz: 35.1 dB, 13 GHz: 34.4 dB}
    loss: {11.5 GHz: 7.6 dB, 13 GHz: 8.3 dB}
  range_if:  # the converter's output, bias tee, minimum-loss pad, cable, analyzer
    loss:
      - 5.72 dB
      - {900 MHz: 3.1 dB, 2 GHz: 4.7 dB, 3.4 GHz: 6.3 dB}

transducers:
  source_fm:  # the gains of source antennas are in dBi
    site: antenna_range
    gain: {70 MHz: 6.1 dB, 100 MHz: 7.4 dB}
  source_uhf:
    site: antenna_range
    gain: {450 MHz: 9.6 dB, 750 MHz: 11.8 dB}
  reference_fm:
    site: antenna_range
    gain: {70 MHz: -0.6 dB, 85 MHz: -0.1 dB, 100 MHz: -0.4 dB}
    options: {relative_to: dipole}
  reference_uhf:
    site: antenna_range
    gain: {450 MHz: 6.3 dB, 600 MHz: 7.2 dB, 750 MHz: 6.8 dB}
    options: {relative_to: isotropic}
  source_right:
    site: antenna_range
    gain: {11.5 GHz: 29.6 dB, 13 GHz: 30.7 dB}
  source_left:
    site: antenna_range
    gain: {11.5 GHz: 29.1 dB, 13 GHz: 30.4 dB}
  standard_horn:  # in dBi
    site: antenna_range
    gain: {11.5 GHz: 22.1 dB, 12.2 GHz: 22.7 dB, 13 GHz: 23.0 dB}
    options: {polarization: linear}

sites:
  antenna_range: {distance: 100 m, sky_elevation: 30 deg}
