# Limits that BLE TV sets for whole groups of types. The types themselves are defined in the other files.
types:
  - names: [CATV-T1E, CATV-1E, CS・BS・UF-1WE, CS・BS・UF-2W, SH・UF-1, CS・BS-1WE, SH-1, CATV・CS・BS-1E,
            CATV・CS・BS-2W-HE, CATV・SH-1, SH-P1]
    source: BLE TV:2018 II 1.2.2 a)
    limits:
      insulation_resistance: [{min: 1 Mohm}]
      leakage_current: [{max: 10 mA}]
  - names: [CS・BS・UF-1WE, CS・BS・UF-2W]
    source: BLE TV:2018 table 4
    limits:
      height: [{max: 300 mm}]
      width: [{max: 300 mm}]
      depth: [{max: 70 mm}]
  - names: [CATV-T1E, CATV-1E, SH・UF-1, CS・BS-1WE, SH-1, CATV・CS・BS-1E, CATV・CS・BS-2W-HE, CATV・SH-1, SH-P1]
    source: BLE TV:2018 table 4
    limits:
      height: [{max: 300 mm}]
      width: [{max: 300 mm}]
      depth: [{max: 90 mm}]
  - names: [CS-7F-7WE, CS-7F-RWE, CS-77F-7WE, CS-77F-RWE, CS-7F-7SWE, CS-7F-RSWE, CS-77F-7SWE, CS-77F-RSWE,
            CS-7FWE, CS-77FWE, SH-7F, SH-77F, CS-7FSWE(1), CS-7FSWE(3), CS-77FSWE, SH-7FS(1), SH-7FS(3), SH-77FS]
    source: BLE TV:2018 I 6 b)
    limits:
      height: [{max: 119 mm}]
      width: [{max: 60 mm}]
      depth: [{max: 44 mm}]
      screw_pitch: [{min: 83.1 mm, max: 83.9 mm}]
