# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [BLT-TV-09, BLT-TV-10, BLT-TV-11, BLT-TV-12-1, BLT-TV-12-2, BLT-TV-13, BLT-TV-14]
  en: The supply is 15 V; TV-09 to 14 print 1.5 V.
  ja: 電源は 15 V とする（TV-09～14 の 1.5 V は誤記）。
- tests: [BLT-TV-09, BLT-TV-10, BLT-TV-11, BLT-TV-12-1, BLT-TV-12-2, BLT-TV-13]
  en: "Input levels and results hold at the converter's input, after the jig. The jig's loss, from the station's table, is taken off: it counts in Lr
    of TV-09 and in L of TV-10 and 11."
  ja: 入力レベルと結果は、治具の後のコンバータ入力における値とする。治具の損失は補正表により差し引き、TV-09 の Lr、TV-10・11 の L に含める。
- tests: [BLT-TV-09]
  en: The band is swept in steps of 3.125 MHz and judged at every step. A channel is any 34.5 MHz within the IF band.
  ja: 帯域を 3.125 MHz ステップで掃引し、全点で判定する。受信チャンネル帯域は中間周波数帯内の任意の 34.5 MHz とする。
- tests: [BLT-TV-09]
  en: BS is 11.70 to 12.20 GHz and CS is 12.20 to 12.75 GHz, in either polarization. Each deviation is taken within one polarization.
  ja: 両偏波とも、BS 帯域は 11.70～12.20 GHz、CS 帯域は 12.20～12.75 GHz とする。利得偏差は偏波ごとに求める。
- tests: [BLT-TV-09]
  en: BLT TV has no method for the 4 W limit. The power is read from the supply in this test.
  ja: 電源 4 W 以下の試験方法は BLT TV にないため、本試験で電源の電圧と電流から求める。
- tests: [BLT-TV-10, BLT-TV-11, BLT-TV-23]
  en: The noise source when off, and the losses, are taken to be at 290 K. At 23 °C this adds 0.02 to the noise factor.
  ja: ノイズソース（オフ時）と損失の温度は 290 K とする。23 °C では雑音係数が 0.02 大きく出る。
- tests: [BLT-TV-10, BLT-TV-11]
  en: Under 17 °C the method's formula reads low, by up to 0.18 dB. A pass that this could overturn stands only if the room's temperature shows that
    it does not.
  ja: 17 °C 未満では規定の式による値が最大 0.18 dB 小さく出る。それで判定が変わり得る場合は、周囲温度を確認したうえで合格とする。
- tests: [BLT-TV-10]
  en: An analyzer is the filter and the power meter. Its own noise, read with the converter off, is taken off P and Po.
  ja: 可変 BPF と電力計にはアナライザを用い、コンバータの電源を切って測ったその雑音を P と Po から差し引く。
- tests: [BLT-TV-11]
  en: An ENR of about 5 dB means 4 to 7 dB.
  ja: ENR 5 dB 程度とは 4～7 dB とする。
- tests: [BLT-TV-12-1, BLT-TV-12-2]
  en: Each signal is set from −70 to −50 dBm in steps of 5 dB. The limit holds at −70 dBm; the rest is recorded.
  ja: 各信号のレベルは −70～−50 dBm の 5 dB ステップとする。判定は −70 dBm で行い、他は記録とする。
- tests: [BLT-TV-12-2]
  en: The wanted IF of TV-12-2's combination D is 2510 MHz; the text prints 2150 MHz.
  ja: TV-12-2 の組み合わせ D の希望信号 IF は 2510 MHz とする（本文は 2150 MHz と誤記）。
- tests: [BLT-TV-12-2]
  en: TV-12-2 asks for a jig that can feed both polarizations at once. No combination mixes them, so they are fed in turn.
  ja: TV-12-2 は両偏波を同時に入力できる治具を求めるが、偏波が混在する組み合わせはないため、片偏波ずつ入力する。
- tests: [BLT-TV-13]
  en: The wanted signal is off while the image is read, since both come out at one frequency.
  ja: 希望信号とイメージは同じ中間周波数に出るため、イメージの測定中は希望信号を切る。
- tests: [BLT-TV-14]
  en: The test signal is 12 GHz; the text prints 1.2 GHz. It is attenuated to −60 dBm at the converter.
  ja: 測定信号は 12 GHz とする（本文は 1.2 GHz と誤記）。コンバータ入力では −60 dBm に減衰させる。
- tests: [BLT-TV-14]
  en: Stable means within 10 kHz for 10 minutes. An LO that is not stable passes only if its drift would not reach the limit in 8 hours at start-up,
    or in 1 hour at each temperature.
  ja: 10 分間の変動が 10 kHz 以内のとき安定とする。安定しない場合は、その変動が起動時は 8 時間、各温度では 1 時間続いても規格値に達しないときに限り合格とする。
- tests: [BLT-TV-14]
  en: Each temperature is held for 30 minutes first. Every reading is judged, from 1 minute after power-on.
  ja: 各温度で 30 分保持してから測定する。電源投入 1 分後からの全ての読みを判定する。
- tests: [BLT-TV-15]
  en: The limit holds for every signal in the range. The taper is used from 15 GHz.
  ja: 範囲内の全ての信号を判定する。15 GHz 以上でテーパ導波管を用いる。
- tests: [BLT-TV-15]
  en: A right-hand type is scanned from its LO, or from a lower oscillator if one is declared.
  ja: 右旋用は局部発振周波数から測定する。原発振周波数の申告があれば、そこから測定する。
- tests: [BLT-TV-16]
  en: The sweep has steps of 1 MHz and is judged at each. Between the IF bands, 2072 to 2224 MHz, it is recorded.
  ja: 1 MHz ステップで掃引し、全点で判定する。中間周波数帯の間（2072～2224 MHz）は記録とする。
- tests: [BLT-TV-17]
  en: Po is the whole carrier, read in 1 MHz. P − Po is brought to 1 Hz with the filter's noise bandwidth. P is the mean power within 10 % of the
    offset, on both sides.
  ja: Po は 1 MHz 帯域で読んだ搬送波全体の電力とする。P − Po はフィルタの雑音帯域幅で 1 Hz あたりに換算する。P は両側の離調周波数 ±10 % の電力平均とする。
