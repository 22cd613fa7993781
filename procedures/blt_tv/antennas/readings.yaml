# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [BLT-TV-01, BLT-TV-05, BLT-TV-19]
  en: Level differences are read on the analyzer's calibrated scale, in place of a variable attenuator and a constant level.
  ja: 可変減衰器で指示を一定にする代わりに、アナライザの校正された目盛でレベル差を読む。
- tests: [BLT-TV-01]
  en: Gain is over a half-wave dipole.
  ja: 利得は半波長ダイポール比とする。
- tests: [BLT-TV-01]
  en: Lf is defined in JEITA CP-5105B, whose text was not used. It is 0 dB, which cannot favour the unit, unless the DUT file gives it.
  ja: Lf を定める JEITA CP-5105B の本文は参照していない。DUT ファイルに指定がなければ、供試器に有利とならない 0 dB とする。
- tests: [BLT-TV-02]
  en: The −3 dB points are interpolated. A split main beam is measured between its outermost flanks.
  ja: −3 dB 点は補間で求める。主ビームが割れている場合は最も外側の点の間を半値幅とする。
- tests: [BLT-TV-03, JEITA-5.6]
  en: Besides the reference frequencies, the worst point of the band is judged, since BLE TV sets the limit for the band.
  ja: BLE TV は帯域全体に規格値を定めているため、測定基準周波数に加えて帯域内の最悪点も判定する。
- tests: [BLT-TV-04]
  en: The reflector element is loaded at both tips at once, and then the arm at both ends at once.
  ja: 反射素子の両側に同時に、次にアームの前後に同時に荷重を加える。
- tests: [BLT-TV-04, BLT-TV-08]
  en: BLE TV requires that a third party makes the load test. This report does not show that one did.
  ja: BLE TV は、荷重試験を第三者性を有する機関等が行うことを求めている。本成績書はその点を証明しない。
