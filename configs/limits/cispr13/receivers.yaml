# CISPR 13 (fourth edition with amendments 1 and 2), as adopted in Japan.
# `when.origin` is the class of an emission; `when.detector` is left out where a table has one column.
# A fundamental's "up to 1000 MHz" starts here at 30 MHz, where the methods start.
types:
  - names: [tv-receiver]
    aliases: {tv: tv-receiver}
    kind: receiver
    source: CISPR 13 clause 3.1.2
    facts: {systems: [terrestrial, cable, analog], tuning: 557.142857 MHz}
  - names: [video-recorder]  # with a tuner
    kind: receiver
    source: CISPR 13 tables 2 and 5
    facts: {systems: [terrestrial, cable, analog], tuning: 557.142857 MHz}
  - names: [tv-tuner-card]
    aliases: {tuner-card: tv-tuner-card}
    kind: receiver
    source: CISPR 13 clause 3.1.4
    facts: {systems: [terrestrial, cable, analog], tuning: 557.142857 MHz, card: true}
  - names: [satellite-receiver]
    aliases: {satellite: satellite-receiver}
    kind: receiver
    source: CISPR 13 tables 2, 5 and 6
    facts: {systems: [satellite], tuning: 1318 MHz}
  - names: [fm-receiver]
    aliases: {fm: fm-receiver}
    kind: receiver
    source: CISPR 13 clause 3.1.1
    facts: {systems: [fm, digital-sound], tuning: 83 MHz, oscillator: below}
  - names: [fm-tuner-card]
    kind: receiver
    source: CISPR 13 clause 3.1.4
    facts: {systems: [fm, digital-sound], tuning: 83 MHz, oscillator: below, card: true}
  - names: [car-fm-receiver]
    aliases: {car-fm: car-fm-receiver}
    kind: receiver
    source: CISPR 13 table 2
    facts: {systems: [fm], tuning: 83 MHz, oscillator: below}
  - names: [am-receiver]
    aliases: {am: am-receiver}
    kind: receiver
    source: CISPR 13 clause 3.1.1
    facts: {systems: [am], tuning: 999 kHz, coaxial_input: false}
  - names: [associated-equipment]
    aliases: {associated: associated-equipment}
    kind: receiver
    source: CISPR 13 clause 3.1.3
    facts: {coaxial_input: false}
  - names: [associated-equipment-rf]  # with an RF input
    kind: receiver
    source: CISPR 13 clause 3.1.3
    facts: {systems: [terrestrial, cable, satellite, analog, fm, digital-sound], tuning: 557.142857 MHz}
  - names: [infrared-unit]  # a remote control that is sold by itself
    kind: receiver
    source: CISPR 13 clause 5.2
    facts: {coaxial_input: false}
  - names: [infrared-headphones]
    kind: receiver
    source: CISPR 13 table 5
    facts: {coaxial_input: false}
  - names: [outdoor-unit]
    kind: receiver
    source: CISPR 13 clause 3.1.5
    facts: {tuning: 11.996 GHz, oscillator: below, intermediate_frequency: 1318 MHz, coaxial_input: false}

  - names: [tv-receiver, video-recorder, tv-tuner-card, satellite-receiver, fm-receiver, fm-tuner-card, am-receiver,
            associated-equipment, associated-equipment-rf, infrared-headphones]
    source: CISPR 13 table 1
    limits:
      mains_disturbance:
        - {range: 0.15-0.5 MHz, max: 66/56 dBuV, slope: log, when: {detector: quasi_peak}}
        - {range: 0.5-5 MHz, max: 56 dBuV, when: {detector: quasi_peak}}
        - {range: 5-30 MHz, max: 60 dBuV, when: {detector: quasi_peak}}
        - {range: 0.15-0.5 MHz, max: 56/46 dBuV, slope: log, when: {detector: average}}
        - {range: 0.5-5 MHz, max: 46 dBuV, when: {detector: average}}
        - {range: 5-30 MHz, max: 50 dBuV, when: {detector: average}}

  - names: [tv-receiver, video-recorder, tv-tuner-card]
    source: CISPR 13 table 2
    limits:
      antenna_disturbance:
        - {range: 30-1000 MHz, max: 46 dBuV, when: {origin: fundamental}}
        - {range: 30-950 MHz, max: 46 dBuV, when: {origin: harmonic}}
        - {range: 950-2150 MHz, max: 54 dBuV, when: {origin: harmonic}}
        - {range: 30-2150 MHz, max: 46 dBuV, when: {origin: other}}
  - names: [satellite-receiver]
    source: CISPR 13 table 2
    limits:
      antenna_disturbance:
        - {range: 950-2150 MHz, max: 54 dBuV, when: {origin: fundamental}}
        - {range: 950-2150 MHz, max: 54 dBuV, when: {origin: harmonic}}
        - {range: 30-2150 MHz, max: 46 dBuV, when: {origin: other}}
  - names: [fm-receiver, fm-tuner-card]
    source: CISPR 13 table 2
    limits:
      antenna_disturbance:
        - {range: 30-1000 MHz, max: 54 dBuV, when: {origin: fundamental}}
        - {range: 30-300 MHz, max: 50 dBuV, when: {origin: harmonic}}
        - {range: 300-1000 MHz, max: 52 dBuV, when: {origin: harmonic}}
        - {range: 30-1000 MHz, max: 46 dBuV, when: {origin: other}}
  - names: [car-fm-receiver]
    source: CISPR 13 table 2
    limits:
      antenna_disturbance:
        - {range: 30-1000 MHz, max: 66 dBuV, when: {origin: fundamental}}
        - {range: 30-300 MHz, max: 59 dBuV, when: {origin: harmonic}}
        - {range: 300-1000 MHz, max: 52 dBuV, when: {origin: harmonic}}
        - {range: 30-1000 MHz, max: 46 dBuV, when: {origin: other}}
  - names: [associated-equipment-rf]
    source: CISPR 13 table 2
    limits:
      antenna_disturbance:
        - {range: 30-2150 MHz, max: 46 dBuV, when: {origin: other}, note: "The table's 300 MHz is read as 30 MHz."}

  - names: [tv-receiver, video-recorder, tv-tuner-card, satellite-receiver, associated-equipment, associated-equipment-rf]
    source: CISPR 13 table 3
    limits:
      output_disturbance:  # where the DUT file declares a modulator
        - {range: 30-2150 MHz, max: 76 dBuV, when: {origin: wanted}}
        - {range: 30-950 MHz, max: 46 dBuV, when: {origin: harmonic}}
        - {range: 950-2150 MHz, max: 54 dBuV, when: {origin: harmonic}}
        - {range: 30-2150 MHz, max: 46 dBuV, when: {origin: other}}

  - names: [associated-equipment, associated-equipment-rf, infrared-headphones]
    source: CISPR 13 table 4
    limits:
      disturbance_power:
        - {range: 30-300 MHz, max: 45/55 dBpW, when: {detector: quasi_peak}}
        - {range: 30-300 MHz, max: 35/45 dBpW, when: {detector: average}}

  - names: [tv-receiver, video-recorder, tv-tuner-card]
    source: CISPR 13 table 5
    limits:
      radiated_disturbance:
        - {range: 30-1000 MHz, max: 57 dBuV/m, when: {origin: fundamental, relaxation: none}}
        - {range: 30-300 MHz, max: 52 dBuV/m, when: {origin: harmonic}}
        - {range: 300-1000 MHz, max: 56 dBuV/m, when: {origin: harmonic}}
        # With an IF of 57 or 58.75 MHz: tuned above 300 MHz (uhf), or from 90 to 300 MHz (vhf).
        - {range: 30-1000 MHz, max: 70 dBuV/m, when: {origin: fundamental, relaxation: uhf}, source: CISPR 13 table 5 note 1}
        - {range: 30-200 MHz, max: 57 dBuV/m, when: {origin: fundamental, relaxation: vhf}}
        - {range: 200-1000 MHz, max: 66 dBuV/m, when: {origin: fundamental, relaxation: vhf}, source: CISPR 13 table 5 note 1}
  - names: [fm-receiver, fm-tuner-card]
    source: CISPR 13 table 5
    limits:
      radiated_disturbance:
        - {range: 30-1000 MHz, max: 60 dBuV/m, when: {origin: fundamental}}
        - {range: 30-300 MHz, max: 52 dBuV/m, when: {origin: harmonic}}
        - {range: 300-1000 MHz, max: 56 dBuV/m, when: {origin: harmonic}}
  - names: [tv-receiver, video-recorder, tv-tuner-card, satellite-receiver, fm-receiver, fm-tuner-card, infrared-unit,
            infrared-headphones]
    source: CISPR 13 table 5
    limits:
      radiated_disturbance:
        - {range: 30-230 MHz, max: 40 dBuV/m, when: {origin: other}}
        - {range: 230-1000 MHz, max: 47 dBuV/m, when: {origin: other}}
      site_deviation:
        - {range: 80-1000 MHz, min: -3 dB, max: 3 dB, source: CISPR 13 clause 5.7.2}

  - names: [satellite-receiver]
    source: CISPR 13 table 6
    limits:
      radiated_power:
        - {range: 1-3 GHz, max: 57 dBpW, when: {origin: fundamental}}
        - {range: 1-3 GHz, max: 57 dBpW, when: {origin: harmonic}}
      site_variation:
        - {range: 1-3 GHz, min: -1.5 dB, max: 1.5 dB, source: CISPR 13 clause 5.8.2}
  - names: [outdoor-unit]
    source: CISPR 13 table 7
    limits:
      oscillator_leakage:
        - {range: 0.9-18 GHz, max: 30 dBpW, when: {table_8: none}}
        - {range: 0.9-18 GHz, max: 35 dBpW, when: {table_8: cs-digital}, source: CISPR 13 table 8, note: Table 8 lapsed in March 2012.}
        - {range: 0.9-18 GHz, max: 60 dBpW, when: {table_8: bs-110cs}, source: CISPR 13 table 8, note: Table 8 lapsed in March 2012.}
      radiated_power:
        - {range: 1-2.5 GHz, max: 43 dBpW}
        - {range: 2.5-18 GHz, max: 57 dBpW}
      site_variation:
        - {range: 1-18 GHz, min: -1.5 dB, max: 1.5 dB, source: CISPR 13 clause 5.8.2}
