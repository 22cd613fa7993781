# The booster bench for a lab whose source plays a whole channel load, so that TV-30 and 35 need no person at the source.
# An MXG itself does not. This stands for a wideband generator that takes its commands; any other needs a driver of the lab's.
name: Booster bench with a wideband source
include: booster-bench

instruments:
  multicarrier: {driver: keysight-mxg}

sites:
  booster: {load_bandwidth: 2.3 GHz, analyzer_preamp: true, mains_frequency: 50 Hz, vna_loss: 0 dB}
