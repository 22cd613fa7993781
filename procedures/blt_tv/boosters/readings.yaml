# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [BLT-TV-20, BLT-TV-21]
  en: The standard asks for no change in the response. A change of up to 0.5 dB anywhere in a band counts as none.
  ja: 規格は周波数特性に変化がないことを求める。帯域内のどの点でも 0.5 dB 以内なら変化なしとする。
- tests: [BLT-TV-20, BLT-TV-21]
  en: The gain is at its maximum and the tilt at its minimum, which can be found again exactly. Both sweeps wait for a steady gain.
  ja: 利得は最大、チルトは最小とする。端の位置は正確に再現できる。前後の掃引は、どちらも利得が安定してから行う。
- tests: [BLT-TV-20]
  en: The circuit's figure is not at hand. The unit is unplugged during the surges, and the converter supply switch is on in every type that has one.
  ja: 測定回路図は参照できない。印加中は電源プラグを抜き、送電スイッチのある型式はすべて ON とする。
- tests: [BLT-TV-20]
  en: The response is compared from every input that is struck. An input that feeds no amplifier is swept over UHF or FM.
  ja: 周波数特性は、印加するすべての入力端子から比較する。増幅しない入力端子は UHF 帯または FM 帯で掃引する。
- tests: [BLT-TV-21]
  en: The proper load is the 37.5 Ω of TV-22. The 48 hours start again after any break in the power.
  ja: 適正負荷は TV-22 の 37.5 Ω とする。通電が途切れた場合は 48 時間を数え直す。
- tests: [BLT-TV-23]
  en: The meter's own tuned filter takes the place of the tunable band-pass filter. The tilt is at its least.
  ja: 可変 BPF の代わりに NF 計内蔵の同調フィルタを用いる。チルトは最小とする。
- tests: [BLT-TV-23, BLT-TV-24]
  en: The greatest gain is that with every input attenuator and input tilt at 0 dB.
  ja: 最大利得は、入力アッテネータと入力チルトをすべて 0 dB とした状態とする。
- tests: [BLT-TV-24]
  en: The greatest gain is judged at the reference frequencies, and at both ends where the standard gain slopes. A pass band is judged over its whole
    width. BLE TV sets no limit on the tilt.
  ja: 最大利得は測定基準周波数で、標準利得に傾きがある帯域は両端でも判定する。パス帯域は全域で判定する。チルト量に BLE TV の規格値はない。
- tests: [BLT-TV-24]
  en: "A band has the tilt that BLE TV requires if its greatest tilt is 0.5 dB or more: from the standard setting, if that is flat."
  ja: 最大チルト量（標準利得が平坦な帯域では標準設定との差）が 0.5 dB 以上あれば、BLE TV のチルト機能があるとする。
- tests: [BLT-TV-24, BLT-TV-25]
  en: The deviation over a whole band is taken against the line of the standard gain in BLE TV's table. For 2150 MHz that is 35/40 dB, though the
    method prints 30/40.
  ja: 全帯域の偏差は BLE TV の表の標準利得を結ぶ直線に対して求める。2150 MHz 対応は、試験方法の 30/40 dB ではなく 35/40 dB とする。
- tests: [BLT-TV-25]
  en: “Within ± in any” 6, 34.5 or 100 MHz is half of the greatest gain less the least, in a sliding window.
  ja: 「任意の 6、34.5、100 MHz で ± 以内」は、窓をずらしながら求めた利得の最大と最小の差の半分とする。
- tests: [BLT-TV-25]
  en: The bandwidth is recorded 3 dB under that line, within the swept range. The band itself is judged by its flatness.
  ja: 周波数帯域幅は、掃引範囲内でその直線より 3 dB 低い点の間を記録する。帯域の合否は周波数特性で判定する。
- tests: [BLT-TV-26]
  en: The method names no gain setting. The standard gain is set once, at room temperature.
  ja: 試験方法に利得の指定はない。常温で一度だけ標準利得に設定する。
- tests: [BLT-TV-28]
  en: HM = 20 log(Eh/E₀) less the gain of the low-frequency amplifier, which is in the path of Eh alone.
  ja: HM は 20 log(Eh/E₀) から低周波増幅器の利得を引く。増幅器は Eh の経路にのみ入る。
- tests: [BLT-TV-28]
  en: The limit is that of BLE TV, not the one that form 22 prints.
  ja: 規格値は様式 22 の記載ではなく BLE TV による。
- tests: [BLT-TV-29]
  en: A product is taken relative to the weakest carrier in its own band, and meets that band's limit in BLE TV.
  ja: 歪み成分は、それが落ちる帯域内で最も低い搬送波を基準とし、BLE TV のその帯域の規格値で判定する。
- tests: [BLT-TV-29]
  en: The FM/UHF products are those of the method, not of form 23.
  ja: FM/UHF の測定周波数は様式 23 ではなく試験方法による。
- tests: [BLT-TV-29]
  en: The method gives no tones for upstream IM3. Where the type has such a limit, 25 and 35 MHz are used.
  ja: 上り帯域の IM₃ の発振周波数は試験方法にない。規格値のある型式では 25 MHz と 35 MHz を用いる。
- tests: [BLT-TV-30]
  en: The method names channels only. Their frequencies are from secondary sources; C35 is 295.25 MHz. A type rated for 74 channels is loaded with 74.
  ja: 試験方法はチャンネル名のみを示す。周波数は二次資料により、C35 は 295.25 MHz とする。74 波の型式は 74 波で測定する。
- tests: [BLT-TV-30]
  en: The noise read with every carrier off is taken off the beat, since in 30 kHz a booster's own noise can exceed the limit. A beat under 2 % of
    that noise is given as 2 %.
  ja: 30 kHz 帯域ではブースタ自身の雑音が規格値を超えうるため、全波停止時の雑音を差し引く。雑音の 2 % 未満の歪みは 2 % とする。
- tests: [BLT-TV-30]
  en: The beat is taken relative to the rated output, or to C35 itself where that is lower.
  ja: 歪みは定格出力レベルを基準とする。C35 がそれより低い場合は C35 を基準とする。
- tests: [BLT-TV-35]
  en: Neighbours are the next channels in the IF band, across the gaps between BS and CS too. Right-hand channels are TC8PSK and left-hand ones
    16APSK. The input counts as flat within ±1 dB.
  ja: 隣接チャンネルは IF 上の隣のチャンネルとし、BS と CS の境界もまたぐ。右旋は TC8PSK、左旋は 16APSK とする。入力は ±1 dB 以内をフラットとする。
- tests: [BLT-TV-35]
  en: The analyzer's own noise is taken off the gap, by 3 dB at most. The booster's noise stays in.
  ja: アナライザ自身の雑音は最大 3 dB まで差し引く。ブースタの雑音は含める。
- tests: [BLT-TV-28, BLT-TV-29, BLT-TV-30, BLT-TV-35]
  en: The bench's own noise and distortion, measured with the unit bypassed, must be 10 dB under the limit. Otherwise only a unit that is over the
    limit by more than they can explain has a verdict.
  ja: 測定系自身の雑音と歪み（供試器を外して測定）は規格値より 10 dB 以上低いこと。満たさない場合は、それで説明できない不合格のみ判定する。
