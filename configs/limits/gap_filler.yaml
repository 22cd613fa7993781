# ISDB-T gap fillers, certification category 57-2. The ranges of the mask are offsets from the carrier.
types:
  - names: [gap-filler]
    kind: gap-filler
    source: Radio Equipment Regulations
    facts:
      # A relaxed mask lies at this level less 10 log P, with P in watts, held between the 50 dB mask and its own.
      relaxed_mask_at_1_w: -73.4 dB
    limits:
      frequency_error:
        - {when: {network: multi-frequency}, min: -20000 Hz, max: 20000 Hz, source: "Gap-filler test methods, 3.6(2)"}
        - {when: {network: sfn}, min: -1 Hz, max: 1 Hz, source: "Gap-filler test methods, 3.6(2)"}
        - {when: {network: sfn-shared}, min: -10 Hz, max: 10 Hz, source: "Gap-filler test methods, 3.6(2)",
           note: Divided by the number of stations.}
      occupied_bandwidth:
        - {max: 5.7 MHz, source: "Radio Equipment Regulations, appended table 2"}
      spurious:
        - {when: {domain: out-of-band}, max: 100 uW, source: "Radio Equipment Regulations, appended table 3"}
        - {when: {domain: spurious}, max: 25 uW, source: "Radio Equipment Regulations, appended table 3"}
      spectrum_mask:
        - {when: {side: free}, range: 2.79-2.86 MHz, max: -27.4/-47.4 dB, source: &unverified "Gap-filler test methods, 7.6(5); level unverified"}
        - {when: {side: free}, range: 2.86-3.00 MHz, max: -47.4/-54.4 dB, source: *unverified}
        - {when: {side: free, mask: 50 dB}, range: 3.00-4.36 MHz, max: -54.4/-77.4 dB, source: *unverified}
        - {when: {side: free, mask: 40 dB}, range: 3.00-4.36 MHz, max: -54.4/-67.4 dB, source: *unverified}
        - {when: {side: free, mask: 30 dB}, range: 3.00-4.36 MHz, max: -54.4/-57.4 dB, source: *unverified}
        - {when: {side: free, mask: 50 dB}, range: 4.36-15 MHz, max: -77.4 dB, source: "Gap-filler test methods, 7.6(9)"}
        - {when: {side: free, mask: 40 dB}, range: 4.36-15 MHz, max: -67.4 dB, source: &relaxed "Gap-filler test methods, 7.6(9); dependence on power unverified"}
        - {when: {side: free, mask: 30 dB}, range: 4.36-15 MHz, max: -57.4 dB, source: *relaxed}
        - {when: {side: adjacent}, range: 2.79-3.00 MHz, max: -27.4 dB, source: "Gap-filler test methods, 7.6(6); level unverified"}
      antenna_power:
        - {when: {signal: rated}, max: 50 mW, source: "Certification rules, art. 2(1)"}
      power_deviation:
        - {when: {tolerance: ordinary}, min: -20 %, max: 10 %, source: "Radio Equipment Regulations, art. 14(1)"}
        - {when: {tolerance: common-amplifier}, min: -20 %, max: 20 %, source: "Radio Equipment Regulations, art. 14(1)"}
        - {when: {tolerance: notice}, min: -50 %, max: 50 %, source: "A notice, as the DUT file declares; unverified"}
      receiver_emission:
        - {max: 4 nW, source: "Radio Equipment Regulations, art. 24(1)"}
