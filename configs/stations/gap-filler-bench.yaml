# A conducted bench for GF-02 to GF-11. The generators and the counter share one 10 MHz reference.
name: Gap-filler bench
simulate: {}

instruments:
  analyzer: {driver: keysight-x-series}
  generator: {driver: keysight-mxg}
  generator2: {driver: keysight-mxg}
  generator3: {driver: keysight-mxg}
  power_meter: {driver: keysight-n191x}
  counter: {driver: keysight-53230a}
  climate: {driver: espec-p300}
  mains: {driver: kikusui-pcr}
  dc_supply: {driver: keysight-e363xa}
  switch: {driver: scpi-switch}

paths:
  # Each generator, through the combiner, to the unit's input.
  gf_drive: {loss: {5 MHz: 5.1 dB, 500 MHz: 5.9 dB, 1 GHz: 6.4 dB, 4 GHz: 8.3 dB}, close: 571}
  gf_drive2: {loss: {5 MHz: 5.2 dB, 500 MHz: 6.1 dB, 1 GHz: 6.6 dB, 4 GHz: 8.6 dB}, close: 572}
  gf_drive3: {loss: {5 MHz: 5.1 dB, 500 MHz: 6.0 dB, 1 GHz: 6.5 dB, 4 GHz: 8.4 dB}, close: 573}
  # The unit's output, through the dummy load, to each instrument.
  gf_analyzer: {loss: [10 dB, {5 MHz: 0.2 dB, 500 MHz: 1.2 dB, 1 GHz: 1.8 dB, 4 GHz: 3.9 dB}], close: 574}
  gf_meter: {loss: [20 dB, {5 MHz: 0.1 dB, 500 MHz: 0.7 dB, 1 GHz: 1.1 dB}], close: 575}
  gf_counter: {loss: [10 dB, {5 MHz: 0.2 dB, 500 MHz: 1.3 dB, 1 GHz: 1.9 dB}], close: 576}
  # The unit's input to the analyzer, for GF-11, and the generator to the unit's end of that path or of gf_analyzer.
  gf_receiver: {loss: [3 dB, {5 MHz: 0.1 dB, 500 MHz: 0.8 dB, 1 GHz: 1.2 dB, 4 GHz: 2.6 dB}], close: 577}
  gf_loop: {loss: {5 MHz: 0.2 dB, 500 MHz: 0.7 dB, 1 GHz: 1.0 dB, 4 GHz: 2.2 dB}, close: 578}
  # The generator straight to each instrument, for the checks of the bench.
  gf_check_analyzer: {loss: {5 MHz: 0.2 dB, 500 MHz: 0.9 dB, 1 GHz: 1.3 dB, 4 GHz: 2.8 dB}, close: 579}
  gf_check_meter: {loss: {5 MHz: 0.1 dB, 500 MHz: 0.5 dB, 1 GHz: 0.8 dB, 4 GHz: 1.7 dB}, close: 580}
  gf_check_counter: {loss: {5 MHz: 0.2 dB, 500 MHz: 0.9 dB, 1 GHz: 1.3 dB}, close: 581}
  # The unit's end of the drive paths to the analyzer, to see the test signal as the unit gets it.
  gf_check_drive: {loss: {5 MHz: 0.2 dB, 500 MHz: 0.8 dB, 1 GHz: 1.2 dB, 4 GHz: 2.6 dB}, close: 583}
