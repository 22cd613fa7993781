# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [GF-02, GF-03]
  en: The generator is counted first. It must agree with the counter to a tenth of the tolerance, and its offset is not taken off.
  ja: 先に信号発生器を計数する。周波数計との差は許容偏差の 1/10 以内とし、測定値からは差し引かない。
- tests: [GF-02, GF-03]
  en: Channel n is centred on 473 + 6(n − 13) + 1/7 MHz.
  ja: チャンネル n の割当周波数は 473 + 6(n − 13) + 1/7 MHz とする。
- tests: [GF-02]
  en: A soak is counted from when the chamber is at its set point. Normal humidity at the high temperature is 65 %.
  ja: 放置時間は槽が設定値に達してから数える。高温試験の常湿は 65 % とする。
- tests: [GF-04, GF-05, GF-06, GF-07, GF-08, GF-09, GF-10, GF-11]
  en: An AGC's time constant is measured first, from its recovery after a drop of the input. The wait after each change of the input follows from it.
  ja: AGC の時定数は、入力を下げた後の利得の回復から先に測定する。入力を変えた後の待ち時間はこの時定数から定める。
- tests: [GF-04]
  en: Each edge is interpolated within the point at which the sum reaches 0.5 %.
  ja: 上限・下限周波数は、電力和が 0.5 % に達するデータ点の中で補間する。
- tests: [GF-05, GF-06, GF-11]
  en: The search has two points to each RBW, so a peak is narrowed straight to a span of three RBWs.
  ja: 探索は RBW あたり 2 点で行うため、ピークは直接 RBW の 3 倍の掃引幅に狭める。
- tests: [GF-05, GF-06, GF-11]
  en: Slow sweeps look for bursts. A burst's mean power is taken over 20 periods of the slowest rate covered, pauses included.
  ja: バースト状の発射は低速掃引で探索する。平均電力は、対象とする最も遅い繰返しの 20 周期にわたり、休止期間を含めて求める。
- tests: [GF-05, GF-06, GF-11]
  en: Readings are corrected by the analyzer's difference from the power meter, which must be within 2 dB.
  ja: 測定値は電力計との差で補正する。差は 2 dB 以内であること。
- tests: [GF-06]
  en: 受信機器 is read as the unit under test.
  ja: 「受信機器」は受験機器と読む。
- tests: [GF-06]
  en: The second generator is unmodulated, at 20 MHz, at the nearest free channel 18 MHz away or more, at 1.5 GHz, and at ±6 MHz.
  ja: 信号発生器 2 は無変調とし、20 MHz、18 MHz 以上離れた最寄りの空きチャンネル、1.5 GHz、±6 MHz に設定する。
- tests: [GF-07, GF-08]
  en: The mask's levels at 2.79, 2.86 and 3.00 MHz, between adjacent channels, and the relaxation by power are unverified.
  ja: 2.79、2.86、3.00 MHz と隣接チャンネル間の許容値、および空中線電力による緩和は未確認である。
- tests: [GF-07, GF-08]
  en: Offsets count from the carrier as measured, to 5 kHz, as long as it is within the frequency tolerance.
  ja: 離調周波数は、許容偏差の範囲内で、実測した搬送波周波数（5 kHz 単位）を基準とする。
- tests: [GF-07, GF-08]
  en: Towards another transmitted channel the mask is judged as far as half way.
  ja: 他の送信チャンネルの側は、その中間の周波数までを判定する。
- tests: [GF-07, GF-08]
  en: The analyzer's noise must be 6 dB under the mask. Near the limit, averaging goes on for up to 320 sweeps.
  ja: アナライザの雑音はマスクより 6 dB 以上低いこと。許容値に近い場合は最大 320 回まで平均する。
- tests: [GF-08]
  en: At ±10 dB the rest of the pattern stays on, and a neighbour in its gap is added. At a band edge there is one neighbour.
  ja: ±10 dB の試験では他のチャンネルも入力したままとし、隣接が空きチャンネルであれば信号を加える。帯域端では片側のみとする。
- tests: [GF-09, GF-10]
  en: Ps1 is measured with one channel on, though step (2) names the signal of several.
  ja: 手順 (2) は複数波の信号を挙げるが、Ps1 は 1 チャンネル送信状態で測る。
- tests: [GF-09, GF-10]
  en: The drive rises by 1 dB from inside the linear range. The output is saturated when three steps add less than 0.1 dB.
  ja: 入力は線形領域から 1 dB ずつ上げ、3 段での増加が 0.1 dB 未満となったとき飽和とする。
- tests: [GF-09, GF-10]
  en: The ceiling of 50 mW bounds the rated power, and the tolerance bounds the measured power. This is unverified.
  ja: 上限 50 mW は定格値に適用し、測定値には許容偏差を適用する。この解釈は未確認である。
- tests: [GF-10]
  en: In steps (12) and (15), Pc1 and Ps1 are those of the channel alone. The meter there only finds the saturation.
  ja: 手順 (12)、(15) の Pc1 と Ps1 は 1 チャンネルのみの値とし、その際の電力計は飽和の確認に用いる。
- tests: [GF-11]
  en: The total of the emissions over a tenth of the limit is held against the limit too.
  ja: 許容値の 1/10 を超える副次発射の合計値も、許容値と比較する。
