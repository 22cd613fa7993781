type: SH・UF-1        # also typed SH-UF-1
serial: "0012"
maker: Example Works
model: XB-45
simulate:             # the truth about the simulated unit; ignored on a real station
  seed: 1
  leaks: [{frequency: 617 MHz, field: 30 dBuV/m, polarization: horizontal, azimuth: 135 deg}]
