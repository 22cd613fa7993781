# The cables in each drawing of docs/benches/, as the procedures ask for them: by shipped station, and then by drawing.
chamber:
  chamber:
    - generator > drive > dut.in
    - dut.out > monitor > analyzer
    - antenna_low > feeder_low > analyzer
    - antenna_high > feeder_high > analyzer
    - generator > radiator_feed > radiator
immunity:
  immunity:
    - generator > immunity_feed > immunity_antenna
    - dut.in > immunity_pickup > analyzer
    - dut.out > 75 Ω load
vna-bench:
  vna:
    - vna.1 > dut.in
    - dut.out > vna.2
    - dut.out2 > 75 Ω load
safety-bench:
  safety:
    - hipot.high > dut.pole1
    - hipot.low > dut.housing
noise-figure-bench:
  noise-figure:
    - nf_meter.drive > noise_source
    - noise_source > nf_input > dut.in
    - dut.out > nf_output > nf_meter
booster-bench:
  booster:
    - generator > tone_1 > dut.in
    - generator2 > tone_2 > dut.in
    - generator3 > tone_3 > dut.in
    - multicarrier > channel_load > dut.in
    - mains > dut.power
    - dut.out > booster_output > analyzer
    - dut.out > c35_filter > analyzer
    - dut.out > hum_feed > hum_detector
  booster-hum:
    - hum_detector > oscilloscope.1
    - hum_detector > hum_amplifier
    - hum_amplifier > oscilloscope.2
  booster-supply:
    - mains > dut.power
    - dut.in_if.pin > load_37R5
    - dut.in_if.pin > dmm
antenna-range:
  antenna-range:
    - dut.out > range_feeder > analyzer
    - reference_uhf > range_feeder > analyzer
    - reference_fm > range_feeder > analyzer
    - generator > to_source_uhf > source_uhf
    - generator > to_source_fm > source_fm
dish-range:
  dish-range:
    - dc_supply > dut.power
    - dut.out > range_if > analyzer
    - dut.feed_right > range_receiver > analyzer
    - standard_horn > range_receiver > analyzer
    - noise_source > range_receiver > analyzer
    - noise_switch > noise_source
    - microwave_generator > to_source_right > source_right
    - microwave_generator > to_source_left > source_left
converter-bench:
  converter-drive:
    - microwave_generator > mw_first > mw_through > attenuator.in
    - microwave_generator2 > mw_second > mw_through > attenuator.in
    - microwave_generator > mw_first > mw_coupled > analyzer
    - microwave_generator2 > mw_second > mw_coupled > analyzer
    - attenuator.out > jig_right > dut.right
    - attenuator.out > jig_left > dut.left
    - dc_supply > dut.power
    - dut.out > converter_if > analyzer
  converter-noise:
    - noise_source > noise_isolator > jig_right > dut.right
    - low_enr_source > noise_isolator > jig_right > dut.right
    - dut.out > converter_if > analyzer
    - dut.out > converter_if_meter > nf_meter
  converter-leakage:
    - dc_supply > dut.power
    - dut.right > leak_adapter > analyzer
    - dut.right > leak_taper > analyzer
    - dut.out > converter_lo > analyzer
gap-filler-bench:
  gap-filler:
    - generator > gf_drive > dut.in
    - generator2 > gf_drive2 > dut.in
    - generator3 > gf_drive3 > dut.in
    - mains > dut.power
    - dut.out > gf_analyzer > analyzer
    - dut.out > gf_meter > power_meter
    - dut.out > gf_counter > counter
    - dut.in > gf_receiver > analyzer
  gap-filler-checks:
    - generator > gf_check_analyzer > analyzer
    - generator > gf_check_meter > power_meter
    - generator > gf_check_counter > counter
    - generator > gf_drive > gf_check_drive > analyzer
    - generator > gf_loop > gf_analyzer > analyzer
    - generator > gf_loop > gf_receiver > analyzer
emc-room:
  emc-receiver:
    - emc_lisn > emc_lisn_cable > receiver
    - emc_clamp > emc_clamp_cable > receiver
    - emc_antenna > emc_feeder > receiver
    - emc_horn > emc_horn_feeder > receiver
    - emc_receiving_dipole > emc_receiving_cable > receiver
  emc-unit:
    - generator > emc_wanted_isolated > dut.antenna
    - generator > emc_wanted_combined > dut.antenna
    - generator > emc_wanted_site > dut.antenna
    - dut.antenna > emc_terminal > receiver
    - dut.output > emc_output > receiver
    - dut.input > emc_waveguide > receiver
  emc-sources:
    - generator > emc_substitution_cable > emc_substitution_horn
    - generator > emc_sending_cable > emc_sending_dipole
