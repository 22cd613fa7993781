# The commands and the terminal.

"it needs a person: {english}":
  作業者の操作を待っています{english:dropped}
with --unattended nobody answers. Leave it out, or leave out --practice and --requests.:
  --unattended では応答する人がいません。これを外すか、--practice と --requests を外してください。
--practice is for a simulated station, and this one is real. Give --sim.:
  --practice は模擬ステーション用ですが、このステーションは実機です。--sim を指定してください。
there is no language {lang}. Choose en or ja.:
  言語 {lang} はありません。en または ja を指定してください。
"Page: {file}":
  比較ページ：{file:own}
this is no name for a page. End it with .html.:
  ページのファイル名として使えません。末尾を .html にしてください。
"{m}, margin {margin}, {verdict}":
  "{m:text}、マージン {margin:number}、{verdict}"
The tables, limits and decision rules are those that the run stored. To read a station afresh, give --station.:
  補正表、規格値、判定ルールは測定時に保存したものです。ステーションを読み直すには --station を指定してください。
Procedure:
  試験
Quantity:
  測定項目
Was:
  変更前
Where:
  条件
No measurement changes.:
  変化した測定値はありません。
"{rows} more differ: --json lists all.":
  ほかに {rows:number} 件の差があります。--json ですべて表示できます。
"{procedure} was {verdict}, and is {verdict2}.":
  "{procedure} は{verdict}から{verdict2}に変わりました。"
--into is for serial numbers that are given one after another. Leave --serials out.:
  --into は製造番号を 1 台ずつ入力する場合に使います。--serials を外してください。
give procedures with --dut FILE, or one plan file.:
  試験と --dut FILE、または計画ファイル 1 つを指定してください。
a rehearsal:
  リハーサル
"A SIMULATED rehearsal: its times are estimates.":
  模擬（SIMULATED）のリハーサルです。時間は目安です。
Role:
  役割
Driver:
  ドライバ
Time:
  時刻
After:
  経過
Operator action:
  作業
No person is needed.:
  作業者は不要です。
"{unit}, {procedure} would be {verdict}: {reason}":
  "{unit:unit} の {procedure} は{verdict:text}になる見込みです：{reason:text}"
The work starts at {start}.:
  開始は {start} です。
The work ends at {end}, after {bench_seconds}.:
  終了は {end} です（所要時間 {bench_seconds}）。
"That is after the deadline: the rest would be left for `resume`.":
  終了期限を過ぎます。残りは `resume` で実行することになります。
"The {role} could NOT be made safe: {why}":
  "{role:role}を安全な状態にできませんでした：{why:text}"
"The {role} is worked by hand: switch it off yourself.":
  "{role:role}は手動操作です。手でオフにしてください。"
NOT SAFE.:
  安全な状態ではありません。
Every source is off and nothing moves.:
  信号源と電源はすべてオフで、動いているものはありません。
Every source is off and nothing moves. (SIMULATED):
  信号源と電源はすべてオフで、動いているものはありません。（SIMULATED：模擬）
not in `all`:
  "`all` の対象外"
Title:
  試験名
Range:
  周波数範囲
Min:
  下限
Max:
  上限
Unit:
  単位
When:
  適用条件
Source:
  出典
--seconds must be more than 0.:
  --seconds には 0 より大きい値を指定してください。
a real run cannot be taken again on a simulator. Leave --sim out.:
  実機の測定をシミュレータでやり直すことはできません。--sim を外してください。
the report says who made steps void. Give --operator NAME.:
  成績書には、ステップを無効にした人の名前を記載します。--operator NAME を指定してください。
"{folder} holds a FAIL of the same unit, and is not in this dossier.":
  "{folder} に同じ供試機の不合格の記録がありますが、この成績書には含まれていません。"
"{altered} Restore it from a copy.":
  "{altered:text}バックアップから復元してください。"
"cannot write in {folder}: {strerror}. Choose another with --out.":
  "{folder} に書き込めません：{strerror:text}。--out で別の場所を指定してください。"
"{label}{value}: {files} files in {folder}":
  "{label:unit}{value:unit}：{files:number} 個のファイルを {folder} に書き出しました"
give --date, or --since and --until, but not both.:
  --date か、--since と --until のどちらか一方を指定してください。
there is no such folder. Check the name.:
  このフォルダはありません。名前を確認してください。
"{procedures} tests":
  "{procedures:number} 試験"
Begun:
  開始日時
Type:
  型式
Serial:
  製造番号
Tests:
  試験
Verdict:
  判定
Folder:
  フォルダ
No run was found.:
  測定記録は見つかりませんでした。
The rule asks for {usual_size} units or more, and allows fewer only where those cannot be had.:
  この判定法では {usual_size} 台以上が必要です。それより少なくてよいのは、台数を用意できない場合に限ります。
each unit's worst:
  各供試機の最悪値
Mean + k·S:
  平均 + k·S
Limit:
  規格値
"{value} (simulated)":
  "{value}（模擬）"
this is a {run}, but the first run is of a {runs}. Leave one out.:
  これは {run} ですが、最初の測定は {runs} です。どちらかを外してください。
no. {serial} has two results of {procedure}. Give one of them only.:
  製造番号 {serial} には {procedure} の結果が 2 つあります。一方だけを指定してください。
the rule needs {k} units or more, and these runs are of {serials}. Give more runs.:
  この判定法には {k} 台以上が必要ですが、指定された測定は {serials} 台分です。測定記録を追加してください。
this run is partial, so it cannot stand for its unit. Leave it out.:
  これは部分測定のため、供試機の結果としては使えません。外してください。
no. {lacking} has no result of {procedure}. Run it, or leave the others' out.:
  製造番号 {lacking} には {procedure} の結果がありません。試験するか、ほかの供試機のその結果を外してください。
Wrote {path}:
  "{path:own} を書き出しました"
Identity:
  識別情報
Correction:
  補正
Covers:
  適用範囲
every frequency:
  全周波数
Item:
  項目
Asset:
  管理番号
Calibration due:
  校正期限
"It can run: {runnable}":
  実行できる試験：{runnable}
"It can run: nothing yet":
  実行できる試験：まだありません
The {role} lacks the option for {what}.:
  "{role:role}にオプションがありません：{what:text}。"
"The {role}. Tried: {tried}":
  "{role:role}で試したコマンド：{tried:own}"
"Not tried, since nothing may go on or move: {not_tried}":
  出力や動作を伴うため試していないコマンド：{not_tried:own}
"Transcript of the self-test: {transcript}":
  セルフテストの通信記録：{transcript:own}
the first:
  初回
Baseline:
  ベースライン
Greatest change:
  最大の変化
Wrote {file} (SIMULATED):
  "{file:own} を書き出しました（SIMULATED：模擬）"
No baseline was written. Put that right, and make it again.:
  ベースラインは保存していません。原因を直してから、もう一度作成してください。
Serving a SIMULATED station for {unit}. Use --station {station_out}. Ctrl-C ends it.:
  "{unit:unit} 用の模擬（SIMULATED）ステーションを起動しました。--station {station_out} で使えます。Ctrl-C で終了します。"
"--kind: there is no kind {kind}. {nearest}":
  "--kind: 種類 {kind} はありません。{nearest:text}"
the command line:
  コマンドライン
the table covers {span}, and is never extrapolated to {at_hz}.:
  補正表の範囲は {span:list} です。{at_hz} への外挿は行いません。
"{name}: {points} points, {span}":
  "{name}: {points:number} 点、{span:list}"
Frequency:
  周波数
"it needs a person: only someone at the terminal can arm a hazardous step":
  作業者の操作を待っています：危険を伴うステップは、端末の前にいる人だけが許可できます
step {done} of about {expected}:
  ステップ {done:number}／約 {expected:number}
step {done}:
  ステップ {done:number}
"{left_s} of bench time left":
  残り {left_s:number}
worst margin {margin} ({worst}):
  最小マージン {margin:number}（{worst}）
"yes":
  はい
interrupted:
  中断しました
"{name}: {error} (set TESTEXEC_DEBUG=1 for a traceback)":
  "{name}: {error:text}（TESTEXEC_DEBUG=1 でトレースバックを表示します）"
The source is on. Press Enter to end.:
  信号を出力しています。Enter で終了します。
There was no valid reading.:
  有効な測定値はありませんでした。
That is the worst of {readings} readings; its margin is {margin}.:
  "{readings} 回の測定の最悪値です。マージンは {margin} です。"
Now {figures}   margin {figures2}   held worst (^) {figures3}:
  現在 {figures}   マージン {figures2}   最悪値 (^) {figures3}
"SIMULATED: no real unit is measured.":
  SIMULATED（模擬）：実際の供試機は測定しません。
"The summary cannot be written to {folder}: {strerror}.":
  一覧を {folder} に書き込めません：{strerror:text}。
There is nothing to resume. To take a part again, use `testexec redo`.:
  再開するものはありません。一部を測定し直すには `testexec redo` を使ってください。
"{path}: {altered} Do not use its results.":
  "{path}: {altered:text}この結果は使わないでください。"
"{voided} steps were made void, and stay in the raw data.":
  "{voided:number} ステップを無効にしました。生データには残ります。"
"To finish it: {value}":
  続きを実行するには：{value:own}
"Verdict:":
  判定：
"The {role} could NOT be made safe: {reason}. Check it by hand.":
  "{role:role}を安全な状態にできませんでした：{reason:text}。手で確認してください。"
"Not checked: {title}. {not_made}":
  未確認：{title}。{not_made}
"{label}: readings {steps}, bench time {bench_time}, operator actions {operator_actions}":
  "{label:unit}：測定 {steps:number} 件、測定時間 {bench_time}、作業 {operator_actions} 回"
"Data:   {path}":
  データ：{path:own}
"Report: {report}":
  成績書：{report:own}
"Summary: {folder}":
  一覧：{folder:own}
"{rows} more rows did not pass. The report has them all.":
  ほかに {rows:number} 行が合格していません。すべて成績書に記載しています。
the rule is for the emission tests of CISPR 13 alone, not for {procedure}. Leave this run out.:
  この判定法は CISPR 13 の妨害波試験だけのもので、{procedure} には使えません。この測定記録を外してください。
