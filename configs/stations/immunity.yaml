# The site of BLT TV-37: an antenna on the mast radiates at a TV outlet on the turntable.
name: Immunity site
simulate: {}

instruments:
  analyzer: {driver: keysight-x-series}
  generator: {driver: keysight-mxg}
  turntable: {driver: ets-emcontrol-turntable, device: 6A, travel: 0 to 360 deg, speed: 12 deg/s}
  mast: {driver: ets-emcontrol-mast, device: 6B, travel: 1 to 4 m, speed: 0.2 m/s}

paths:  # the substitution goes through both, so their losses cancel and need not be known
  immunity_feed: {measured: true}    # generator to antenna
  immunity_pickup: {measured: true}  # the unit's input, a matching pad, the analyzer

transducers:
  immunity_antenna:
    site: immunity
    # K for horizontal polarization, with the balun's loss. These values are the free-space loss between two
    # half-wave dipoles 3 m apart, not those of the method's figure 2: give your own site's.
    factor: {50 MHz: 11.7 dB, 200 MHz: 23.7 dB, 600 MHz: 33.3 dB}
