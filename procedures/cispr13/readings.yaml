# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [CISPR13-5.3, CISPR13-5.4, CISPR13-5.5, CISPR13-5.6, CISPR13-5.7, CISPR13-5.8, CISPR13-5.9]
  en: A peak pre-scan, in steps of half the bandwidth, chooses the frequencies for the final readings (5.1). It watches each frequency for one period
    of the slowest repetition, and a final reading lasts 1 s longer. Broadband emission is read at each of its peaks within half an octave, and
    searched again with the average detector.
  ja: 帯域幅の 1/2 のステップで尖頭値の予備測定を行い、最終測定の周波数を選ぶ（5.1 項）。各周波数を最も遅い繰り返しの 1 周期にわたり観測し、最終測定はそれより 1 秒長くする。広帯域妨害波は半オクターブの範囲ごとに各ピークを測定し、その下に隠れた信号を平均値検波で探索する。
- tests: [CISPR13-5.3, CISPR13-5.4, CISPR13-5.5, CISPR13-5.6, CISPR13-5.7, CISPR13-5.9]
  en: A reading over the limit is repeated with the unit off. It fails if that is 20 dB lower, or if it stays over the limit with that voltage taken
    away.
  ja: 許容値を超えた測定値は供試機器の電源を切って再測定し、それが 20 dB 以上低いか、その電圧を差し引いても許容値を超える場合に不合格とする。
- tests: [CISPR13-5.3]
  en: "An analog wanted signal has the level of 5.4.1, and an AM one 60 dBµV: 5.3 gives no figure."
  ja: 5.3 項に数値の規定がないため、アナログの希望信号は 5.4.1 項のレベル、AM は 60 dBµV とする。
- tests: [CISPR13-5.4, CISPR13-5.7, CISPR13-5.8]
  en: The oscillator is the line nearest to its declared frequency, within 100 kHz (5 MHz from 950 MHz up), and its harmonics are the multiples of
    that line. If there is none, the class of a line within 2 % is unsure. Where a class is unsure and alone decides, the result is inconclusive. Broadband emissions, and multiples for which the table has no
    row, are held to the limit for other sources.
  ja: 申告された周波数から 100 kHz（950 MHz 以上では 5 MHz）以内で最も近い線スペクトルを基本波とし、その整数倍を高調波とする。該当する線スペクトルがなければ、2 % 以内のものは発生源を断定しない。発生源を断定できず、それだけで合否が分かれる場合は判定不能とする。広帯域妨害波、および表に該当する行のない基本波・高調波には「その他」の許容値を適用する。
- tests: [CISPR13-5.4]
  en: The tuned channel is measured with the wanted signal off, since that would cover the unit's emission.
  ja: 受信チャンネル内は、希望信号が妨害波を覆うため、希望信号を切って測定する。
- tests: [CISPR13-5.5]
  en: "Table 3's rows are read as: wanted signal 76; harmonics 46 to 950 MHz and 54 above; other 46 dBµV. The wanted signal is both sidebands: all
    within 4.75 MHz of the vision carrier."
  ja: 表 3 は、希望信号 76、高調波は 950 MHz まで 46、それ以上は 54、その他 46 dBµV と読む。映像搬送波の ±4.75 MHz（両側波帯）を希望信号とする。
- tests: [CISPR13-5.6]
  en: The leads that the DUT file lists are measured, and the mains lead of a mains-powered unit. 5.6.3 asks for every lead of 25 cm or more.
  ja: DUT ファイルに記載されたリード線と、商用電源で動作する機器の電源線を測定する。5.6.3 項は 25 cm 以上のすべてのリード線を対象とする。
- tests: [CISPR13-5.7]
  en: A broadband antenna is used (5.1). The first height scan and the turn are made for all frequencies at once; a suspect whose best height gives 10
    dB more than that of the turn gets both again.
  ja: 広帯域アンテナを用いる（5.1 項）。最初の高さ走査と回転は全周波数同時に行い、最良の高さで回転時より 10 dB 以上強くなる周波数については両方をやり直す。
- tests: [CISPR13-5.7.2]
  en: "The curve of figure 13 was not available. It is modelled: two rays over a perfect ground."
  ja: 図 13 の曲線は入手できなかったため、完全導体大地面上の 2 波モデルで計算した値を用いる。
- tests: [CISPR13-5.8]
  en: "The peak detector is used, 1 MHz wide. Table 6 limits only the oscillators: another line of a tuner's is recorded, if the DUT file lists them
    all and each one in the band is found. In the main beam of a fixed reflector, any line from 9 to 13 GHz counts as one."
  ja: 帯域幅 1 MHz の尖頭値検波を用いる。表 6 は局部発振器のみを規定するため、DUT ファイルにそのすべての記載があり、帯域内のものがすべて観測されれば、他の信号は記録のみとする。反射板を外せない屋外ユニットのメインビーム内では、9～13 GHz のすべての信号を局部発振信号とする。
- tests: [CISPR13-5.8.2]
  en: The sending antenna is moved 7.5 and 15 cm in each of six directions. The frequencies lie 500 MHz apart.
  ja: 送信アンテナは 6 方向にそれぞれ 7.5 cm と 15 cm 移動する。周波数は 500 MHz 間隔とする。
- tests: [CISPR13-5.9]
  en: Any line from 9 to 13 GHz counts as an oscillator.
  ja: 9～13 GHz の信号はすべて局部発振とする。
