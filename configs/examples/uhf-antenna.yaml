type: UWN-20
serial: "0007"
maker: Example Works
model: YA-20
simulate:             # the truth about the simulated unit; ignored on a real station
  seed: 1
  gain: 10.5 dB       # over a half-wave dipole
  beamwidth: 42 deg
  front_to_back: 19 dB
