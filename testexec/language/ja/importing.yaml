# import, and the reader of analyzers' traces.
"--answer: write {name}=yes or {name2}=no.":
  "--answer：{name}=yes または {name2}=no と指定してください。"
"--sign and --column are for tables. Choose among traces with --trace.":
  "--sign と --column は補正表用です。トレースは --trace で選んでください。"
"--trace and --unit are for --kind trace. Leave them out.":
  "--trace と --unit は --kind trace 用です。指定を外してください。"
"trace {label}, with the settings: {value}":
  "トレース {label:word}、設定：{value:own}"
"the file states no unit for its levels: give it with --unit":
  "レベルの単位がファイルにありません。--unit で指定してください"
"other traces, which --trace chooses: {value}":
  "他のトレース（--trace で選択）：{value}"
"this is too large for a list of serial numbers. Check that it is the file meant.":
  "製造番号の一覧としては大きすぎます。ファイルが正しいか確認してください。"
"this holds too much text for a trace. Check that it is the file meant.":
  "トレースとしては文字が多すぎます。ファイルが正しいか確認してください。"
"no rows of levels were found. Check that this is a trace, saved as text or CSV.":
  "レベルの行がありません。テキストまたは CSV で保存したトレースか確認してください。"
"{text} stands among the points, and is none. No row is passed over: mend it, or save the trace again.":
  "測定点の間に {text} があります。行は読み飛ばしません。修正するか、トレースを保存し直してください。"
"{commas} has two readings. Give --decimal point or --decimal comma.":
  "{commas} は二通りに読めます。--decimal point または --decimal comma を指定してください。"
"the file does not give its frequencies in {given}. Leave out --frequency-unit.":
  "このファイルの周波数は {given} 単位ではありません。--frequency-unit を外してください。"
"the unit of the frequencies ({min} to {max}) is not stated. Give --frequency-unit Hz, kHz, MHz or GHz.":
  "周波数（{min}～{max}）の単位がありません。--frequency-unit で Hz、kHz、MHz、GHz のいずれかを指定してください。"
"there is no column of frequencies, and no start and stop. Add lines such as `Start,470 MHz` and `Stop,710 MHz` above the levels.":
  "周波数の列も、開始・終了周波数もありません。レベルの上に `Start,470 MHz`、`Stop,710 MHz` のような行を加えてください。"
"{filler} is {values_db} dB at every frequency, which is what an analyzer writes for a parameter that it has not swept. Measure it, or name another with `column`. For a path that has no loss, write `0 dB` in place of the file.":
  "{filler:text} が全周波数で {values_db:number} dB です。これはアナライザが未測定のパラメータに書く値です。測定するか、`column` で別のものを指定してください。損失のない経路なら、ファイルの代わりに `0 dB` と書いてください。"
"section `{title}`":
  "セクション `{title}`"
"several sections hold a table. {advice}":
  "複数のセクションに表があります。{advice:text}"
"there is no section `{wanted}`. {nearest}":
  "セクション `{wanted}` はありません。{nearest:text}"
"Keysight ENR table":
  "Keysight の ENR 表"
"XML is not read. Export the table as CSV, or paste its columns into a workbook.":
  "XML は読み込めません。表を CSV で書き出すか、列をブックに貼り付けてください。"
"this has more than {most_numbers} numbers. Export fewer points.":
  "数値が {most_numbers:number} 個を超えています。点数を減らして書き出してください。"
"this is a Touchstone file, and no spectrum. Read it as a loss or a gain.":
  "これは Touchstone ファイルで、スペクトルではありません。損失または利得として読み込んでください。"
"this holds more than {most_traces} traces. Save one alone.":
  "トレースが {most_traces:number} 本を超えています。1 本だけ保存してください。"
"every trace in this file is blank. Save it again after a sweep.":
  "このファイルのトレースはすべて空です。掃引してから保存し直してください。"
"`{wanted}` does not name one trace that has levels. Give --trace with one of {listed}.":
  "`{wanted}` では、レベルのあるトレースが 1 本に決まりません。--trace で {listed} のいずれかを指定してください。"
"--unit: {given} is no unit of a level. Give one of {known}.":
  "--unit：{given} はレベルの単位ではありません。{known} のいずれかを指定してください。"
"the file gives its levels in {unit}, not in {unit2}. Leave out --unit.":
  "このファイルのレベルは {unit2} ではなく {unit} です。--unit を外してください。"
"this is a zero-span trace, against time. Give one against frequency.":
  "これは時間軸のゼロスパンのトレースです。周波数軸のものを指定してください。"
"the frequencies make no sweep. Check that this is the file meant.":
  "周波数が掃引になっていません。ファイルが正しいか確認してください。"
"{values} cannot be a level. Mend the row, or save the trace again.":
  "{values} はレベルとしてありえません。行を修正するか、トレースを保存し直してください。"
"{name} and {name2} hold the same measurement. Leave one out, or tell them apart with --ports or --state.":
  "{name:own} と {name2:own} は同じ測定です。一方を外すか、--ports または --state で区別してください。"
"there are {files} --from and {ports} --ports. Give one for each file, in its order.":
  "--from が {files:number} 個、--ports が {ports:number} 個あります。ファイルごとに一つずつ、同じ順に指定してください。"
"there are {files} --from and {values} {option}. Give one, or one for each file.":
  "--from が {files:number} 個、{option} が {values:number} 個あります。一つだけ、またはファイルごとに一つずつ指定してください。"
"this folder holds no Touchstone file. Name each file with --from.":
  "このフォルダに Touchstone ファイルがありません。--from でファイルを一つずつ指定してください。"
"there are more than {most_files} files. Name those of one unit.":
  "ファイルが {most_files:number} 個を超えています。供試機 1 台分を指定してください。"
"{option}: {part} cannot be read. Write NAME=VALUE, each name once, with commas between.":
  "{option:word}：{part} を読み取れません。名前=値 の形で、各名前を一度ずつ、カンマで区切って書いてください。"
"--state: these tests have no `{name}`. {nearest}":
  "--state：この試験に `{name}` はありません。{nearest:text}"
"--state: in these tests `{name}` is never `{value}`. Choose from {values}.":
  "--state：この試験で `{name}` が `{value}` になることはありません。{values} から選んでください。"
"{id} cannot be imported, since its readings are not whole sweeps that a file could hold. These can: {methods}.":
  "{id:word} の測定値はファイルに収まる掃引ではないため、取り込めません。取り込める試験：{methods}。"
"this was exported from a void step, or from a check of the bench. Leave it out.":
  "これは無効になった手順か、測定系の確認から書き出したファイルです。指定を外してください。"
"--settings is for an analyzer's traces. Leave it out.":
  "--settings はスペクトラムアナライザのトレース用です。指定を外してください。"
"Touchstone, {ohms} Ω, {hz}–{hz2} MHz, n = {hz3}":
  "Touchstone、{ohms} Ω、{hz}～{hz2} MHz、{hz3} 点"
"this is a {size}-port file, and the unit's ports are {known}. Say which was on each test port, as in --ports {example}.":
  "これは {size:number} ポートのファイルで、供試機の端子は {known} です。各テストポートにつないだ端子を --ports {example} のように指定してください。"
"this is a {size}-port file, and --ports names {ports}. Correct it.":
  "これは {size:number} ポートのファイルですが、--ports には {ports:number} 個あります。修正してください。"
"--ports: these tests use no port `{typed}`. {nearest}":
  "--ports：この試験で端子 `{typed}` は使いません。{nearest:text}"
"--ports: `{port}` is named twice. Name each port once.":
  "--ports：`{port}` が二度あります。各端子は一度だけ指定してください。"
"--answer {word}=yes|no":
  "--answer {word}=yes または no"
"this holds several traces. Give --trace with one of {labels}.":
  "複数のトレースがあります。--trace で {labels} のいずれかを指定してください。"
"a trace is of the unit's output. Leave out --ports.":
  "トレースは供試機の出力のものとして扱います。--ports を外してください。"
"--settings gives {name}={typed}, but the file says {value}.":
  "--settings は {name}={typed} ですが、ファイルの記載は {value} です。"
"--settings: there is no {name} `{typed}`. {nearest}":
  "--settings：{name} に `{typed}` はありません。{nearest:text}"
"--settings: `{name}` is not a key here. {nearest}":
  "--settings：`{name}` という項目はありません。{nearest:text}"
"--settings: {error}.":
  "--settings：{error:text}。"
"the file states no unit for its levels. Give --unit, such as --unit dBm.":
  "レベルの単位がファイルにありません。--unit dBm のように指定してください。"
"levels in {unit} cannot be judged. Save the trace in dBm or dBuV.":
  "{unit} のレベルは判定できません。dBm または dBuV でトレースを保存してください。"
"no test of {type} can be imported. These can: {methods}.":
  "{type} に取り込める試験はありません。取り込める試験：{methods}。"
"no reading that these tests need is in the files.":
  "この試験に必要な測定値がファイルにありません。"
"{name} was not used: another file serves, or no step needs it.":
  "{name:own} は使用しませんでした。他のファイルを使ったか、必要とする手順がありません。"
"--trace, --unit, --frequency-unit and --decimal are for an analyzer's traces. Leave them out.":
  "--trace、--unit、--frequency-unit、--decimal はスペクトラムアナライザのトレース用です。指定を外してください。"
"{unit}: imported from {files} files":
  "{unit:unit}：{files:number} 個のファイルから取り込み"
"this run was imported from files, so it cannot be resumed, redone or watched. Import again with other files, or start a new run.":
  "この測定はファイルから取り込んだものなので、再開、再測定、監視はできません。別のファイルで取り込み直すか、新しく測定してください。"
