type: gap-filler
serial: "0057"
maker: Example Works
model: GF-10
purpose: certification
channels: 13-52
rated_power: 10 mW        # of each channel
gain: 50 dB
overdrive: agc
gain_range: 40 to 60 dB   # over which the AGC works
controls: switches        # the test mode can be set with the power off
common_amplifier: true
relay: separate-oscillators
supply: {voltage: 100 V, frequency: 50 Hz, regulated: true}
temperature: -10 to 50 degC
humidity: 20 to 90 %
simulate:
  seed: 1
  frequency_error: 0.3 Hz
  spurs: [{frequency: 1234.5 MHz, power: 2 uW}]
