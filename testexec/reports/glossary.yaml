# Japanese for the names that procedures and the engine store in English.

# Each quantity in English and Japanese.
quantities:
  ambient: [Ambient, 周辺雑音]
  antenna_disturbance: [Disturbance voltage at the antenna terminal, アンテナ端子妨害波電圧]
  antenna_power: [Antenna power, 空中線電力]
  antenna_vswr: [Antenna VSWR, アンテナの電圧定在波比]
  aperture_efficiency: [Aperture efficiency, 開口効率]
  band_gain_deviation: [Gain deviation in a band, 帯域内利得偏差]
  bandwidth: [Bandwidth, 周波数帯域幅]
  beamwidth: [Half-power beamwidth, 半値幅]
  burn_in_change: [Change of gain after the burn-in, 通電試験後の利得変化]
  burn_in_undamaged: [Undamaged by the burn-in, 通電試験後の外観]
  channel_gain_deviation: [Gain deviation in a channel, チャンネル内利得偏差]
  cin: [CIN, CIN]
  co_polar_excess: [Co-polar level over the envelope, 主偏波の基準超過量]
  control_fitted: [Control fitted, 調整機能の有無]
  converter_gain: [Converter gain, コンバータ利得]
  coupling_loss: [Coupling loss, 結合損失]
  cross_polar_excess: [Cross-polar level over the envelope, 交差偏波の基準超過量]
  ctb: [CTB, CTB]
  deflection: [Residual deflection, 残留変位量]
  depth: [Depth, 深さ寸法]
  distribution_loss: [Distribution loss, 分配損失]
  disturbance: [Disturbance, 妨害波]
  disturbance_power: [Disturbance power, 妨害波電力]
  flatness: [Flatness, 帯域内周波数特性]
  frequency_error: [Frequency error, 周波数の偏差]
  front_to_back: [Front-to-back ratio, 前後比]
  g_over_t: [G/T, G/T]
  gain: [Gain, 利得]
  gain_deviation: [Gain deviation, 利得偏差]
  gain_range: [Range of gain adjustment, 利得調整範囲]
  gain_stability: [Gain stability, 利得安定度]
  height: [Height, 縦寸法]
  hum: [Hum modulation, ハム変調]
  im2: [IM2, IM2]
  im3: [IM3, IM3]
  image_rejection: [Image rejection, イメージ妨害抑圧比]
  immunity: [Immunity, イミュニティ]
  input_vswr: [Input VSWR, 入力電圧定在波比]
  insertion_loss: [Insertion loss, 挿入損失]
  insulation_resistance: [Insulation resistance, 絶縁抵抗]
  isolation: [Isolation, 端子間結合損失]
  leakage: [Leakage, 漏洩電界強度]
  leakage_current: [Leakage current, 漏れ電流]
  lo_leakage: [Local oscillator leakage, 局部発振信号の漏洩]
  lo_settling_time: [Settling time of the local oscillator, 局部発振周波数の安定時間]
  load_intact: [Unbroken by the load, 荷重による破壊なし]
  load_secure: [Secure after the load, 荷重後のガタツキなし]
  mains_disturbance: [Disturbance voltage at the mains terminals, 電源端子妨害波電圧]
  noise_figure: [Noise figure, 雑音指数]
  occupied_bandwidth: [Occupied bandwidth, 占有周波数帯幅]
  oscillator_leakage: [Local oscillator power at the input, 入力端子の局部発振器電力]
  output_compression: [Output at 1 dB of compression, 1 dB 利得圧縮点の出力]
  output_disturbance: [Voltage at the RF output, RF 出力端子の希望信号及び妨害波電圧]
  output_lo_leakage: [Local oscillator leakage at the output, 出力端子における局部発振信号の漏洩]
  passband_loss: [Pass-band loss, 通過帯域減衰量]
  phase_noise: [Phase noise, 局発位相雑音]
  power_consumption: [Power consumption, 消費電力]
  power_deviation: [Deviation of the antenna power, 空中線電力の偏差]
  radiated_disturbance: [Radiated disturbance, 放射妨害波]
  radiated_power: [Radiated power, 放射電力]
  receiver_emission: [Receiver emission, 副次的に発する電波]
  recovery_angle: [Residual angle, 復元後の角度]
  reverse_isolation: [Reverse isolation, 逆結合損失]
  screw_pitch: [Distance between the mounting screws, 取付けネジ間隔]
  site_deviation: [Deviation of the site attenuation, サイトアッテネーションの偏差]
  site_variation: [Change of level within 15 cm, 15 cm 以内の移動による指示値の変化]
  spectrum_mask: [Spectrum mask, スペクトルマスク]
  spurious: [Spurious emission, スプリアス発射]
  spurious_suppression: [Spurious suppression, スプリアス抑圧比]
  stopband_loss: [Stop-band loss, 阻止帯域減衰量]
  structure: [Structure, 構造]
  supply_voltage: [Supply to the converter, 出力電圧]
  surge_change: [Change of gain after the surges, 耐衝撃波試験後の利得変化]
  surge_fuse: [Fuse, ヒューズ]
  surge_undamaged: [Undamaged by the surges, 耐衝撃波試験後の状態]
  tilt: [Tilt, チルト特性]
  vswr: [VSWR, 電圧定在波比]
  width: [Width, 横寸法]

# The keys of `where`, less their unit.
keys:
  after: 経過時間
  ambient: 周辺雑音
  attenuation: 減衰量
  azimuth: 方位角
  band: 帯域
  beam: ビーム
  bench: 測定系の残留
  blown: 溶断
  carriers: 波数
  channel: チャンネル
  clamp: クランプ位置
  combination: 組合せ
  control: 機能
  detector: 検波
  distance: 距離
  domain: 領域
  elevation: 仰角
  envelope: 基準値
  exposure: 環境条件
  face: 測定面
  from: 入力側
  height: アンテナ高
  hours: 通電時間 (h)
  image: イメージ周波数
  impedance: インピーダンス
  input: 入力
  input_channel: 入力チャンネル
  item: 項目
  lead: リード線
  length: 長さ
  level: 相対レベル
  limit: 許容値の種別
  line: 相
  load: 荷重
  mains: 電源電圧
  mode: モード
  offset: 離調周波数
  origin: 発生源
  part: 部位
  place: 位置
  point: 測定点
  polarization: 偏波
  port: 端子
  position: 位置
  product: 組合せ
  region: 帯域
  screen: 遮へい導体
  second_signal: 信号発生器 2
  signal: 試験信号
  spectrum: スペクトル
  start: 下端
  stop: 上端
  sum_of: 合計した波数
  supply: 電源電圧
  temperature: 温度
  terminal: 端子
  to: 出力側
  toward: 向き
  window: 帯域幅

# The values of `where`, the kinds of table and of event, and the roles of instruments.
# After a key, as in `port mains`, a word has that meaning under that key alone.
words:
  adjacent: 隣接波あり
  after: 測定後
  again: 再測定
  ambient: 周辺雑音
  amplified_noise: 増幅雑音
  analyzer: スペクトラムアナライザ
  antenna: アンテナ
  aperture: 開口
  area: 面積
  arm: アーム
  arm_horizontal: 支持アーム（水平方向）
  arm_vertical: 支持アーム（垂直方向）
  attenuator: 可変減衰器
  average: 平均値
  axis: 軸
  azimuth: アジマス面
  back: 背面
  before: 測定前
  bench: 測定系
  blank: ブランク測定
  boresight: 正面方向
  bottom: 底面
  broadband: 広帯域
  bypass: 供試機なし
  calibration: 校正
  carrier: 搬送波
  centre: 中心
  check: 測定系の確認
  climate: 恒温槽
  common: 混合
  common-amplifier: 共通増幅
  confirmed: 確認
  continuous: 連続
  continuous gain: 利得の連続可変
  continuous tilt: チルトの連続可変
  control: 調整器
  converted: 変換後
  converter: コンバータ
  counter: 周波数カウンタ
  coupler: 結合器
  curve: 入出力特性
  damage: 損傷
  dc_supply: 直流電源
  declared: 申請
  declared gain: 申請利得
  deflection: たわみ
  depth: 奥行
  dimension: 寸法
  dipoles: ダイポール
  dish: パラボラ
  dmm: デジタルマルチメータ
  down: 下
  downstream: 下り
  drift: ドリフト
  dry: 乾燥
  left wet: 結露の除去
  earthed: 接地
  elevation: エレベーション面
  elevator: 仰角回転台
  enr: 過剰雑音比
  error: エラー
  exposure high: 高温
  exposure low: 低温
  feeder: 給電線
  final: 最終測定
  floating: 非接地
  floor: 雑音レベル
  forward: 前
  fractions: 比率
  free: 隣接波なし
  front: 正面
  fundamental: 基本波
  fuse: ヒューズ
  gain: 利得
  generator: 信号発生器
  guardian: 強制終了後の安全措置
  harmonic: 高調波
  heard: 受信の確認
  height: 高さ走査
  held: 固定位置
  high: 高域
  hipot: 絶縁耐圧試験器
  horizontal: 水平
  horn: ホーン
  housing: 筐体
  hum: ハム
  humid: 湿度試験
  in: 入力
  in_fm: FM 入力
  in_if: IF 入力
  input: 入力
  input tilt: 入力チルト
  inspection: 点検
  intact: 異常の有無
  item: 項目
  item assembly: 組立て
  item c15: C15 形接栓
  item climate: 使用温湿度
  item connectors: 接栓
  item converter: コンバータの交換
  item converter_supply: コンバータ用電源
  item corrosion: 腐食対策
  item dc_block: 直流遮断
  item dc_pass: 電流通過
  item dust: 防塵
  item housing: 筐体
  item lamp: 電源表示灯
  item mast: 支持桿への取付け
  item monitor: モニター端子
  item mounting: 取付け
  item outlet: アウトレット
  item overcurrent: 過電流保護
  item plate: 端子台
  item ports: 端子数
  item rain: 防雨
  item switch: 上り信号カット
  item tilt: チルト
  joined: 直結
  known_field: 既知の電界
  lead: リード線
  leads: リード線
  left: 左旋
  length: 長さ
  level: レベル
  levels: レベル
  linearity: 直線性
  listen: 受信の確認
  load: 負荷
  loaded: 荷重時
  log: 記録
  loss: 損失
  low: 低域
  main: 主ビーム
  mains: 交流電源
  manual: 手動
  mast: アンテナマスト
  maximum: 最大
  maximum gain: 最大利得
  meter: 計器
  microwave_generator: マイクロ波信号発生器
  microwave_vna: マイクロ波ネットワークアナライザ
  minimum: 最小
  minimum gain: 最低利得
  multi-frequency: MFN
  multicarrier: 多波信号発生器
  narrowband: 狭帯域
  nf_meter: 雑音指数計
  'no': なし
  noise: 雑音
  noise_switch: ノイズソース電源
  none: なし
  notice: 告示
  'off': オフ
  'on': オン
  one-way: 片方向
  operator: 作業
  ordinary: 一般
  oscilloscope: オシロスコープ
  other: その他
  out: 出力
  out-of-band: 帯域外領域
  output: 出力
  part front: アーム前部
  parts: 部品
  pass: 通過帯域
  peak: 尖頭値
  pole: 電源プラグ
  port mains: 電源
  positioner: ポジショナ
  power: 電源
  power_meter: 電力計
  probe_across: プローブ水平移動台
  probe_up: プローブ垂直移動台
  quasi_peak: 準尖頭値
  radiated: 放射
  rear: アーム後部
  receiver: 測定用受信機
  reception: 受信
  reference: 基準
  reflection: 反射
  reflector: 反射素子
  reflector_back: 反射鏡（裏面方向）
  reflector_front: 反射鏡（正面方向）
  resume: 再開
  retry: 再試行
  right: 右旋
  room: 室温
  rotation: ローテーション面
  rotator: 方位回転台
  scan: 掃引
  secure: 固定状態
  set: 設定
  sfn: SFN
  sfn-shared: SFN（局数で按分）
  share: チャンネル電力
  signal: 信号
  single: 1 波
  slide: クランプ走行台
  soak: 放置
  source: 信号源
  spurious: スプリアス領域
  standard: 標準入力
  start: 開始
  stop: 中断
  substituted: 置換
  substitution: 置換
  supply: 電源
  surge: サージ
  switch: 切替器
  switched: 切替
  tap: 分岐
  temperature: 温度
  the first unit: 一方のユニット
  the second unit: 他方のユニット
  the unit: 供試機器
  through: スルー
  tilt: チルト
  tilted: チルト時
  top: 上面
  transmitter: 送信部
  turn: 回転
  turntable: 回転台
  two-way: 双方向
  unit: 供試機
  unsafe: 安全未確認
  up: 上
  upstream: 上り
  vertical: 垂直
  vna: ネットワークアナライザ
  wait: 待機
  wanted: 希望信号
  warning: 警告
  width: 幅
  worked by hand: 手動操作
  worst: 最悪点
  'yes': あり
  zero: ゼロ調整
  face right: 右側面
  face left: 左側面
  7.5 cm up from the centre: 中心から上へ 7.5 cm
  15 cm up from the centre: 中心から上へ 15 cm
  7.5 cm down from the centre: 中心から下へ 7.5 cm
  15 cm down from the centre: 中心から下へ 15 cm
  7.5 cm left from the centre: 中心から左へ 7.5 cm
  15 cm left from the centre: 中心から左へ 15 cm
  7.5 cm right from the centre: 中心から右へ 7.5 cm
  15 cm right from the centre: 中心から右へ 15 cm
  7.5 cm forward from the centre: 中心から前へ 7.5 cm
  15 cm forward from the centre: 中心から前へ 15 cm
  7.5 cm back from the centre: 中心から後ろへ 7.5 cm
  15 cm back from the centre: 中心から後ろへ 15 cm
  input transmitter: 送信装置入力端
  shared: 同時試験
  off_hours: 勤務時間外

# Instruments, ports, paths and transducers, as a request names them.
bench:
  dut: [unit, 供試機]
  port in: [input, 入力端子]
  port out: [output, 出力端子]
  port in_if: [IF input, IF 入力端子]
  port in_fm: [FM input, FM 入力端子]
  port power: [power input, 電源]
  port antenna: [antenna terminal, アンテナ端子]
  port tap: [tap, 分岐端子]
  port high: [high side, 高圧側]
  port low: [low side, 低圧側]
  port drive: [noise-source drive, ノイズソース駆動端子]
  port pin: [centre conductor, 中心導体]
  port feed_left: [left-hand feed, 左旋給電部]
  port feed_right: [right-hand feed, 右旋給電部]
  housing: [housing, 筐体]
  pole: [plug's blade, 電源プラグの片]
  surge_generator: [surge generator, サージ発生器]
  positioner: [positioner, ポジショナ]
  switch: [switch, 切替器]
  75 Ω load: [75 Ω load, 75 Ω 終端器]
  bias tee (DC): [bias tee (DC), バイアスティーの DC 端子]
  termination: [termination, 終端器]
  analyzer: [analyzer, スペクトラムアナライザ]
  attenuator: [step attenuator, 可変減衰器]
  climate: [climatic chamber, 恒温槽]
  counter: [frequency counter, 周波数カウンタ]
  dc_supply: [DC supply, 直流電源]
  dmm: [multimeter, デジタルマルチメータ]
  elevator: [elevation positioner, 仰角回転台]
  generator: [generator, 信号発生器]
  hipot: [high-voltage tester, 絶縁耐圧試験器]
  mains: [AC source, 交流電源]
  mast: [mast, アンテナマスト]
  microwave_generator: [microwave generator, マイクロ波信号発生器]
  microwave_vna: [microwave VNA, マイクロ波ネットワークアナライザ]
  multicarrier: [multicarrier source, 多波信号発生器]
  nf_meter: [noise figure meter, 雑音指数計]
  noise_switch: [noise-source supply, ノイズソース電源]
  oscilloscope: [oscilloscope, オシロスコープ]
  power_meter: [power meter, 電力計]
  probe_across: [probe's horizontal slide, プローブ水平移動台]
  probe_up: [probe's vertical slide, プローブ垂直移動台]
  receiver: [measuring receiver, 測定用受信機]
  rotator: [azimuth rotator, 方位回転台]
  slide: [clamp's slide, クランプ走行台]
  turntable: [turntable, 回転台]
  vna: [VNA, ネットワークアナライザ]
  load_37R5: [37.5 Ω load, 37.5 Ω 負荷]
  antenna_low: [70–770 MHz antenna, 70～770 MHz 用アンテナ]
  antenna_high: [1000–3224 MHz antenna, 1000～3224 MHz 用アンテナ]
  radiator: [reference radiator, 基準放射器]
  emc_antenna: [measuring antenna, 測定用アンテナ]
  emc_clamp: [absorbing clamp, 吸収クランプ]
  emc_horn: [receiving horn, 受信ホーンアンテナ]
  emc_lisn: [artificial mains network, 擬似電源回路網]
  emc_receiving_dipole: [receiving dipole, 受信ダイポール]
  emc_sending_dipole: [sending dipole, 送信ダイポール]
  emc_substitution_horn: [substitution horn, 置換用ホーンアンテナ]
  hum_amplifier: [hum amplifier, 低周波増幅器]
  hum_detector: [hum detector, 検波器]
  immunity_antenna: [transmitting antenna, 送信アンテナ]
  low_enr_source: [low-ENR noise source, 低 ENR ノイズソース]
  noise_source: [noise source, ノイズソース]
  reference_fm: [FM reference antenna, FM 基準アンテナ]
  reference_uhf: [UHF reference antenna, UHF 基準アンテナ]
  source_fm: [FM source antenna, FM 送信アンテナ]
  source_uhf: [UHF source antenna, UHF 送信アンテナ]
  source_left: [left-hand source antenna, 左旋送信アンテナ]
  source_right: [right-hand source antenna, 右旋送信アンテナ]
  standard_horn: [standard horn, 標準ホーン]
  drive: [drive cable, 入力ケーブル]
  monitor: [monitor cable, モニターケーブル]
  reference: [reference cable, 基準ケーブル]
  feeder_low: [70–770 MHz feeder, 70～770 MHz 用給電線]
  feeder_high: [1000–3224 MHz feeder, 1000～3224 MHz 用給電線]
  radiator_feed: [radiator's cable, 基準放射器のケーブル]
  booster_output: [output cable, 出力ケーブル]
  c35_filter: [C35 filter, C35 フィルタ]
  channel_load: [multicarrier cable, 多波信号のケーブル]
  hum_feed: [detector's cable, 検波器のケーブル]
  tone: [tone cable, 信号ケーブル]
  nf_input: [input pad, 入力側変換器]
  nf_output: [output pad, 出力側変換器]
  converter_if: [IF cable, IF ケーブル]
  converter_if_meter: [IF cable to the meter, 雑音指数計への IF ケーブル]
  converter_lo: [LO cable, 局部発振周波数用ケーブル]
  jig_left: [left-hand jig, 左旋用治具]
  jig_right: [right-hand jig, 右旋用治具]
  leak_adapter: [waveguide adapter, 同軸導波管変換器]
  leak_taper: [waveguide taper, テーパ導波管]
  mw_coupled: [coupled arm, 結合器の結合側]
  mw_through: [through arm, 結合器の通過側]
  mw_first: [first generator's cable, 信号発生器 1 のケーブル]
  mw_second: [second generator's cable, 信号発生器 2 のケーブル]
  noise_isolator: [isolator, アイソレータ]
  range_feeder: [receiving feeder, 受信給電線]
  range_if: [IF cable, IF ケーブル]
  range_receiver: [receiving cable, 受信ケーブル]
  to_source_fm: [FM source's cable, FM 送信ケーブル]
  to_source_uhf: [UHF source's cable, UHF 送信ケーブル]
  to_source_left: [left-hand source's cable, 左旋送信ケーブル]
  to_source_right: [right-hand source's cable, 右旋送信ケーブル]
  immunity_feed: [transmitting cable, 送信ケーブル]
  immunity_pickup: [pick-up cable, 受信ケーブル]
  gf_analyzer: [attenuator to the analyzer, アナライザ側の減衰器]
  gf_counter: [attenuator to the counter, カウンタ側の減衰器]
  gf_meter: [attenuator to the meter, 電力計側の減衰器]
  gf_check_analyzer: [check cable to the analyzer, アナライザへの確認用ケーブル]
  gf_check_counter: [check cable to the counter, カウンタへの確認用ケーブル]
  gf_check_meter: [check cable to the meter, 電力計への確認用ケーブル]
  gf_check_drive: [check cable from the drive, 入力信号の確認用ケーブル]
  gf_drive: [drive cable, 入力ケーブル]
  gf_loop: [loop cable, 折返しケーブル]
  gf_receiver: [cable from the receiving port, 受信端子からのケーブル]
  emc_clamp_cable: [clamp's cable, 吸収クランプのケーブル]
  emc_feeder: [antenna's feeder, アンテナの給電線]
  emc_horn_feeder: [horn's feeder, ホーンの給電線]
  emc_lisn_cable: [network's cable, 擬似電源回路網のケーブル]
  emc_output: [output cable, 出力ケーブル]
  emc_receiving_cable: [receiving cable, 受信ケーブル]
  emc_sending_cable: [sending cable, 送信ケーブル]
  emc_substitution_cable: [substitution cable, 置換用ケーブル]
  emc_terminal: [terminal's cable, アンテナ端子のケーブル]
  emc_wanted_combined: [wanted signal's combiner, 希望信号の結合器]
  emc_wanted_isolated: [wanted signal's isolated feed, 希望信号の絶縁給電線]
  emc_wanted_radiated: [wanted signal's antenna, 希望信号の送信アンテナ]
  emc_wanted_site: [wanted signal's feed, 希望信号の給電線]
  emc_waveguide: [waveguide adapter, 同軸導波管変換器]

# The notes of the shipped limits.
notes:
  The table's 300 MHz is read as 30 MHz.: 表の 300 MHz は 30 MHz と解釈する。
  Table 8 lapsed in March 2012.: 表8は 2012 年 3 月に失効している。
  The table has it in the CTB row, and calls it IM3 in its remark.: 表では CTB の欄にあるが、備考では IM3 とされている。
  Divided by the number of stations.: 局数で除した値。
  The row has lost a merged cell; it is read as in table 21.: 結合セルが欠落しているため、表21と同様に解釈する。
  The row has lost a merged cell; it is read by the pattern of its siblings.: 結合セルが欠落しているため、同系列の型式に倣って解釈する。
  The text says no change; the tolerance is this program's.: 規格は「変化のないこと」とする。許容差は本ソフトウェアによる。

# The types that are named by a description, not by a BL designation.
types:
  gap-filler: [Gap filler, ギャップフィラー]
  tv-receiver: [Television receiver, テレビジョン受信機]
  video-recorder: [Video recorder, ビデオレコーダ]
  tv-tuner-card: [TV tuner card, テレビジョン用チューナカード]
  fm-receiver: [FM receiver, FM 受信機]
  car-fm-receiver: [Car FM receiver, 車載用 FM 受信機]
  fm-tuner-card: [FM tuner card, FM 用チューナカード]
  am-receiver: [AM receiver, AM 受信機]
  satellite-receiver: [Satellite receiver, 衛星放送受信機]
  outdoor-unit: [Outdoor unit, 屋外ユニット]
  associated-equipment: [Associated equipment, 関連機器]
  associated-equipment-rf: [Associated equipment with an RF modulator, RF 変調器付き関連機器]
  infrared-unit: [Infrared unit, 赤外線機器]
  infrared-headphones: [Infrared headphones, 赤外線ヘッドホン]

# The shipped stations: by its file, the name in that file and the Japanese.
stations:
  antenna-range: [Antenna range, アンテナ測定場]
  automated-chamber: [Automated chamber, 自動化電波暗室]
  booster-bench: [Booster bench, ブースタ測定系]
  booster-racks: [Booster bench with racks, ラック付きブースタ測定系]
  chamber: [Chamber, 電波暗室]
  converter-bench: [Converter bench, コンバータ測定系]
  dish-range: [Dish range, パラボラアンテナ測定場]
  emc-room: [EMC room, EMC 測定室]
  gap-filler-bench: [Gap-filler bench, ギャップフィラー測定系]
  immunity: [Immunity site, イミュニティ試験場]
  noise-figure-bench: [Noise figure bench, 雑音指数測定系]
  safety-bench: [Safety bench, 絶縁・耐電圧試験系]
  vna-bench: [VNA bench, ネットワークアナライザ測定系]
  wideband-booster-bench: [Booster bench with a wideband source, 広帯域信号源付きブースタ測定系]

# The titles of the forms of BLT TV, by their first number.
forms:
  1: &aerial [Terrestrial antenna performance test, 地上放送用アンテナ性能試験成績表]
  2: *aerial
  3: *aerial
  4: *aerial
  5: [Terrestrial antenna load test, 地上放送用アンテナ荷重試験成績表]
  6: &dish [Satellite antenna performance test, 衛星放送用アンテナ性能試験成績表]
  7: *dish
  8: *dish
  9: *dish
  10: [Satellite antenna load test, 衛星放送用アンテナ荷重試験成績表]
  11: &converter [BS/110° CS converter performance test, BS・110度CSコンバータ性能試験成績表]
  12: *converter
  13: *converter
  14: *converter
  15: *converter
  16: *converter
  17: *dish
  18: &booster [Booster performance test, ブースタ性能試験成績表]
  19: *booster
  20: *booster
  21: *booster
  22: *booster
  23: *booster
  24: &passive [Passive unit performance test, 受動機器性能試験成績表]
  25: *passive
  26: *booster
  27: *booster
  28: [Receiving equipment performance test, 受信機器性能試験成績表]
