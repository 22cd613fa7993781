type: gap-filler
serial: "0057"
channels: 13-52
rated_power: 10 mW        # of each channel
gain: 50 dB
supply: {voltage: 100 V, frequency: 50 Hz, regulated: true}
cable: {standard_input: -45 dBm, transmitter: {gain: 30 dB}}
