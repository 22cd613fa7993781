# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [BLT-TV-31]
  en: The continuous sweep has a point every 1 MHz. The analyzer's calibration gives the 0 dB reference line.
  ja: 連続掃引は 1 MHz 間隔とする。基準ライン（0 dB）はネットワークアナライザの校正による。
- tests: [BLT-TV-31]
  en: At a frequency shared by two ranges the stricter limit holds.
  ja: 二つの範囲に属する周波数では厳しい方の規格値を適用する。
- tests: [BLT-TV-31]
  en: Isolation is the worse of its two directions. It is measured one-way too where the table sets a limit for that.
  ja: 端子間結合損失は両方向の悪い方とする。表に規格値がある場合は片方向でも測定する。
- tests: [BLT-TV-31]
  en: A mixer's stop-band limit for a range holds at the port that does not pass that range.
  ja: 混合器の阻止帯域減衰量は、その周波数範囲を通さない側の端子に適用する。
- tests: [BLT-TV-32]
  en: The continuous sweep has a point every 1 MHz. At a frequency shared by two ranges the stricter limit holds.
  ja: 連続掃引は 1 MHz 間隔とする。二つの範囲に属する周波数では厳しい方の規格値を適用する。
- tests: [BLT-TV-32]
  en: A mixer's low and high ports are judged in the band that each passes, and its common port in both.
  ja: 混合器の低域・高域端子は各々の通過帯域で、混合端子は両方の帯域で判定する。
- tests: [BLT-TV-37]
  en: K is the station's table for the radiating antenna. BLE TV sets no limit, so the result is recorded.
  ja: K は試験設備のふく射アンテナの補正表による。規格値がないため結果は記録のみとする。
- tests: [BLT-TV-37]
  en: The height range that the method gives for 500 MHz is used at 600 MHz. The turntable is scanned first, then the height.
  ja: 500 MHz 用とされた高さの範囲は 600 MHz に適用する。ターンテーブル、アンテナ高の順に走査する。
- tests: [BLT-TV-37]
  en: "The carrier is not modulated: it is told from ambient signals by a reading with the generator off. The substitution goes through the unit's
    cable too, so that its loss does not count as immunity."
  ja: 信号は無変調とし、SG 停止時の読みで外来波と区別する。置換は供試器側のケーブルも通して行い、その損失を結果に含めない。
