# The chamber with nobody in it: two units in slots on a face positioner, and both antennas on the mast.
name: Automated chamber
include: chamber

instruments:
  positioner:  # its axis runs along the unit's body diagonal, through the corner of its front, left and top
    driver: ets-emcontrol-turntable
    device: 7A
    travel: 0 to 240 deg
    speed: 12 deg/s
    faces: {azimuth: 0 deg, elevation: 120 deg, rotation: 240 deg}

cabled:
  - generator > radiator_feed > radiator
  - antenna_low > feeder_low > analyzer
  - antenna_high > feeder_high > analyzer

slots:
  A:
    close: 201
    cabled: [generator > drive > dut.in, dut.out > monitor > analyzer]
  B:
    close: 202
    cabled: [generator > drive > dut.in, dut.out > monitor > analyzer]
