# Workflows, and the self-test.

an empty bench:
  供試機なしの測定系
there is no baseline {name}. {nearest}:
  ベースライン {name} はありません。{nearest:text}
"cannot make {folder}: {strerror}. Copy the station to a folder that can be written.":
  "{folder} を作れません：{strerror:text}。書き込めるフォルダにステーションをコピーしてください。"
"cannot write {path}: {strerror}. Make it writable, and make the baseline again.":
  "{path} を書き込めません：{strerror:text}。書き込めるようにしてから、ベースラインを作り直してください。"
"perhaps {feature}: it does not list its options":
  "{feature:text}（オプションの一覧を取得できないため未確認）"
The VISA library {library} cannot be loaded. Install it, or correct `visa_library`.:
  VISA ライブラリ {library} を読み込めません。インストールするか、`visa_library` を直してください。
There is no VISA back end for this bus.:
  このバス用の VISA バックエンドがありません。
It does not reply. Check `baud_rate`, `stop_bits`, `parity`, `handshake` and `terminator`, and the cable.:
  応答がありません。`baud_rate`、`stop_bits`、`parity`、`handshake`、`terminator` とケーブルを確認してください。
The port is closed. Check its number, and that the instrument's socket server is switched on.:
  ポートが閉じています。ポート番号と、測定器のソケットサーバが有効かどうかを確認してください。
That is not a VISA address. Write it as in TCPIP0::HOST::5025::SOCKET or GPIB0::18::INSTR.:
  VISA アドレスの形になっていません。TCPIP0::HOST::5025::SOCKET や GPIB0::18::INSTR のように書いてください。
Nothing answers at that address. Check the address, the cable and the power.:
  そのアドレスから応答がありません。アドレス、ケーブル、電源を確認してください。
It takes the connection but does not reply. It may want another `terminator`, another `device`, or another program may hold it.:
  接続はできますが、応答がありません。`terminator` や `device` が違うか、別のプログラムが使用中の可能性があります。
Its reply makes no sense. Check that the driver is the right one.:
  応答を解釈できません。ドライバが正しいか確認してください。
a real run cannot be judged with a simulated station. Give the lab's own.:
  実機の測定を模擬ステーションで判定することはできません。試験所のステーションを指定してください。
this is a folder of runs. Give one run.:
  これは複数の測定記録のフォルダです。測定記録を 1 つ指定してください。
its {archive} is missing or out of date. `testexec resume` writes it.:
  "{archive} がないか、古くなっています。`testexec resume` で書き出せます。"
it was measured with version {version} of {id}, and version {version2} is installed. Judge it with testexec {testexec}, or measure again.:
  "{id} のバージョン {version} で測定されましたが、インストールされているのはバージョン {version2} です。testexec {testexec} で判定するか、測定し直してください。"
no station called {bench} ships. {nearest}:
  "{bench} というステーションは同梱されていません。{nearest:text}"
station.yaml and dut.yaml are in {folder} already. Move them, or choose another folder with --out.:
  "{folder} にはすでに station.yaml と dut.yaml があります。移動するか、--out で別のフォルダを指定してください。"
"cannot write in {folder}: {strerror}. Choose another folder with --out.":
  "{folder} に書き込めません：{strerror:text}。--out で別のフォルダを指定してください。"
"{unit} has been tested before ({verdict}): {folder}":
  "{unit:unit} は以前に試験されています（{verdict:text}）：{folder}"
a lot holds at most {most_runs} units. Split it.:
  1 ロットは {most_runs} 台までです。分割してください。
this is not the folder of a lot. Give the one that holds its runs.:
  ロットのフォルダではありません。ロットの測定記録が入っているフォルダを指定してください。
no serial number was given, so nothing was tested.:
  製造番号の入力がなかったため、試験は行っていません。
"--reason needs words, which the report prints: --reason \"the cable was loose\".":
  --reason には、成績書に記載する理由が必要です：--reason "ケーブルが緩んでいた"
this is a copy that was judged again. Give the run that it was made from.:
  これは再判定したコピーです。元の測定記録を指定してください。
no step of this run belongs to that part. `testexec show` lists its results.:
  この測定記録には、その部分に当たるステップがありません。結果は `testexec show` で確認できます。
"taken again by {by}: {reason}":
  "{by} が測定し直しました：{reason:own}"
this batch was killed before it began. Delete it, and start it again.:
  このバッチは開始前に強制終了されました。削除して、もう一度開始してください。
No step began with `{at}`, so the slip at it did not happen.:
  "`{at}` で始まるステップがなかったため、そこでのミスは起きませんでした。"
waiting until {start}:
  "{start:number} まで待機します"
"testexec ended with {verdict}: {folder}":
  testexec が終了しました（{verdict:text}）：{folder}
the driver still counts it as live:
  ドライバはまだ出力中と見なしています
an unknown header was accepted:
  不明なヘッダが受け付けられました
a sweep with {changes} holds no reading:
  "{changes} の掃引に測定値がありません"
the floor went from {wide} to {narrow} dBm. Is a signal connected?:
  ノイズフロアが {wide} dBm から {narrow} dBm になりました。信号が接続されていませんか？
it tunes to {reply} Hz for {frequency_hz}. Give its `range`:
  "{frequency_hz} を設定すると {reply} Hz になります。`range` を指定してください"
it reports that it is moving:
  移動中と報告しています
it stands at {position} {unit}:
  位置は {position:number} {unit} です
it has moved:
  位置が動きました
it reads {volts} V:
  読みは {volts:number} V です
it reads {celsius} °C:
  読みは {celsius:number} °C です
It takes its settings, and its safe state reads back.:
  設定を受け付け、安全な状態を読み返せること。
A command that it does not know raises an error, and the next one works.:
  不明なコマンドはエラーになり、次のコマンドは動作すること。
It sweeps with each detector and mode, at zero span, and at both ends of its range.:
  各検波器と各モード、ゼロスパン、周波数範囲の両端で掃引できること。
Its noise floor falls 10 dB with a tenth of the bandwidth, so traces are fresh and read correctly.:
  帯域幅を 1/10 にするとノイズフロアが 10 dB 下がること（トレースが更新され、正しく読めていること）。
With its output off, it takes both ends of its range.:
  出力オフのまま、周波数範囲の両端を設定できること。
It is at rest, inside the station's limits.:
  ステーションの可動範囲内で停止していること。
It takes an order to go where it already is, and stays there.:
  現在位置への移動指令を受け付け、そこに留まること。
With its output off, it reads no voltage.:
  出力オフのとき、電圧の読みが 0 であること。
It reads a temperature.:
  温度を読み取れること。
It takes the settings that the procedures will ask for, and gives their kinds of reading.:
  試験で使う設定を受け付け、必要な種類の測定値を返すこと。
"{station_out} exists and was not written by `sim serve`. Choose another name.":
  "{station_out} はすでにあり、`sim serve` が書いたものではありません。別の名前を指定してください。"
"cannot write {station_out}: {strerror}. Choose another place.":
  "{station_out} を書き込めません：{strerror:text}。別の場所を指定してください。"
a run cannot be resumed or redone without its {name}. Start a new run.:
  "{name} がないと、測定の再開もやり直しもできません。新しく測定してください。"
its {name} has been ALTERED. Restore a copy, or start a new run.:
  "{name} が保存後に変更されています。バックアップから復元するか、新しく測定してください。"
"{altered} Move it away: `resume` then writes it again from the journal.":
  "{altered:text}このファイルを別の場所に移すと、`resume` がジャーナルから書き直します。"
"this run cannot be resumed: an uncertainty budget or the decision rule has changed. Undo the change, finish the run, and apply the change with `testexec evaluate`.":
  この測定は再開できません。不確かさバジェットまたは判定ルールが変わっています。変更を戻して測定を終えてから、`testexec evaluate` で変更を適用してください。
"this run cannot be resumed: {changes}. Undo the change, or start a new run.":
  この測定は再開できません：{changes:text}。変更を戻すか、新しく測定してください。
one of its two stations is simulated and the other is not:
  2 つのステーションの一方が模擬で、他方が実機です
"{id} was version {version} and is now version {version2}":
  "{id} のバージョンが {version} から {version2} に変わっています"
the correction `{name}` has changed:
  補正 `{name}` が変わっています
the site `{site}` has changed:
  サイト `{site}` が変わっています
the limits of {type} have changed:
  "{type} の規格値が変わっています"
trying the settings on the instruments, with every output off:
  すべての出力をオフにしたまま、測定器で設定を試しています
"the {role} cannot be set as needed: {each}. It lacks the option for {lacking}. Correct that, or use another.":
  "{role:role}を必要な設定にできません：{each:text}。オプションがありません：{lacking:text}。直すか、別の測定器を使ってください。"
"the {role} cannot be set as needed: {each}. Correct that, or use another.":
  "{role:role}を必要な設定にできません：{each:text}。直すか、別の測定器を使ってください。"
the run has not come far enough to be watched. Resume it first.:
  この測定は、監視できるところまで進んでいません。先に再開してください。
"this run has no result that can be watched. These tests have one: {known}.":
  この測定記録には監視できる結果がありません。監視できる試験：{known}。
"{why}, so it is begun again. Its earlier readings stay, as void steps.":
  "{why:text}。この試験は最初からやり直します。以前の測定値は無効なステップとして残ります。"
"{why}, so no part of it can be taken again. Start a new run.":
  "{why:text}。一部だけを測定し直すことはできません。新しく測定してください。"
"Every procedure is listed, since ./dut.yaml cannot be used.":
  "./dut.yaml が使えないため、すべての試験手順を表示します。"
"For the {type} of ./dut.yaml. With --all, every procedure is listed.":
  "./dut.yaml の {type} に該当する試験です。--all を付けると、すべての試験手順を表示します。"
"Its address and that of the {other} look swapped. Exchange them.":
  "{other:role}とアドレスが入れ替わっているようです。2 つのアドレスを交換してください。"
"The {other} answers at this address. Correct the address.":
  "このアドレスには{other:role}が応答します。アドレスを直してください。"
"{name} does not drive this instrument. Use {others}.":
  "この測定器はドライバ {name} の対象外です。{others:list} を使ってください。"
"{name} does not drive this instrument. Check the address.":
  "この測定器はドライバ {name} の対象外です。アドレスを確認してください。"
"comments or text below the first row, on line {listed}":
  最初のデータ行より下にあるコメントまたは文字列：{listed} 行目
"this station can make no baseline. It needs none unless it tests leakage, antennas or dishes.":
  "このステーションではベースラインを作れません。漏洩、アンテナ、パラボラの試験をしないなら、作る必要はありません。"
