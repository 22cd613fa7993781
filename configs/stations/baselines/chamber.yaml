# Written by `testexec baseline`, and read with the station file of this name in the folder above.
baselines:
  antenna_low, vertical, 1.5 m high, 3 m away:
    date: '2026-12-21'
    operator: ''
    simulated: true
    unit: dBuV/m
    values: {77 MHz: 76.44, 89 MHz: 76.54, 149 MHz: 79.76, 251 MHz: 84.19, 353 MHz: 82.34, 479 MHz: 83.71, 551 MHz: 82.84, 617 MHz: 82.28, 701 MHz: 83.25, 767 MHz: 82.96}
  antenna_low, vertical, 1 m high, 3 m away:
    date: '2026-12-21'
    operator: ''
    simulated: true
    unit: dBuV/m
    values: {77 MHz: 77.56, 89 MHz: 77.73, 149 MHz: 79.37, 251 MHz: 83.18, 353 MHz: 84.03, 479 MHz: 82.47, 551 MHz: 82.32, 617 MHz: 83.02, 701 MHz: 83.39, 767 MHz: 82.87}
  antenna_low, vertical, 4 m high, 3 m away:
    date: '2026-12-21'
    operator: ''
    simulated: true
    unit: dBuV/m
    values: {77 MHz: 75.8, 89 MHz: 77.28, 149 MHz: 81.25, 251 MHz: 84.11, 353 MHz: 83.34, 479 MHz: 83.14, 551 MHz: 82.66, 617 MHz: 83.22, 701 MHz: 82.25, 767 MHz: 83.16}
  antenna_low, horizontal, 1.5 m high, 3 m away:
    date: '2026-12-21'
    operator: ''
    simulated: true
    unit: dBuV/m
    values: {77 MHz: 77.87, 89 MHz: 78.72, 149 MHz: 81.62, 251 MHz: 82.3, 353 MHz: 83.94, 479 MHz: 82.3, 551 MHz: 83.11, 617 MHz: 83.43, 701 MHz: 82.28, 767 MHz: 82.47}
  antenna_low, horizontal, 1 m high, 3 m away:
    date: '2026-12-21'
    operator: ''
    simulated: true
    unit: dBuV/m
    values: {77 MHz: 76.91, 89 MHz: 77.87, 149 MHz: 81.89, 251 MHz: 83.54, 353 MHz: 82.23, 479 MHz: 83.59, 551 MHz: 83.55, 617 MHz: 82.78, 701 MHz: 82.12, 767 MHz: 82.57}
  antenna_low, horizontal, 4 m high, 3 m away:
    date: '2026-12-21'
    operator: ''
    simulated: true
    unit: dBuV/m
    values: {77 MHz: 78.22, 89 MHz: 78.15, 149 MHz: 80.23, 251 MHz: 82.41, 353 MHz: 83.08, 479 MHz: 82.97, 551 MHz: 83.26, 617 MHz: 82.54, 701 MHz: 83.27, 767 MHz: 82.21}
  antenna_high, vertical, 1.5 m high, 3 m away:
    date: '2026-12-21'
    operator: ''
    simulated: true
    unit: dBuV/m
    values: {1040 MHz: 82.24, 1400 MHz: 82.38, 1800 MHz: 81.68, 2120 MHz: 82.01, 2560 MHz: 81.59, 2880 MHz: 81.98, 3200 MHz: 81.63}
  antenna_high, horizontal, 1.5 m high, 3 m away:
    date: '2026-12-21'
    operator: ''
    simulated: true
    unit: dBuV/m
    values: {1040 MHz: 82.6, 1400 MHz: 82.12, 1800 MHz: 82.38, 2120 MHz: 81.85, 2560 MHz: 82.07, 2880 MHz: 81.48, 3200 MHz: 81.66}
