type: outdoor-unit
serial: "1"
oscillators: [10.678 GHz]
