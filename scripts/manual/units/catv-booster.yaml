type: CATV-SH-1
serial: "1"
