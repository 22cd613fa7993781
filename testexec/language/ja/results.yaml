# Verdicts, stored runs and reports.

the readings could not be judged:
  測定値を判定できません
the procedure gave no value:
  測定値がありません
it has not come to its end:
  最後まで実行されていません
it is for a {value}, and this is a {kind}:
  "{value:list} 用の試験ですが、この供試機は {kind} です"
the step {text} has not been taken:
  ステップ {text} が未測定です
not made:
  未実施
"SIMULATED: no real unit was measured.":
  SIMULATED（模擬）：実際の供試機は測定していません。
and {own} more:
  ほか {own:number} 台
various:
  各種
"{rest} more quantities are on the page; failed or in doubt: {value}.":
  ほかの {rest:number} 項目は比較ページにあります（不合格または判定不能：{value:text}）。
runs with --only or --quick never count in a dossier. Report one alone, or use `testexec compare`.:
  --only または --quick の測定は型式試験の成績書には使えません。単独で出力するか、`testexec compare` を使ってください。
the {field} of {label} is {both}, so these may be different units. Report them apart.:
  "{label:unit} の {field} が一致しません（{both:list}）。別の供試機の可能性があります。分けて出力してください。"
no format has this ending. End it with one of {endings}, or give --format.:
  この拡張子の形式はありません。末尾を {endings} のいずれかにするか、--format を指定してください。
this is no name for a {chosen} report. End it with {suffix}.:
  "{chosen} の成績書のファイル名として使えません。末尾を {suffix} にしてください。"
these runs are of different units ({units}), and each has its own report. Give --out a folder.:
  異なる供試機（{units:unit}）の測定記録で、成績書は別々になります。--out にはフォルダを指定してください。
there is no verdict {word}. {nearest}:
  判定 {word} はありません。{nearest:text}
--since {first} is after --until {last}. Exchange them.:
  --since {first} が --until {last} より後です。入れ替えてください。
The earlier {path} is kept as {name}.:
  以前の {path} は {name} として残しました。
"cannot write {path}: {strerror}. Close it if it is open, or choose another with --out.":
  "{path} を書き込めません：{strerror:text}。開いている場合は閉じるか、--out で別の場所を指定してください。"
"The file has been ALTERED since it was written: its checksum does not match.":
  保存後にデータが変更されています（チェックサム不一致）。
its files cannot be read ({error}). Restore it from a copy.:
  ファイルを読めません（{error:text}）。バックアップから復元してください。
"cannot make a folder in {parent}: {strerror}. Choose another with --out.":
  "{parent} にフォルダを作れません：{strerror:text}。--out で別の場所を指定してください。"
there is no such run or folder. Check the name.:
  この測定記録またはフォルダはありません。名前を確認してください。
"there is no run here: no {archive} and no {name}. Check the name.":
  測定記録がありません（{archive} も {name} もありません）。名前を確認してください。
this folder holds {found} runs. Give one of them, such as {found2}.:
  このフォルダには測定記録が {found} 件あります。{found2} のように 1 つを指定してください。
this cannot be read as a run ({error}). Give a run's folder or its {archive}.:
  測定記録として読めません（{error:text}）。測定記録のフォルダか、その {archive} を指定してください。
this run has format {found}, from a later testexec. Upgrade to open it.:
  この測定記録は新しい testexec の形式 {found} です。開くには testexec を更新してください。
the limit of {quantity} depends on frequency:
  "{quantity} の規格値は周波数によって変わります"
"{source} gives {quantity} in {value}; write it in {unit}":
  "{source:text} では {quantity} の単位が {value:text} です。{unit} で書いてください"
no value for no. {lacking}:
  製造番号 {lacking} の測定値がありません
not one that the rule can judge:
  この判定法の対象外
the result of no. {serial} is {why}:
  製造番号 {serial} の結果は{why:text}です
give min, max, or both in the same unit:
  min、max のどちらか、または両方を同じ単位で指定してください
a sloped limit needs a range:
  傾斜のある規格値には範囲が必要です
min is above max. Exchange them:
  min が max より大きくなっています。入れ替えてください
there is no type {name}. {nearest}:
  型式 {name} はありません。{nearest:text}
"`facts` belong where a type is defined. Add `kind` and a new name.":
  "`facts` は型式を定義する場所に書きます。`kind` と新しい名前を追加してください。"
"{name} is defined already. To add limits to it, leave `kind` out.":
  "{name} は定義済みです。規格値を追加するには `kind` を省いてください。"
write {quantity} in {value}.:
  "{quantity:word} は {value:text} で書いてください。"
