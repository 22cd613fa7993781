# An EMC room for CISPR 13: a LISN, a clamp slide, a 3 m ground plane, and absorbers for work above 1 GHz.
name: EMC room
simulate: {}

instruments:
  receiver: {driver: rs-esr, options: {lisn: ENV216}}
  generator: {driver: keysight-mxg}
  microwave_generator: {driver: keysight-psg}
  turntable: {driver: ets-emcontrol-turntable, device: 6A, travel: 0 to 360 deg, speed: 12 deg/s}
  mast: {driver: ets-emcontrol-mast, device: 6B, travel: 1 to 4 m, speed: 0.2 m/s}
  slide: {driver: ets-clamp-slide, travel: 0 to 5 m, speed: 0.2 m/s}

paths:
  emc_wanted_isolated:  # generator, cable, isolating transformer or a pair of small antennas, the unit
    loss: [{100 kHz: 0.1 dB, 1 GHz: 1.9 dB, 3.5 GHz: 3.8 dB}, 30 dB]
  emc_wanted_combined:  # generator, minimum-loss pad, resistive combiner, the unit
    loss: [{100 kHz: 0.1 dB, 1 GHz: 0.9 dB, 3.5 GHz: 1.8 dB}, 5.72 dB, 6 dB]
  emc_wanted_site:  # generator, cable under the turntable, minimum-loss pad, the unit
    loss: [{100 kHz: 0.1 dB, 1 GHz: 2.6 dB, 3.5 GHz: 5.1 dB}, 5.72 dB]
  emc_wanted_radiated:  # generator, cable, vertical antenna, 3 m of air, a built-in antenna. Assumed figures
    loss: {100 kHz: 50 dB, 80 MHz: 20 dB, 1 GHz: 42 dB, 3.5 GHz: 55 dB}
  emc_lisn_cable:
    loss: {150 kHz: 0.05 dB, 10 MHz: 0.2 dB, 30 MHz: 0.4 dB}
  emc_terminal:  # the unit's 75 ohm antenna terminal, resistive combiner, minimum-loss pad, preamplifier, receiver
    gain: {30 MHz: 25.4 dB, 1 GHz: 24.7 dB, 2.2 GHz: 23.9 dB}
    loss: [6 dB, 5.72 dB, {30 MHz: 0.2 dB, 1 GHz: 1.0 dB, 2.2 GHz: 1.6 dB}]
  emc_output:  # the unit's 75 ohm RF output, minimum-loss pad, preamplifier, receiver
    gain: {30 MHz: 25.4 dB, 1 GHz: 24.7 dB, 2.2 GHz: 23.9 dB}
    loss: [5.72 dB, {30 MHz: 0.2 dB, 1 GHz: 1.0 dB, 2.2 GHz: 1.6 dB}]
  emc_clamp_cable:
    loss: {30 MHz: 0.7 dB, 100 MHz: 1.3 dB, 300 MHz: 2.3 dB}
  emc_feeder:  # antenna, preamplifier, cable, receiver
    gain: {30 MHz: 31.0 dB, 300 MHz: 30.5 dB, 1 GHz: 29.2 dB}
    loss: {30 MHz: 0.7 dB, 100 MHz: 1.2 dB, 300 MHz: 2.2 dB, 1 GHz: 4.1 dB}
  emc_horn_feeder:
    gain: {1 GHz: 41.5 dB, 6 GHz: 42.4 dB, 18 GHz: 44.0 dB}
    loss: {1 GHz: 1.8 dB, 6 GHz: 4.6 dB, 18 GHz: 8.5 dB}
  emc_substitution_cable:
    loss: {1 GHz: 2.0 dB, 6 GHz: 5.1 dB, 18 GHz: 9.4 dB}
  emc_waveguide:  # the antenna's flange, adapter, cable, receiver
    loss: {9 GHz: 1.6 dB, 13 GHz: 2.1 dB}
  emc_sending_cable:  # this and the next cancel out of the site attenuation
    measured: true
  emc_receiving_cable:
    measured: true

transducers:
  emc_lisn:  # voltage division factor, with the built-in attenuator
    site: lisn
    loss: {150 kHz: 10.3 dB, 500 kHz: 9.9 dB, 10 MHz: 10.0 dB, 30 MHz: 10.6 dB}
  emc_clamp:  # insertion loss: the clamp factor plus 17 dB
    site: clamp
    loss: {30 MHz: 19.8 dB, 60 MHz: 17.6 dB, 150 MHz: 16.4 dB, 300 MHz: 17.9 dB}
  emc_antenna:
    site: ground_plane
    factor: {30 MHz: 13.1 dB, 70 MHz: 9.4 dB, 100 MHz: 10.9 dB, 200 MHz: 11.6 dB, 400 MHz: 16.2 dB, 600 MHz: 19.1 dB, 1 GHz: 23.3 dB}
  emc_sending_dipole:  # balun and pad
    site: ground_plane
    options: {dipole: true}
    loss: {80 MHz: 0.4 dB, 1 GHz: 1.1 dB}
  emc_receiving_dipole:
    site: ground_plane
    options: {dipole: true}
    loss: {80 MHz: 0.5 dB, 1 GHz: 1.3 dB}
  emc_horn:
    site: free_space
    factor: {1 GHz: 23.6 dB, 2.5 GHz: 27.9 dB, 6 GHz: 34.3 dB, 12 GHz: 38.9 dB, 18 GHz: 41.6 dB}
  emc_substitution_horn:  # dBi
    site: free_space
    gain: {1 GHz: 6.1 dB, 2.5 GHz: 9.6 dB, 6 GHz: 11.3 dB, 12 GHz: 12.8 dB, 18 GHz: 13.4 dB}

sites:
  free_space: {distance: 3 m, horn_aperture: 0.15 m}
  emc_room:
    receiver_preamp: true
    slowest_repetition: 1 Hz  # a higher rate makes the search faster, and the report says so
    waveforms:  # as they are named in the generator
      terrestrial: WANTED_TERRESTRIAL
      cable: WANTED_CABLE
      satellite: WANTED_SATELLITE
      digital-sound: WANTED_SOUND
      analog: WANTED_ANALOG
      fm: WANTED_FM
