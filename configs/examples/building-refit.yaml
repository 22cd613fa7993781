# testexec budget building-refit.yaml
name: Refitted building of 5 floors and 40 homes    # BLE TV:2018, annex table 7
antenna: {FM: 75 dBuV, UHF: 75 dBuV, IF: 68 dBuV, cn: 20 dB}
chain:
  - {type: SH-UF-1, attenuator: {FM: 10 dB, UHF: 10 dB}, gain: {FM: -3 dB, UHF: -3 dB, IF: -6 dB}}
  - {cable: S-7C-FB, length: 50 m}
  - {type: SH-D4}
  - {cable: S-7C-FB, length: 30 m}
  - type: SH-UF-1
    attenuator: {FM: 20 dB, UHF: 20 dB, IF: 5 dB}
    input_tilt: {IF: 5 dB}
    gain: {UHF: -3.6 dB}
    tilt: {IF: -3.1 dB}
  - {cable: S-7C-FB, length: 0.5 m}
  - {type: SH-C4}
  - {cable: S-7C-FB, length: 9 m}
  - {type: SH-D6}
  - {cable: S-7C-FB, length: 13 m}
  - {type: SH-P1}
  - {cable: S-7C-FB, length: 0.5 m}
  - {type: SH-D4}
  - {cable: S-5C-FB, length: 12 m}
  - {type: SH-77F}
