# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [BLT-TV-05, BLT-TV-19]
  en: The fourth frequency is the method's 12.25 GHz, though the report form has 12.20 GHz.
  ja: 4 番目の周波数は、様式の 12.20 GHz ではなく試験方法の 12.25 GHz とする。
- tests: [BLT-TV-05, BLT-TV-06, BLT-TV-07, JEITA-5.6]
  en: The antenna is measured at the flange of its feed, with the converter taken off.
  ja: アンテナはコンバータを外し、一次放射器のフランジで測定する。
- tests: [BLT-TV-05, BLT-TV-19]
  en: The horn's two linear polarizations, and the points across the aperture, are averaged as powers.
  ja: 標準ホーンの水平・垂直偏波の平均と、試験開口面の平均は電力で求める。
- tests: [BLT-TV-05]
  en: "⑤: the drift at the time of the dish is taken as half the change between the horn's readings before and after it."
  ja: ⑤ の変動分は、供試アンテナの前後で測定した標準ホーンの受信レベルの変化の 1/2 とする。
- tests: [BLT-TV-06, BLT-TV-07]
  en: Patterns are relative to the peak of the beam, and are compared with the envelope of ITU-R BO.1213-1 less its Gmax, for the type's nominal
    diameter and an efficiency of 0.65.
  ja: パターンは主ビームの最大値を基準とし、型式の公称径・開口効率 0.65 の ITU-R BO.1213-1 基準パターンから Gmax を引いた値と比較する。
- tests: [BLT-TV-06]
  en: "The pattern is judged outside the envelope's half-power beam: on the axis both are 0 dB by construction."
  ja: 軸上ではどちらも 0 dB となるため、基準パターンの半値幅の外側で判定する。
- tests: [BLT-TV-06]
  en: The whole turn is read as finely as the main beam needs, and the ±18° pattern is cut from it.
  ja: 1 回転の全体を主ビームに必要な細かさで測定し、±18° のパターンはそこから切り出す。
- tests: [BLT-TV-07]
  en: For the CSBSA types, −20 dB takes the place of the envelope from 0 to 1.4 φ0, with the envelope's φ0.
  ja: CSBSA 型は、基準パターンの φ0 を用い、0～1.4 φ0 の規格値を基準パターンに代えて −20 dB とする。
- tests: [BLT-TV-07]
  en: The difference between the two source antennas is measured with the standard horn, and corrected for.
  ja: 2 つの送信アンテナのレベル差は、標準ホーンで測定して補正する。
- tests: [BLT-TV-08]
  en: "The velocity pressure is 120 times the fourth root of the height: 320 kg/m² at 50 m. Loads are rounded up to 0.1 kg."
  ja: 速度圧は地上高の 4 乗根の 120 倍 (50 m で 320 kg/m²) とする。荷重は 0.1 kg 単位に切り上げる。
- tests: [BLT-TV-19]
  en: r and γ are the same factor.
  ja: r と γ は同一の係数とする。
- tests: [BLT-TV-19]
  en: P1 to P3 are read through the unit's own converter, and P4 to P7 through the range's receiver; each gain cancels.
  ja: P1～P3 は供試器のコンバータ、P4～P7 は測定用受信機を通して測定する。それぞれの利得は式の中で相殺される。
- tests: [BLT-TV-19]
  en: The analyzer's own noise is taken off P3.
  ja: P3 からアナライザ自身の雑音を差し引く。
