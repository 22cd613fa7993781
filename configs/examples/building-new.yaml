# testexec budget building-new.yaml
name: New building of 5 floors and 40 homes    # BLE TV:2018, annex table 6
antenna: {FM: 75 dBuV, UHF: 75 dBuV, IF: 68 dBuV, cn: 20 dB}
chain:
  - {type: SH-UF-1, attenuator: {FM: 10 dB, UHF: 10 dB}, gain: -3 dB}
  - {cable: S-7C-FB, length: 0.5 m}
  - {type: SH-C4}
  - {cable: S-7C-FB, length: 14 m}
  - {type: SH-D6}
  - {cable: S-7C-FB, length: 25 m}
  - type: SH-UF-1
    attenuator: {FM: 20 dB, UHF: 20 dB, IF: 5 dB}
    input_tilt: {IF: 5 dB}
    gain: {UHF: -0.4 dB, IF: -1 dB}
    tilt: {IF: -3.9 dB}
  - {cable: S-7C-FB, length: 0.5 m}
  - {type: SH-D4}
  - {cable: S-7C-FB, length: 25 m}
  - {type: SH-D4}
  - {cable: S-5C-FB, length: 12 m}
  - {type: SH-77F}
