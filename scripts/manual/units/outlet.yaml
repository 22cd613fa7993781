type: CS-7FWE
serial: "1"
