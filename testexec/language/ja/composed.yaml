# Messages that the source puts together from pieces, and single words that fill placeholders.

"{file}, line {line}: {message}": "{file} {line:number} 行目: {message:text}"
"{type} no. {serial} on {station}": "{type:word} 製造番号 {serial}、ステーション {station}"
"{type} no. {serial}: n = {count}, k = {k}": "{type} 製造番号 {serial}: n = {count}, k = {k}"
"the procedure gave no value for {quantities}": "{quantities} の測定値がありません"
"Made safe and read back in {seconds} s: {roles}.": "{seconds} 秒で安全な状態にし、確認しました：{roles:role}。"
"Left to a newer run: {roles}.": 後から始まった測定に任せました：{roles:role}。
"Worked by hand, so as they were: {roles}.": 手動操作のため、そのままです：{roles:role}。
"{check} Not so: {problem}": "{check:text}不成立：{problem:text}"
"{advice}. ({error})": "{advice:message}（{error:text}）"
"Use {drivers}.": "{drivers:list} を使ってください。"
"Run {number}: {rest}": "測定 {number:number}: {rest:unit}"
"{label} (SIMULATED): {count} files in {folder}": "{label:unit}（SIMULATED：模擬）：{count:number} 個のファイルを {folder} に書き出しました"
"At {frequency}: {value}": "{frequency:number} の値：{value}"
"{kind}: {column}, as written": "{kind:text}：{column:text}、符号はそのまま"
"{kind}: {column}, with its sign reversed": "{kind:text}：{column:text}、符号を反転"
"|{parameter}| in dB": "|{parameter}|（dB）"
"{option} and for {others}": "{option:message}、{others:message}"
"cannot open {address}: {error}. Install a vendor's VISA and set {setting}, or name a Prologix `adapter`":
  "{address} を開けません：{error:own}。メーカーの VISA をインストールして {setting} を設定するか、Prologix の `adapter` を指定してください"
"cannot open {address}: {error}. Install a vendor's VISA and set {setting}, or install pyusb and libusb":
  "{address} を開けません：{error:own}。メーカーの VISA をインストールして {setting} を設定するか、pyusb と libusb をインストールしてください"
"the station {name} is held by another testexec{process}. Wait for it, or stop it with Ctrl-C.":
  ステーション {name} は別の testexec{process:text} が使用中です。終了を待つか、Ctrl-C で止めてください。
"the run {name} is held by another testexec{process}. Wait for it, or stop it with Ctrl-C.":
  測定記録 {name} は別の testexec{process:text} が使用中です。終了を待つか、Ctrl-C で止めてください。
"(process {number})": （プロセス {number:number}）
"'{text}' is out of range": "'{text}' は範囲外です"
"table {number}": 表{number:word}

(SIMULATED): （SIMULATED：模擬）
SIMULATED: 模擬
OVERDUE: 期限切れ
PROBLEM: 異常
ok: 正常
FAIL: 不合格
pass: 合格
fail: 不合格
inconclusive: 判定不能
recorded: 記録
error: エラー
incomplete: 未完了
"no": いいえ
none: なし
horizontal: 水平
vertical: 垂直
see its manual: 取扱説明書を参照してください
the step: ステップ
instrument: 測定器
path: 経路
transducer: トランスデューサ
antenna: アンテナ係数
loss: 損失
gain: 利得
enr: 過剰雑音比
tabs: タブ
semicolons: セミコロン
commas: カンマ
bars: 縦線
spaces: 空白
Is: 変更後
At: 測定点
First: 最初
Last: 最後
Change: 変化
Least: 最小
Mean: 平均
Greatest: 最大
SD: 標準偏差
Fail: 不合格
(margin): (マージン)
