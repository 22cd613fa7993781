# The bench for satellite converters: BLT TV-09 to 17, and the converter items of JEITA CP-5131B.
#
#   generator  ─┐                                                 ┌ jig_right ┐
#               ├ combiner ─ coupler ─ step attenuator ─ switch ──┤           ├ converter ─ bias tee ─ analyzer
#   generator2 ─┘               └ analyzer                        └ jig_left ─┘
name: Converter bench
include: [noise-figure-bench, vna-bench]
simulate: {}

instruments:
  analyzer: {driver: keysight-x-series}
  microwave_generator: {driver: keysight-psg}
  microwave_generator2: {driver: keysight-psg}
  attenuator: {driver: keysight-11713-attenuator}
  noise_switch: {driver: keysight-e3610x-noise}
  dc_supply: {driver: keysight-e363xa}
  climate: {driver: espec-p300}
  switch: {driver: scpi-switch}

paths:
  mw_first:  # generator, isolator, combiner, the coupler's input
    loss: {6 GHz: 4.1 dB, 9 GHz: 4.5 dB, 12 GHz: 4.9 dB, 13 GHz: 5.2 dB}
  mw_second:
    loss: {6 GHz: 4.3 dB, 9 GHz: 4.8 dB, 12 GHz: 5.3 dB, 13 GHz: 5.5 dB}
  mw_coupled:  # the coupler's input, its coupled port, cable, analyzer: Ls
    loss: {6 GHz: 13.9 dB, 9 GHz: 11.8 dB, 11.7 GHz: 11.2 dB, 12.2 GHz: 11.6 dB, 13 GHz: 11.4 dB}
    close: 601
  mw_through:  # the coupler's input to the output of the step attenuator at 0 dB
    loss: {6 GHz: 1.5 dB, 9 GHz: 1.9 dB, 13 GHz: 2.6 dB}
  jig_right:  # switch and waveguide jig. Without `close`, a person changes the jig.
    loss: {6 GHz: 2.6 dB, 8.5 GHz: 0.9 dB, 11.7 GHz: 0.42 dB, 12.2 GHz: 0.47 dB, 13 GHz: 0.58 dB}
    close: 602
  jig_left:
    loss: {6 GHz: 2.9 dB, 8.5 GHz: 1.1 dB, 11.7 GHz: 0.55 dB, 12.2 GHz: 0.51 dB, 13 GHz: 0.66 dB}
    close: 603
  converter_if:  # the converter's output, bias tee, minimum-loss pad, cable, analyzer
    loss:
      - 5.72 dB
      - {900 MHz: 1.3 dB, 2 GHz: 2.0 dB, 3.4 GHz: 2.9 dB}
    close: 604
  converter_if_meter:  # the same to the noise figure meter, with a pad that keeps it out of overload
    loss:
      - 5.72 dB
      - 10 dB
      - {900 MHz: 1.1 dB, 2 GHz: 1.7 dB, 3.4 GHz: 2.4 dB}
  converter_lo:  # the converter's output, a bias tee and a pad that pass the LO, analyzer
    loss: {9 GHz: 9.4 dB, 11 GHz: 10.3 dB}
  noise_isolator:  # between a noise source and the jig. An error in this loss goes straight into the noise figure.
    loss: {11.5 GHz: 0.38 dB, 12.2 GHz: 0.33 dB, 13 GHz: 0.44 dB}
  leak_adapter:  # the converter's input, coaxial adapter, cable, analyzer
    loss: {1 GHz: 1.2 dB, 8 GHz: 2.5 dB, 11 GHz: 3.0 dB, 15 GHz: 3.9 dB}
  leak_taper:  # the same through a taper to WRJ-220, for the second harmonic
    loss: {15 GHz: 5.4 dB, 18 GHz: 4.7 dB, 22 GHz: 5.6 dB}

sites:
  converter: {warm_up: 15 min}
