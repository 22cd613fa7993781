# The shipped procedures.

give `{transducer}` its `gain`, and {ways}.:
  "`{transducer}` に `gain` と、{ways:list} を指定してください。"
"{name} covers {hz} to {hz2}. Use a file that covers {low_hz} to {high_hz}.":
  "{name} の範囲は {hz}～{hz2} です。{low_hz}～{high_hz} を含むファイルを使ってください。"
"{type} has a limit on {quantity}, but no band whose `plan` fits it and holds {measured}. Give the band a `plan`, or remove the limit.":
  "{type} には {quantity} の規格値がありますが、`plan` がそれに合い、{measured} を含む帯域がありません。帯域に `plan` を指定するか、規格値を削除してください。"
it has no limit on surge_change:
  耐衝撃波試験後の利得変化（surge_change）の規格値がありません
the surge would reach an instrument by the fixed cable {link}. Test the unit off any slot.:
  固定ケーブル {link} を通ってサージが測定器に達します。供試機をスロットから外して試験してください。
it has no limit on burn_in_change:
  通電試験後の利得変化（burn_in_change）の規格値がありません
it supplies no converter:
  コンバータに給電しない機器です
"a limit on flatness needs the width of its window. Add `when: {window: 6 MHz}`.":
  "帯域内周波数特性の規格値には帯域幅が必要です。`when: {window: 6 MHz}` を追加してください。"
a flatness window of {name} is too narrow for the {name2} sweep. Give {least_hz} MHz or more.:
  帯域内周波数特性の帯域幅 {name} は、{name2} の掃引には狭すぎます。{least_hz} MHz 以上にしてください。
it has no limit on IM2 or IM3:
  IM2 と IM3 の規格値がありません
it has no limit on CTB:
  CTB の規格値がありません
it has no limit on CIN:
  CIN の規格値がありません
"{type} has no band {name}. {nearest}":
  "{type} に帯域 {name} はありません。{nearest:text}"
write it in {unit}, not {given}:
  "{given} ではなく {unit} で書いてください"
there is no channel plan {name}. Write one of {plan_names}:
  チャンネル配列 {name} はありません。{plan_names} のいずれかを書いてください
give the band a range from one frequency to a higher one:
  帯域の範囲は、低い周波数から高い周波数の順に指定してください
it receives both polarizations, so BLT-TV-12-2 applies:
  両偏波を受信するため、BLT-TV-12-2 を適用します
it receives right-hand only, so BLT-TV-12-1 applies:
  右旋だけを受信するため、BLT-TV-12-1 を適用します
"{type} does not receive {only}-hand. Remove `only`.":
  "{type} は偏波 {only} を受信しません。`only` を削除してください。"
the far field of {type} (2D²/λ) begins at {far_m} m. Use a range at least that long.:
  "{type} の遠方界（2D²/λ）は {far_m} m からです。それ以上の距離の測定場を使ってください。"
a dish's beam takes hundreds of readings, so a person cannot stand in for the {role}. Give it a driver.:
  パラボラアンテナのビームは数百点を測定するため、{role:role}は手動操作にできません。ドライバを指定してください。
BLE TV has no checklist for a {kind}:
  BLE TV には {kind} の検査項目がありません
no antenna's table overlaps those of the radiator. Extend them.:
  基準放射器の補正表と範囲が重なるアンテナの補正表がありません。表の範囲を広げてください。
the chamber has no radiator. Add the path `radiator_feed` and the transducer `radiator`, as in the shipped chamber.:
  電波暗室に基準放射器がありません。同梱の電波暗室の例のように、経路 `radiator_feed` とトランスデューサ `radiator` を追加してください。
"`{one}` and `{other}` are {stops_deg}° apart, and so show the same plane. Mount the unit with the positioner's axis along its body diagonal and give 0, 120 and 240 deg, or remove the positioner so that a person turns the unit.":
  "`{one}` と `{other}` は {stops_deg}° 離れているため、同じ面になります。ポジショナの軸が供試機の体対角線に沿うように取り付けて 0、120、240 deg を指定するか、ポジショナを削除して作業者が供試機の向きを変えるようにしてください。"
it has no band from 70 to 770 MHz or from 1000 to 3224 MHz:
  70～770 MHz にも 1000～3224 MHz にも帯域がありません
"{antenna}, {polarization}, {height_m} m high, {distance} m away":
  "{antenna}、{polarization:text}偏波、高さ {height_m:number} m、距離 {distance} m"
the run has not measured at {hz}. Give another frequency.:
  この測定記録は {hz} を測定していません。別の周波数を指定してください。
the method is for the TV outlets CS-7FWE and CS-77FWE:
  この試験方法はテレビ端子 CS-7FWE と CS-77FWE 用です
this type has no port `{name}`. {nearest}:
  この型式に端子 `{name}` はありません。{nearest:text}
"{name} has {count} ports, but this type has {ports}: {ports2}, in that order.":
  "{name} は {count} ポートですが、この型式は {ports} 端子です（{ports2} の順）。"
"{problem} Check the file and the type.":
  "{problem:text}ファイルと型式を確認してください。"
"{name} covers {hz} to {hz2}, but {low} to {high} is needed.":
  "{name} の範囲は {hz}～{hz2} ですが、{low}～{high} が必要です。"
"{problem} Use a file that covers the type's bands.":
  "{problem:text}この型式の帯域を含むファイルを使ってください。"
give a mixer two bands, the lower first:
  混合器には 2 つの帯域を、低い方から指定してください
a {form} has no `taps`. Remove them, or change its `form`:
  "{form} に `taps` はありません。削除するか、`form` を変更してください"
"give a unit with branches `outputs: 1` and the number of its `taps`":
  "分岐のある機器には `outputs: 1` と `taps` の数を指定してください"
"{source}: the limit of {quantity} {problem}":
  "{source:text}: {quantity:word} の規格値{problem:text}"
is measured by no test of {type}. {nearest}:
  は、{type} のどの試験でも測定しません。{nearest:text}
has the wrong unit. Write it in {value}.:
  の単位が違います。{value:text} で書いてください。
names a mode, but {type} has no switch. Remove `mode`.:
  にモードの指定がありますが、{type} には切替スイッチがありません。`mode` を削除してください。
has a `when` that never holds. Only vswr takes one, with a `port` of {ports}.:
  の `when` は成立しません。指定できるのは vswr だけで、`port` は {ports} のいずれかです。
lies outside the bands. Correct its `range`.:
  が帯域の外にあります。`range` を直してください。
"{type} needs a limit of leakage_current below {trip_ma} mA. Add one to its limit file.":
  "{type} には {trip_ma} mA 未満の leakage_current の規格値が必要です。規格値ファイルに追加してください。"
it has no mains terminals:
  電源端子がありません
its DUT file declares no `modulator`:
  DUT ファイルに `modulator` の指定がありません
table 6 or 7:
  表6または表7
table 8 takes the place of table 7:
  表7の代わりに表8を適用します
its reflector cannot be taken off, so 5.8 measures the leakage in the main beam:
  反射鏡を取り外せないため、5.8 で主ビーム内の漏洩を測定します
"`{key}` has no meaning for this {type}. Remove it, or correct `type`.":
  "`{key}` はこの {type} には意味がありません。削除するか、`type` を直してください。"
the `system` of a {type} is one of {systems}.:
  "{type} の `system` は {systems} のいずれかです。"
give a `tuning` between {low} and {high}.:
  "`tuning` は {low}～{high} の範囲で指定してください。"
this puts the oscillator below 0 Hz. Check it, and `oscillator`.:
  局部発振周波数が 0 Hz 未満になります。この値と `oscillator` を確認してください。
the oscillator's frequency follows from this and the tuning. Add `tuning`.:
  局部発振周波数は、この値と同調周波数から求めます。`tuning` を追加してください。
"5.6.3 has the lead “{name}” extended, unless it joins two parts of the equipment. Remove `length`, or add `between_units: true`.":
  "5.6.3 により、機器のユニット間をつなぐものを除き、リード線「{name}」は延長します。`length` を削除するか、`between_units: true` を追加してください。"
two leads have the same name. Rename one.:
  同じ名前のリード線が 2 本あります。一方の名前を変えてください。
"{table} sets no limit for this kind of equipment":
  "{table:text}には、この種類の機器の許容値がありません"
name the generator's waveform for the wanted signal, as `sites.emc_room.waveforms.{system}`.:
  希望信号に使う信号発生器の波形名を `sites.emc_room.waveforms.{system}` に指定してください。
write the level at this port in {allowed}, as in `40 {allowed2}`:
  この端子のレベルは `40 {allowed2}` のように {allowed:list} で書いてください
a unit on a cable system is tested by chapter {chapter}:
  有線系統に接続する機器は第{chapter}章で試験します
a stand-alone unit is tested by chapter {chapter}:
  単独で使う機器は第{chapter}章で試験します
temperature and humidity are tested only for a type certification (2.4(1)):
  温湿度試験は工事設計認証の場合にだけ行います（2.4(1)）
the unit does not change the frequency (2.4(5)):
  周波数変換をしない機器です（2.4(5)）
the unit's temperature and humidity ranges reach none of the tests (2.4(2), (4)):
  機器の温度と湿度の範囲が、どの試験条件にも該当しません（2.4(2)、(4)）
"{item} is not a channel from 13 to 62. Write `27`, `20-29` or `[20, 22, 27]`":
  "{item} は 13～62 のチャンネルではありません。`27`、`20-29`、`[20, 22, 27]` のように書いてください"
give at least one channel:
  チャンネルを 1 つ以上指定してください
the `range` must hold the rated `voltage`:
  "`range` は定格の `voltage` を含む範囲にしてください"
the `gain_range` must hold the `gain`:
  "`gain_range` は `gain` を含む範囲にしてください"
the unit has only {count} channels. Lower it.:
  この機器のチャンネルは {count} 個だけです。値を小さくしてください。
fixed channels are all on. Remove it.:
  固定チャンネルはすべて同時に動作します。この項目を削除してください。
a unit that converts channels has `separate-oscillators`.:
  チャンネル変換をする機器には `separate-oscillators` を指定します。
list as many as are relayed at once.:
  同時に中継する数だけ並べてください。
list one for each channel.:
  チャンネルごとに 1 つずつ並べてください。
"this is for an SFN. Add `sfn: true`.":
  "これは SFN 用です。`sfn: true` を追加してください。"
it needs two channels at once.:
  同時に 2 チャンネルが必要です。
the unit has one input level. Remove it.:
  この機器の入力レベルは 1 つです。この項目を削除してください。
"GF-02 needs it. Add `temperature: -10 to 50 degC`.":
  "GF-02 に必要です。`temperature: -10 to 50 degC` を追加してください。"
"GF-02 needs it. Add `humidity: 20 to 90 %`.":
  "GF-02 に必要です。`humidity: 20 to 90 %` を追加してください。"
write 0 to 100 %.:
  0～100 % で書いてください。
the generators cannot give ISDB-T on channels {levels_db} at once. Add ARB or ISDB-T generators as `generator2`…, each with its path `gf_drive2`…:
  信号発生器がチャンネル {levels_db} の ISDB-T を同時に出力できません。ARB または ISDB-T の信号発生器を `generator2`… として、それぞれの経路 `gf_drive2`… とともに追加してください
add `generator2` and its path `gf_drive2`.:
  "`generator2` とその経路 `gf_drive2` を追加してください。"
a gap filler is tested as it is declared. Add, with its own figures:{lines}:
  ギャップフィラーは申告値に基づいて試験します。機器の値で次の項目を追加してください：{lines}
its horn and converter are one part (BLE TV table 7):
  一次放射器とコンバータが一体です（BLE TV 表7）
an antenna range needs `reference_fm` or `reference_uhf`. Add one.:
  アンテナ測定サイトには `reference_fm` か `reference_uhf` が必要です。どちらかを追加してください。
"the {role} plays a bandwidth of {most_hz}, too narrow for the {wanted_hz} of {plan}. Use a bank of modulators with `driver: manual`, or a wideband source with `sites: {booster: {load_bandwidth: ...}}`.":
  "{role:role}の帯域幅は {most_hz} で、{plan} の {wanted_hz} には足りません。変調器群を `driver: manual` で使うか、広帯域の信号源を `sites: {booster: {load_bandwidth: ...}}` で指定してください。"
"an AGC is also tested at its least and its greatest gain (1.4(2), (6)). Add to `cable.transmitter`, with its own figures, `gain_range: 40 to 60 dB`.":
  "AGC は最小利得と最大利得でも試験します（1.4(2)、(6)）。`cable.transmitter` に、その機器の値で `gain_range: 40 to 60 dB` のように追加してください。"
"an AGC is also tested at its least and its greatest gain (1.4(2), (6)). Add, with its own figures, `gain_range: 40 to 60 dB`.":
  "AGC は最小利得と最大利得でも試験します（1.4(2)、(6)）。その機器の値で `gain_range: 40 to 60 dB` のように追加してください。"
"{source}: the limit of {quantity} could never act. {cure}":
  "{source}: {quantity} の規格値は、どの測定にも適用されません。{cure:text}"
Write it in {unit}.:
  単位は {unit} で書いてください。
"Its `when` may hold: {value}.":
  "`when` に書けるのは {value} です。"
Its `range` must reach into {low_hz} to {high_hz} MHz.:
  "`range` は {low_hz}～{high_hz} MHz にかかるようにしてください。"
In its `when`, `{name}` must be one of {values}.:
  "`when` の `{name}` は {values} のいずれかにしてください。"
It is judged elsewhere, or for whole bands. Correct its `range`, or remove it.:
  判定はほかの周波数か、帯域全体で行います。`range` を直すか、この規格値を削除してください。
It holds none of the frequencies that are judged ({judged}). Correct its `range`.:
  判定する周波数（{judged}）を 1 つも含んでいません。`range` を直してください。
it has no antenna terminal:
  アンテナ端子がありません
it has no mains lead. List each lead of 25 cm or more under `leads`.:
  電源線がありません。25 cm 以上のリード線をすべて `leads` に記載してください。
Check its unit, `range` and `when`, and give it a `max` and no `min` or `mode`.:
  単位、`range`、`when` を確認し、`min` や `mode` ではなく `max` を指定してください。
give a keyed carrier no `width`, and a `repetition` whose period outlasts its `duration`:
  断続する搬送波には `width` を指定せず、`repetition` の周期を `duration` より長くしてください
it is tested as stand-alone. Remove `cable`.:
  接続しない場合として試験します。`cable` を削除してください。
"{source}: the limit of {quantity} cannot be applied. Its test knows no `{name}`. Remove that, and narrow it by `range` if need be.":
  "{source}: {quantity} の規格値を適用できません。この試験に `{name}` という条件はありません。削除し、必要なら `range` で絞り込んでください。"
"Its `range` must reach into what is searched for this unit: {searched}.":
  "`range` は、この受験機器で探索する範囲（{searched}）にかかるようにしてください。"
"this `antenna_gain` needs a `reflector_diameter` of at least {min} m. Correct one.":
  "この `antenna_gain` には {min} m 以上の `reflector_diameter` が必要です。どちらかを訂正してください。"
"the factor of `emc_horn` needs a `horn_aperture` of at least {min} m. Correct one.":
  "`emc_horn` のアンテナ係数には {min} m 以上の `horn_aperture` が必要です。どちらかを訂正してください。"
"the far field (5.8.1) needs a `distance` of at least {min} m. Move the horn back.":
  "遠方界（5.8.1 項）には {min} m 以上の `distance` が必要です。ホーンを遠ざけてください。"
