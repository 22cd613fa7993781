type: SH-D2
serial: "0207"
maker: Example Works
model: XS-2
simulate:
  seed: 2
