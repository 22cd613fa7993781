# Written by `testexec baseline`, and read with the station file of this name in the folder above.
baselines:
  standard_horn, horizontal, source_right, 100 m away:
    date: '2026-12-24'
    operator: ''
    simulated: true
    unit: dB
    values: {11.7 GHz: 0.51, 11.85 GHz: 0.53, 12 GHz: 0.53, 12.25 GHz: 0.52, 12.5 GHz: 0.47, 12.75 GHz: 0.4}
  standard_horn, horizontal, source_left, 100 m away:
    date: '2026-12-24'
    operator: ''
    simulated: true
    unit: dB
    values: {11.7 GHz: 0.51, 11.85 GHz: 0.52, 12 GHz: 0.53, 12.25 GHz: 0.52, 12.5 GHz: 0.47, 12.75 GHz: 0.4}
  standard_horn, vertical, source_right, 100 m away:
    date: '2026-12-24'
    operator: ''
    simulated: true
    unit: dB
    values: {11.7 GHz: 0.51, 11.85 GHz: 0.53, 12 GHz: 0.53, 12.25 GHz: 0.52, 12.5 GHz: 0.47, 12.75 GHz: 0.4}
  standard_horn, vertical, source_left, 100 m away:
    date: '2026-12-24'
    operator: ''
    simulated: true
    unit: dB
    values: {11.7 GHz: 0.51, 11.85 GHz: 0.52, 12 GHz: 0.53, 12.25 GHz: 0.52, 12.5 GHz: 0.47, 12.75 GHz: 0.4}
  noise_source:
    date: '2026-12-24'
    operator: ''
    simulated: true
    unit: dB
    values: {11.7 GHz: -0.27, 11.85 GHz: -0.23, 12 GHz: -0.34, 12.25 GHz: -0.3, 12.5 GHz: -0.3, 12.75 GHz: -0.27}
