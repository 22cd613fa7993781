# The booster bench, for several units at once: a distribution board on the AC source, and three places in the climatic chamber.
name: Booster bench with racks
include: booster-bench

slots:  # each pair of cables from the switch, the bench's included, is alike within 0.3 dB, so that one calibration holds for all
  C1: {close: 401, cabled: [vna.1 > dut.in, vna.2 > dut.out, mains > dut.power]}
  C2: {close: 402, cabled: [vna.1 > dut.in, vna.2 > dut.out, mains > dut.power]}
  C3: {close: 403, cabled: [vna.1 > dut.in, vna.2 > dut.out, mains > dut.power]}

shared:
  burn-in: {units: 6, load: 4 A}
  climate: {slots: [C1, C2, C3], load: 4 A}
