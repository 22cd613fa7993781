# A digital television. See docs/families/receivers.md for the other types, and docs/file-keys.md for the keys.
type: tv-receiver
serial: "R0417"
maker: Example Works
model: TV-32D
system: terrestrial
tuning: 557.142857 MHz  # channel 27
intermediate_frequency: 57 MHz
test_picture: Colour bars  # this and the next two are printed in the report
luminance: 30 cd/m2
site_check: Passed on 2026-04-01, report S-12
simulate:
  seed: 1
  emissions:
    - {port: mains, frequency: 1.178 MHz, level: 38 dBuV}
    - {port: radiated, frequency: 445.5 MHz, level: 40 dBuV/m}
