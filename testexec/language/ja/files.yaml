# Reading users' files.

"{text} is not a time. Write `18:00` or `2026-12-21 18:00`, in the PC's own time zone":
  "{text} は時刻ではありません。PC の現地時刻で `18:00` または `2026-12-21 18:00` のように書いてください"
"{text} may mean {str}. Write it year first":
  "{text} は {str:list} のどちらとも読めます。年から書いてください"
"{text} is not a date. Write its year, month and day, as in `2027-03-31`":
  "{text} は日付ではありません。`2027-03-31` のように年、月、日を書いてください"
the file:
  ファイル
"`{key}` is not a key here. {nearest}":
  "`{key}` はここでは使えないキーです。{nearest:text}"
"`{name}` is missing. Add it.":
  "`{name}` がありません。追加してください。"
"{name} must be a set of `key: value` entries, with a space after each colon.":
  "{name:text} には `key: value` の形の項目を並べ、コロンの後に空白を入れてください。"
"{name} must be text. Put quotes round it if it holds : [ or {.":
  "{name} には文字列を書いてください。: [ { を含む場合は引用符で囲みます。"
this is larger than {largest_file} MB. Check that it is the file meant.:
  "{largest_file} MB を超えています。目的のファイルかどうか確認してください。"
"this is not valid YAML: {problem} (in what begins on line {line}). Indent with spaces, not tabs, and put 'single quotes' round text that holds : # [ { or a backslash.":
  "YAML として読めません：{problem:text}（{line} 行目から始まる部分）。字下げにはタブではなく空白を使い、: # [ { やバックスラッシュを含む文字列は '一重引用符' で囲んでください。"
"this is not valid YAML: {problem}. Indent with spaces, not tabs, and put 'single quotes' round text that holds : # [ { or a backslash.":
  "YAML として読めません：{problem:text}。字下げにはタブではなく空白を使い、: # [ { やバックスラッシュを含む文字列は '一重引用符' で囲んでください。"
"the file must hold `key: value` lines, with a space after each colon.":
  "ファイルには `key: value` の形の行を書き、コロンの後に空白を入れてください。"
this has more than {most_values} lines. Check that it is the file meant.:
  "{most_values} 行を超えています。目的のファイルかどうか確認してください。"
this line is longer than {longest_line} characters. Break it.:
  この行は {longest_line} 文字を超えています。行を分けてください。
this line holds the control character {control}. Remove it.:
  この行に制御文字 {control} があります。削除してください。
the file nests deeper than {deepest} or, with its aliases written out, holds more than {most_values} values. Put a long table in a file of its own.:
  入れ子が {deepest} 段を超えているか、エイリアスを展開した値が {most_values} 個を超えています。長い表は別のファイルにしてください。
a key must be plain text.:
  キーは単純な文字列にしてください。
"`{label}` is given twice; see line {line}. Keep one.":
  "`{label}` が重複しています（{line} 行目）。1 つにしてください。"
"`{label}` has no value. Give it one; use a decimal point, and quote text with a comma.":
  "`{label}` に値がありません。値を書いてください。小数点にはピリオドを使い、カンマを含む文字列は引用符で囲みます。"
this is not text in UTF-8, UTF-16 or Shift_JIS. Retype it, and save as UTF-8.:
  UTF-8、UTF-16、Shift_JIS のいずれのテキストでもありません。入力し直して UTF-8 で保存してください。
"{file}, line {line}":
  "{file} {line:number} 行目"
Did you mean {value}?:
  "{value:list} ではありませんか？"
Choose from {names}{value}.:
  "{names}{value} から選んでください。"
There are none.:
  選べるものがありません。
"{text} is not a number with a unit. Use a decimal point, and no comma":
  "{text} は単位付きの数値ではありません。小数点にはピリオドを使い、カンマは入れないでください"
"{text} is not a number with a unit":
  "{text} は単位付きの数値ではありません"
"{text} has the wrong unit, {unit}. Write it in {units}, as in `{number} {units2}`":
  "{text} の単位 {unit} は使えません。`{number} {units2}` のように {units:list} で書いてください"
"{text} has no unit. Write it in {units}, as in `{number} {units2}`":
  "{text} に単位がありません。`{number} {units2}` のように {units:list} で書いてください"
"{text} is out of range":
  "{text:number} は範囲外です"
"{text} is not a range. Write it as in `1 to 4 {units}`":
  "{text} は範囲の形になっていません。`1 to 4 {units}` のように書いてください"
"{text} runs backwards. Put the lower end first":
  "{text} は大小が逆です。小さい方を先に書いてください"
"{name} is open in another program, or is read-only. Close it":
  "{name} は別のプログラムで開かれているか、読み取り専用です。閉じてください"
"{typed} is no serial number. Give 1 to {longest} printable characters.":
  "{typed} は製造番号として使えません。表示できる文字 1～{longest} 字で指定してください。"
a spreadsheet has rounded this serial number to {serial}. Format its column as text.:
  表計算ソフトがこの製造番号を {serial} に丸めています。列の書式を文字列にしてください。
there are several columns. Head the right one `serial` or `製造番号`.:
  列が複数あります。該当する列の見出しを `serial` または `製造番号` にしてください。
there is no serial number here. Write one on each line.:
  製造番号がありません。1 行に 1 つずつ書いてください。
"{place}: {serial} is listed twice, and is tested once.":
  "{place:text}: {serial} が重複しています。試験は 1 回だけ行います。"
this workbook cannot be read. Save it as xlsx or CSV.:
  このブックは読めません。xlsx または CSV で保存してください。
"cannot read {name}: {reason}. Check the name and the folder.":
  "{name} を読めません：{reason:text}。名前とフォルダを確認してください。"
"{name} is larger than {largest_file} MB. Check that it is the file meant.":
  "{name} は {largest_file} MB を超えています。目的のファイルかどうか確認してください。"
xlsx, sheet `{title}`:
  xlsx、シート `{title}`
columns parted by {separators}:
  列の区切り：{separators:text}
the file says that it has {points} points, and has {as_written}. Export it again, or correct the count.:
  ファイルには {points} 点と書かれていますが、実際は {as_written} 点です。書き出し直すか、点数を直してください。
"rows that repeat another exactly, and count once: {repeats}":
  まったく同じ内容のため 1 行と数えた行：{repeats}
interpolated on a logarithmic frequency axis:
  対数周波数軸で補間
a Touchstone file holds a loss or a gain. If a parameter of this one is the {kind} table, name it. {advice}:
  Touchstone ファイルの内容は損失または利得です。このファイルのパラメータを {kind} の表として使う場合は、その名前を指定してください。{advice:text}
this {ports}-port file has no {wanted}. {advice}:
  この {ports} ポートのファイルに {wanted} はありません。{advice:text}
"{wanted} is zero at {hz}, so it was not measured. {advice}":
  "{wanted} は {hz} で 0 なので、測定されていません。{advice:text}"
Touchstone, {ports} ports of {ohms} ohm:
  Touchstone、{ports} ポート、{ohms:list} Ω
S21 is the path from port 1 to port 2; for another, set `column`, such as S{ports}1:
  S21 はポート 1 からポート 2 への経路です。別の経路は `column` に S{ports}1 のように指定します
with its sign reversed:
  符号を反転
as written:
  符号はそのまま
column {column} (`{column2}`):
  "{column:number} 列目（`{column2}`）"
column {column}:
  "{column:number} 列目"
no row holds a frequency and a value. Check that this is the file meant.:
  周波数と値のある行がありません。目的のファイルかどうか確認してください。
"{column} holds {row}, not a number. No row is passed over: mend it, or start it with # if it is no data.":
  "{column:text}の {row} は数値ではありません。行を読み飛ばすことはしません。直すか、データでなければ行頭に # を付けてください。"
"{column} is empty. No row is passed over: mend it, or start it with # if it is no data.":
  "{column:text}が空です。行を読み飛ばすことはしません。直すか、データでなければ行頭に # を付けてください。"
this row is not laid out as the others are. Mend it.:
  この行はほかの行と形式が違います。直してください。
this row does not have the table's columns. If a number holds a comma or a space, quote it or part the columns with semicolons.:
  この行は表と列数が合いません。数値にカンマや空白を含む場合は、引用符で囲むか、列をセミコロンで区切ってください。
the frequency's unit changes here. Write the unit in each cell.:
  ここで周波数の単位が変わっています。各セルに単位を書いてください。
no column is headed as the frequency. Head one `Frequency (MHz)`, or the like.:
  周波数の見出しの列がありません。`Frequency (MHz)` などの見出しを付けてください。
every column is headed as a frequency. Head the values with their name and `dB`.:
  すべての列の見出しが周波数です。値の列には名前と `dB` の見出しを付けてください。
"{value} is not in dB. Export it in dB, or as Touchstone.":
  "{value:text}の単位が dB ではありません。dB または Touchstone で書き出してください。"
"`column: {wanted}` does not name one column of values. They are {listed}.":
  "`column: {wanted}` では値の列が 1 つに決まりません。値の列は {listed:items}です。"
the {kind} table may be any of {listed}. {advice}:
  "{kind} の表の候補が複数あります：{listed:items}。{advice:text}"
no {kind} table is headed here, only {listed}. {advice}:
  "{kind} の表の見出しがありません。あるのは {listed:items}だけです。{advice:text}"
no unit:
  単位なし
Keysight amplitude correction:
  Keysight の振幅補正
R&S transducer factor:
  R&S のトランスデューサ係数
this table is in {unit}, which no method here uses. Check that it is the file meant.:
  この表の単位 {unit:text} はどの試験でも使いません。目的のファイルかどうか確認してください。
in each cell:
  （各セルに記載）
expected a frequency in Hz, kHz, MHz or GHz, and a value in dB. Mend the row.:
  Hz、kHz、MHz、GHz いずれかの周波数と、dB の値が必要です。この行を直してください。
"{row} cannot be a value in dB. Mend the row.":
  "{row} は dB の値としてあり得ません。この行を直してください。"
"{value} {value2} cannot be a frequency. Mend it, or its unit.":
  "{value} {value2} は周波数としてあり得ません。値か単位を直してください。"
"frequency: {frequency}, in {unit} {why}":
  周波数：{frequency:text}、単位 {unit:word}{why:text}
"frequency: {frequency}, with its unit {why}":
  周波数：{frequency:text}、単位付き{why:text}
decimal commas:
  小数点はカンマ
"{hz} is {db} dB here, and {db2} dB on line {line}. Keep one; put each table in a file of its own; for a step, move one frequency a little.":
  "{hz} の値が、ここでは {db} dB、{line} 行目では {db2} dB です。1 つにしてください。表が複数ある場合はファイルを分け、段差を表す場合は一方の周波数を少しずらします。"
"{cells} has no decimal {given}. Use decimal points throughout, or decimal commas.":
  "{cells} の小数点が指定（{given}）と違います。小数点はピリオドかカンマに統一してください。"
"{cells} is not written as the numbers before it are. Use decimal points throughout, or decimal commas.":
  "{cells} はそれまでの数値と書き方が違います。小数点はピリオドかカンマに統一してください。"
"{cells} may mean {readings}. {advice}":
  "{cells} は {readings:list} のどちらとも読めます。{advice:text}"
the file gives its frequencies in {stated}, but `frequency_unit` is {given}.:
  ファイルの周波数の単位は {stated:list} ですが、`frequency_unit` は {given} です。
"{problem} Correct one of them.":
  "{problem:text}どちらかを直してください。"
by the setting:
  （設定による）
by the heading:
  （見出しによる）
by a line above the table:
  （表の上の行による）
since no other unit is possible:
  （ほかの単位はあり得ないため）
may be {stated}:
  "{stated:list} のどちらとも読めます"
is not stated:
  書かれていません
the unit of the frequencies ({bare} to {bare2}) {problem}. {advice}:
  周波数（{bare}～{bare2}）の単位が確定できません：{problem:text}。{advice:text}
this has more than {most_rows} lines or {most_cells} cells. Check that it is the file meant.:
  "{most_rows} 行または {most_cells} セルを超えています。目的のファイルかどうか確認してください。"
this line is longer than {longest_line} characters. Check the file.:
  この行は {longest_line} 文字を超えています。ファイルを確認してください。
Give {options} beside `file` in the station file (--{value} for `testexec table`).:
  ステーションファイルの `file` と並べて {options:list} を指定してください（`testexec table` では --{value}）。
"{label} runs from {low} to {high} dB, so its sign as a {kind} is in doubt. An amplifier belongs under `gain`. If the kind is right, say whether the {kind2} is the numbers or their negatives. {advice}":
  "{label:text}の値は {low}～{high} dB で、{kind} としての符号が確定できません。増幅器は `gain` に書きます。種類が正しければ、{kind2} が数値そのままか、符号を反転したものかを指定してください。{advice:text}"
"{label} runs from {low} to {high} dB, so its sign as a {kind} is in doubt. A cable or a pad belongs under `loss`. If the kind is right, say whether the {kind2} is the numbers or their negatives. {advice}":
  "{label:text}の値は {low}～{high} dB で、{kind} としての符号が確定できません。ケーブルやパッドは `loss` に書きます。種類が正しければ、{kind2} が数値そのままか、符号を反転したものかを指定してください。{advice:text}"
this cannot be read as an xlsx workbook ({error}). Save it from the spreadsheet as .xlsx with no password, or as CSV.:
  xlsx のブックとして読めません（{error:own}）。表計算ソフトから、パスワードなしの .xlsx または CSV で保存してください。
there is no sheet `{wanted}`. {nearest}:
  シート `{wanted}` はありません。{nearest:text}
several sheets hold numbers. {advice}:
  数値のあるシートが複数あります。{advice:text}
this unpacks to more than {largest_unpacked} MB. Save the table alone.:
  展開すると {largest_unpacked} MB を超えます。表だけを保存してください。
the sheet `{title}` is too large. Save the table alone.:
  シート `{title}` が大きすぎます。表だけを保存してください。
"[Number of Frequencies] is {number_of_frequencies}, but there are {records}. Export the file again.":
  "[Number of Frequencies] は {number_of_frequencies} ですが、実際は {records} 点です。ファイルを書き出し直してください。"
a number here is out of range. Mend the line.:
  範囲外の数値があります。この行を直してください。
this frequency is given twice. Keep one of its rows.:
  この周波数は重複しています。1 行にしてください。
this has more than {most_lines} lines. Export fewer points.:
  "{most_lines} 行を超えています。点数を減らして書き出してください。"
this second option line differs from the first. Keep one.:
  2 つ目のオプション行が最初のものと違います。1 つにしてください。
"{strip} is not Touchstone data. Write numbers with decimal points and spaces between them, and start a comment with `!`.":
  "{strip} は Touchstone のデータではありません。数値は小数点にピリオドを使って空白で区切り、コメントは `!` で始めてください。"
this Touchstone file holds no data. Export it again.:
  この Touchstone ファイルにはデータがありません。書き出し直してください。
the option line is missing. Add one, such as `# MHz S DB R 50`.:
  オプション行がありません。`# MHz S DB R 50` のような行を追加してください。
"`{upper}` in the option line cannot be read. Export S-parameters, as in `# MHz S DB R 50`.":
  オプション行の `{upper}` を読めません。`# MHz S DB R 50` のように S パラメータで書き出してください。
the number of ports is not known. End the file's name in .s2p, or the like.:
  ポート数が分かりません。ファイル名の末尾を .s2p などにしてください。
this matrix cannot be read. Export the full single-ended matrix.:
  この行列は読めません。シングルエンドの全行列を書き出してください。
S21 cannot be told from S12. Add `[Two-Port Data Order] 21_12`, or 12_21.:
  S21 と S12 を区別できません。`[Two-Port Data Order] 21_12`（または 12_21）を追加してください。
this point has {numbers} numbers, and needs {size}. Mend the line, or the number of ports in the file's name.:
  この点には数値が {size} 個必要ですが、{numbers} 個あります。この行か、ファイル名のポート数を直してください。
"[Reference] must give {ports} impedances. Mend it.":
  "[Reference] にはインピーダンスが {ports} 個必要です。直してください。"
