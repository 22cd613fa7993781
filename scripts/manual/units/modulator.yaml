type: associated-equipment-rf
serial: "1"
modulator: 91.25 MHz
