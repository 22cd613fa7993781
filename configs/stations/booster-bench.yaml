# For BLT TV-20 to 22, 26, 28 to 30 and 35. A switch at the unit's output selects the analyzer, the C35 filter or the
# hum detector; without one, leave out `close` and a person moves the cable. Each path to the unit's input holds a DC block.
name: Booster bench
simulate: {}

instruments:
  analyzer: {driver: keysight-x-series}
  generator: {driver: keysight-mxg}
  generator2: {driver: keysight-mxg}
  generator3: {driver: keysight-mxg}
  multicarrier: {driver: manual}  # a bank of modulators: the loads are 452 MHz and 2.2 GHz wide, and an MXG plays 160 MHz
  oscilloscope: {driver: keysight-infiniivision}
  dmm: {driver: keysight-344xx}
  mains: {driver: kikusui-pcr}
  climate: {driver: espec-p300}
  switch: {driver: scpi-switch}

paths:
  tone_1:  # generator, combiner, minimum-loss pad, the unit's 75 ohm port
    loss:
      - {5 MHz: 6.2 dB, 100 MHz: 6.4 dB, 1 GHz: 7.3 dB, 3.5 GHz: 8.9 dB}
      - 5.72 dB
  tone_2:
    loss:
      - {5 MHz: 6.3 dB, 100 MHz: 6.6 dB, 1 GHz: 7.7 dB, 3.5 GHz: 9.5 dB}
      - 5.72 dB
  tone_3:
    loss:
      - {5 MHz: 6.1 dB, 100 MHz: 6.3 dB, 1 GHz: 7.1 dB, 3.5 GHz: 8.6 dB}
      - 5.72 dB
  channel_load:  # multi-carrier source, equalised cable, minimum-loss pad, the unit's input
    loss:
      - {5 MHz: 2.0 dB, 1 GHz: 2.1 dB, 3.5 GHz: 2.3 dB}
      - 5.72 dB
  booster_output:  # the unit, minimum-loss pad, switch, analyzer
    loss:
      - 5.72 dB
      - {5 MHz: 0.3 dB, 100 MHz: 0.7 dB, 1 GHz: 1.9 dB, 2 GHz: 2.8 dB, 3.5 GHz: 3.8 dB}
    close: 141
  c35_filter:  # the same through a band-pass filter, which keeps the other carriers off the analyzer's mixer
    loss:
      - 5.72 dB
      - {70 MHz: 62 dB, 283 MHz: 50 dB, 289.25 MHz: 31 dB, 294.5 MHz: 3.1 dB, 296 MHz: 3.1 dB, 301.25 MHz: 30 dB,
         307 MHz: 50 dB, 770 MHz: 64 dB}
    close: 142
  hum_feed:  # the unit, minimum-loss pad, switch, battery-powered RF amplifier, detector
    loss: 7 dB
    gain: 22 dB
    close: 143

transducers:
  hum_detector: {site: booster, loss: 1 dB}  # its loss cancels
  hum_amplifier: {site: booster, gain: 50 dB}  # battery-powered, with the 200 Hz low-pass filter; its gain at 100 Hz

sites:
  booster: {analyzer_preamp: true, mains_frequency: 50 Hz, vna_loss: 0 dB}  # 5.72 dB if the VNA has matching pads
