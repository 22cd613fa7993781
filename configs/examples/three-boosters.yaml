# testexec batch three-boosters.yaml --sim
name: three boosters
# working_hours: Mon-Fri 9:00-17:00
jobs:
  - {dut: booster.yaml, procedures: [all], serials: ["0012", "0013", "0014"]}
