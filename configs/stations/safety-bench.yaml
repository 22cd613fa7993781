# A withstanding-voltage and insulation tester for BLT TV-33 and TV-34. It may be `driver: manual`.
name: Safety bench
simulate: {}

instruments:
  hipot: {driver: kikusui-tos5300}
