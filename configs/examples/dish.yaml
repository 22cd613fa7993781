type: SHA-75
serial: "0301"
maker: Example Works
model: XD-75
simulate:             # the truth about the simulated unit; ignored on a real station
  seed: 1
  gain: 38.2 dBi      # of the antenna
  noise_figure: 0.7 dB
