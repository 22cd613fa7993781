# Stations, and planning work on them.

"--room: {part} is not a room's temperature, humidity or pressure, or is given twice. Write it as in --room \"23 C, 45 %, 1013 hPa\".":
  "--room: {part} は室内の温度、湿度、気圧のいずれでもないか、重複しています。--room \"23 C, 45 %, 1013 hPa\" のように書いてください。"
"--allow-overdue needs a reason, which the report prints: --allow-overdue \"REASON\".":
  --allow-overdue には、成績書に記載する理由が必要です：--allow-overdue "理由"
"{place}: {item} is OVERDUE: its calibration was due on {due}.":
  "{place:text}: {item:text}は校正期限切れです（期限 {due}）。"
Correct `calibration_due` once it is calibrated, or give --allow-overdue "REASON", which the report prints.:
  校正後に `calibration_due` を更新するか、--allow-overdue "理由" を指定してください。理由は成績書に記載されます。
two installed procedures are called {id}. Uninstall or rename one.:
  "{id} という試験が 2 つインストールされています。一方を削除するか、名前を変えてください。"
there is no procedure {procedure_id}. {nearest}:
  試験 {procedure_id} はありません。{nearest:text}
"{id} does not apply to {type}: {reason}. See `testexec list --dut`.":
  "{id} は {type} には適用されません：{reason:text}。`testexec list --dut` で確認してください。"
no procedure applies to {type}.:
  "{type} に適用される試験はありません。"
"--only: {name} is not among the tests. {nearest}":
  "--only: {name} は対象の試験に含まれていません。{nearest:text}"
"the unit's type is missing. Is `{near}` meant to be `type`? Add a line such as `type: SH-D2`.":
  "供試機の型式がありません。`{near}` は `type` の誤りではありませんか？`type: SH-D2` のような行を追加してください。"
"the unit's type is missing. Add a line such as `type: SH-D2`.":
  "供試機の型式がありません。`type: SH-D2` のような行を追加してください。"
there is no kind {kind}. {nearest}:
  種類 {kind} はありません。{nearest:text}
"{source}: no test of a {kind} measures {quantity}. {cure}":
  "{source:text}: {kind} の試験に {quantity} を測定するものはありません。{cure:text}"
"{problem} (for {ids})":
  "{problem:text}（対象：{ids}）"
"{method} has no quantity `{quantity}`. {nearest}":
  "{method} に測定項目 `{quantity}` はありません。{nearest:text}"
"the rule `{rule}` needs an uncertainty budget for {lacking}. Add one under `uncertainty`, or give the method `{rule: simple}` there.":
  "判定ルール `{rule}` には {lacking} の不確かさバジェットが必要です。`uncertainty` に追加するか、そこでこの試験に `{rule: simple}` を指定してください。"
the station has no {role}. Add it under `instruments`.:
  ステーションに {role:word} がありません。`instruments` に追加してください。
a person cannot stand in for the {role}. Give it a driver.:
  "{role:role}は手動操作にできません。ドライバを指定してください。"
"{name} cannot serve as the {role} ({name2}). Choose another driver.":
  "{name} は{role:role}（{name2}）として使えません。別のドライバを選んでください。"
the {role} covers {has}, but {wanted} is needed. Use another, or correct its `range`.:
  "{role:role}の範囲は {has:list} ですが、{wanted:list} が必要です。別の測定器を使うか、`range` を直してください。"
the {role} may travel from {has}, but {wanted} is needed. Correct its `travel`, or the site.:
  "{role:role}の可動範囲は {has:list} ですが、{wanted:list} が必要です。`travel` かサイトの設定を直してください。"
the {role} gives at most {max_level_dbm} dBm, but {level_dbm} dBm is needed. Use a path with less loss, or correct its `max_level`.:
  "{role:role}の最大出力は {max_level_dbm} dBm ですが、{level_dbm} dBm が必要です。損失の少ない経路を使うか、`max_level` を直してください。"
the {role} is rated for {max_input_dbm} dBm, but {input_dbm} dBm could reach it. Add an attenuator to its path.:
  "{role:role}の最大入力は {max_input_dbm} dBm ですが、{input_dbm} dBm が加わるおそれがあります。経路に減衰器を入れてください。"
"--only: {typed} is no part. Write it as in BLT-TV-36, 600-630MHz or face=elevation.":
  "--only: {typed} は試験の一部の指定になっていません。BLT-TV-36、600-630MHz、face=elevation のように書いてください。"
"--only: none of these tests can be taken by `{key}`. {nearest}":
  "--only: `{key}` で分けて測定できる試験はありません。{nearest:text}"
"--only: there is no {key} {value}. {nearest}":
  "--only: {key} に {value} はありません。{nearest:text}"
"--only: no test measures in this range. The nearest frequency is {nearest_hz}.":
  "--only: この範囲を測定する試験はありません。最も近い周波数は {nearest_hz} です。"
"--only: no one test has all of these parts. Give fewer.":
  "--only: これらをすべて含む試験はありません。指定を減らしてください。"
"{uncut} cannot be cut by frequency, so the whole range is measured.":
  "{uncut} は周波数で分けられないため、全範囲を測定します。"
"{slow} has no coarser form, and takes its usual time.":
  "{slow} には簡易測定がないため、通常どおりの時間がかかります。"
give --station or --sim, not both. To simulate your own station, use --sim --like FILE.:
  --station と --sim は同時に指定できません。自分のステーションを模擬するには --sim --like FILE を使ってください。
--like says which station to simulate. Add --sim.:
  --like は模擬するステーションの指定です。--sim を追加してください。
there is no station. Give --station FILE, set TESTEXEC_STATION, or add ./station.yaml.:
  ステーションがありません。--station FILE を指定するか、TESTEXEC_STATION を設定するか、./station.yaml を置いてください。
"{path} is not in this folder, so the shipped example of that name is used.":
  "{path} はこのフォルダにないため、同梱の同名の例を使います。"
no simulated station ships for a {kind}. Name one with --sim --like FILE.:
  "{kind} 用の模擬ステーションは同梱されていません。--sim --like FILE で指定してください。"
there is no station. Give --station FILE, set TESTEXEC_STATION, add ./station.yaml, or give --sim.:
  ステーションがありません。--station FILE の指定、TESTEXEC_STATION の設定、./station.yaml の配置、--sim の指定のいずれかを行ってください。
NO STATION was given and the DUT file has a `simulate` section, so this run is SIMULATED.:
  ステーションの指定がなく、DUT ファイルに `simulate` セクションがあるため、この測定は模擬（SIMULATED）です。
there is no station, and a batch never simulates by itself. Give --station FILE or --sim.:
  ステーションがありません。バッチが自動で模擬になることはありません。--station FILE または --sim を指定してください。
the plan holds more than {most_runs} runs. Split it.:
  計画の測定が {most_runs} 件を超えています。分割してください。
the deadline is not after the start. Give a later one.:
  終了期限が開始時刻より後になっていません。もっと後の時刻を指定してください。
a slot holds one unit. Remove `serials` or `slot`.:
  1 つのスロットに入る供試機は 1 台です。`serials` か `slot` を削除してください。
"`prepared` is for a unit that waits in a slot. Add its `slot`.":
  "`prepared` はスロットで待機する供試機に指定します。`slot` を追加してください。"
slot {slot} holds {occupants} already. Choose another.:
  スロット {slot} にはすでに {occupants:unit} が入っています。別のスロットを選んでください。
give a slip of the kind {kind} just {slip_keys}:
  種類が {kind} のミスには {slip_keys:list} だけを指定してください
an uncertainty is positive. Drop the minus sign:
  不確かさは正の値です。マイナス符号を外してください
give `k`, the coverage factor of `value`, with a normal distribution and with no other:
  "`value` の包含係数 `k` は、正規分布の場合に必ず指定し、ほかの分布では指定しないでください"
give `contributions` or `expanded`, not both:
  "`contributions` と `expanded` は一方だけを指定してください"
"give `contributions` or `expanded`, or `rule: simple` for a method that has no budget":
  "`contributions` か `expanded` を指定してください。バジェットのない試験には `rule: simple` を指定します"
write every figure of one budget in the same unit:
  1 つのバジェットの数値は、すべて同じ単位で書いてください
the {kind} `{name}` ({asset}):
  "{kind:text} `{name}`（{asset}）"
the {kind} `{name}`:
  "{kind:text} `{name}` "
"`{name}` has no table, and this procedure does not measure it. Give its `loss`.":
  "`{name}` には補正表がなく、この試験でも測定しません。`loss` を指定してください。"
"{name}: the table of `{name2}` covers {low} to {high}, but {start_hz} to {stop_hz} is needed. A table is never extrapolated: extend it.":
  "{name}: `{name2}` の補正表の範囲は {low}～{high} ですが、{start_hz}～{stop_hz} が必要です。外挿は行いません。表の範囲を広げてください。"
a loss is positive. Drop the minus sign, or list an amplifier under `gain`.:
  損失は正の値です。マイナス符号を外すか、増幅器であれば `gain` に書いてください。
"`{first},{second}` may be one number or two. Use a decimal point, or write `{first2} dB`":
  "`{first},{second}` は 1 つの数値とも 2 つとも読めます。小数点にピリオドを使うか、`{first2} dB` と書いてください"
"`{seen}` and `{key}` are the same frequency. Keep one":
  "`{seen}` と `{key}` は同じ周波数です。1 つにしてください"
write a cable as `from > path > to`:
  ケーブルは `from > path > to` の形で書いてください
give one of file, value and points:
  file、value、points のいずれか 1 つを指定してください
"`{pop}` says how a `file` is read. Remove it":
  "`{pop}` は `file` の読み方の指定です。削除してください"
behind an `adapter`, write the `address` as GPIB0::18::INSTR:
  "`adapter` を使う場合、`address` は GPIB0::18::INSTR の形で書いてください"
give a Prologix adapter as `adapter`, and the `address` as GPIB0::18::INSTR:
  Prologix アダプタは `adapter` に指定し、`address` は GPIB0::18::INSTR の形で書いてください
"`{idle}` is for a serial port, such as ASRL3::INSTR. Remove it":
  "`{idle}` は ASRL3::INSTR などのシリアルポート用です。削除してください"
"give the path's `loss` (`0 dB` if it has none) or `gain`, or `measured: true`":
  "経路の `loss`（損失がなければ `0 dB`）、`gain`、`measured: true` のいずれかを指定してください"
give one of factor, gain, loss and enr:
  factor、gain、loss、enr のいずれか 1 つを指定してください
the station has no path or transducer `{name}`. Add it.:
  ステーションに経路またはトランスデューサ `{name}` がありません。追加してください。
the station has no slot {slot}. {nearest}:
  ステーションにスロット {slot} はありません。{nearest:text}
"`{name}` is also the name of a path. Rename one.":
  "`{name}` は経路の名前にも使われています。一方の名前を変えてください。"
this file includes itself. Remove the `include`.:
  このファイルは自分自身を読み込んでいます。`include` を削除してください。
the station includes more than {most_includes} files. Join some of them.:
  ステーションが読み込むファイルが {most_includes} 個を超えています。いくつかをまとめてください。
"`{key}` does not belong among baselines. Move it to the station file.":
  "`{key}` はベースラインのファイルには書けません。ステーションファイルに移してください。"
no driver is called {driver}. {nearest}:
  ドライバ {driver} はありません。{nearest:text}
"{driver} has no option `{option}`. {nearest}":
  "{driver} にオプション `{option}` はありません。{nearest:text}"
a station with a `simulator` line has every instrument on 127.0.0.1. Remove one of them.:
  "`simulator` の行があるステーションでは、測定器はすべて 127.0.0.1 にあります。どちらかを削除してください。"
a station with a `simulate` section has no addresses. Remove one or the other.:
  "`simulate` セクションのあるステーションにはアドレスを書けません。どちらかを削除してください。"
"{role} has no address. Add one, such as `address: TCPIP0::HOST::5025::SOCKET`.":
  "{role} にアドレスがありません。`address: TCPIP0::HOST::5025::SOCKET` のように追加してください。"
two budgets of {method} are for the same quantity. Keep the larger.:
  "{method} に同じ測定項目のバジェットが 2 つあります。大きい方を残してください。"
"{method}: `rule: cispr` and `u_cispr` go together. Give both, or neither.":
  "{method}: `rule: cispr` と `u_cispr` は組で使います。両方を指定するか、両方を省いてください。"
a path or slot closes channels, but there is no `switch`. Add one.:
  経路またはスロットがチャンネルを閉じますが、`switch` がありません。追加してください。
there is no path `{name}`. {nearest}:
  経路 `{name}` はありません。{nearest:text}
these channels select slot {other} too. Give each slot its own.:
  これらのチャンネルはスロット {other} も選択します。スロットごとに別のチャンネルを割り当ててください。
a slip of the kind {kind} cannot act on `{what}`. {cure}:
  種類が {kind} のミスは `{what}` には適用できません。{cure:text}
there is no simulator for this {role}.:
  この{role:role}のシミュレータはありません。
