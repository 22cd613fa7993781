type: CSBSA-75
serial: "1"
