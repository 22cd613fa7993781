# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [BLE-TV-INSPECTION]
  en: These are a person's findings. Materials, environmental care and the maker's services are outside this inspection.
  ja: 結果は検査者の確認による。材料、環境配慮、供給体制はこの検査の対象外とする。
- tests: [BLT-TV-33]
  en: The method gives no time. The resistance is read after one minute; over range, the top of the range is given.
  ja: 印加時間の規定がないため 1 分後の値を読む。測定範囲を超える場合はその上限値を示す。
- tests: [BLT-TV-34]
  en: The voltage is applied once to each pole, at 60 Hz, which draws more current than 50 Hz. The tester trips at 15 mA; after a trip the other pole
    is not tested.
  ja: 電圧は各極に 1 回ずつ、50 Hz より電流の大きい 60 Hz で印加する。遮断電流は 15 mA とし、遮断後は他方の極を試験しない。
- tests: [BLT-TV-36]
  en: The grids start at 70, 95 and 1000 MHz, are cut to the type's bands, and have each band edge added.
  ja: 周波数は 70、95、1000 MHz を起点とし、型式の帯域内に限り、帯域端を加える。
- tests: [BLT-TV-36]
  en: Ambient and noise must be 6 dB under the limit; otherwise that frequency is inconclusive.
  ja: 潜在電界と雑音は規格値より 6 dB 以上低いこと。満たさない周波数は判定不能とする。
- tests: [BLT-TV-36]
  en: Height is scanned at the worst frequency of each polarization, and at up to five other peaks within 6 dB of the limit.
  ja: アンテナ高は各偏波の最大周波数に加え、規格値まで 6 dB 以内のピーク最大 5 点でも走査する。
- tests: [BLT-TV-36]
  en: A reading counts as the unit's where it is 3 dB above the ambient. The greatest and the height scan are chosen among those.
  ja: 潜在電界より 3 dB 以上高い測定値を供試機の漏洩とし、最大値とアンテナ高の走査はその中から選ぶ。
- tests: [BLT-TV-36]
  en: A passive band is measured from 70 MHz, and judged where the table has a limit.
  ja: 受動帯域は 70 MHz から測定し、規格値のある範囲で判定する。
