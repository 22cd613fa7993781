# testexec batch overnight.yaml --sim --unattended
name: overnight
# start: "18:00"
# deadline: "07:30"
simulate: {like: automated-chamber}   # the station that --sim uses
jobs:
  - dut: booster.yaml
    slot: A
    prepared: {gain: standard, tilt: standard}    # set before leaving, and checked by the procedure
    procedures: [BLT-TV-36]
  - dut: splitter.yaml
    slot: B
    procedures: [BLT-TV-36]
    repeat: 2
