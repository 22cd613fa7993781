# Written by `testexec baseline`, and read with the station file of this name in the folder above.
baselines:
  reference_fm, 100 m from source_fm:
    date: '2026-12-24'
    operator: ''
    simulated: true
    unit: dB
    values: {76 MHz: 0.09, 90 MHz: 0.53, 95 MHz: 0.67}
  reference_uhf, 100 m from source_uhf:
    date: '2026-12-24'
    operator: ''
    simulated: true
    unit: dB
    values: {473 MHz: 1.57, 581 MHz: -0.95, 599 MHz: -1.51, 707 MHz: 0.19}
