# What drivers say of their instruments.

the trace has {count} points, not {points}:
  トレースの点数が {points} ではなく {count} です
the trace holds impossible levels:
  トレースにあり得ないレベルが含まれています
the scan has {levels_dbm} points, not {points}:
  スキャンの点数が {points} ではなく {levels_dbm} です
the scan holds impossible levels:
  スキャンにあり得ないレベルが含まれています
"{parameter} has {pairs} points, not {points}":
  "{parameter} の点数が {points} ではなく {pairs} です"
"{parameter} holds impossible values":
  "{parameter} にあり得ない値が含まれています"
it is tuned to {center} Hz, not {center_hz}:
  同調周波数が {center_hz} Hz ではなく {center} Hz です
it marks the trace as uncalibrated. Align it, or allow a slower sweep:
  トレースが未校正（UNCAL）と表示されています。アライメントを実行するか、掃引を遅くしてください
the traces differ in length:
  トレースの長さが一致しません
it was retuned to {center} Hz while it counted:
  計数中に同調周波数が {center} Hz に変更されました
it is set to its native language. Choose SCPI under System Config:
  リモート言語が Native になっています。System Config で SCPI を選んでください
"{name} has no CISPR filter or detector, and at most {max_points} points":
  "{name} には CISPR のフィルタと検波器がなく、点数は最大 {max_points} です"
the only average detector of {name} is RMS:
  "{name} の平均値検波は RMS だけです"
the identity {identity} is garbled:
  識別情報 {identity:own} が文字化けしています
the reply {reply} is not a block:
  応答 {reply:own} はブロックデータではありません
a block does not end where its header says:
  ブロックデータの長さがヘッダと一致しません
expected a number, got {reply}:
  数値ではない応答 {reply:own} を受け取りました
expected a whole number, got {reply}:
  整数ではない応答 {reply:own} を受け取りました
"{command} was refused: {reply}":
  "{command} が拒否されました：{reply:own}"
"{command} was not acknowledged":
  "{command} に確認応答がありません"
MON? was answered with {fields}:
  MON? への応答が {fields:own} でした
the chamber has raised an alarm:
  恒温槽が警報を出しています
the chamber has stopped:
  恒温槽が停止しています
the set point of {query} has been changed from {wanted} to {set_point}:
  "{query} の設定値が {wanted} から {set_point} に変更されています"
the chamber is still running:
  恒温槽がまだ運転中です
settings lost:
  設定の消失
will not stop:
  停止しない
moving the wrong way:
  逆方向に動いている
hard limit:
  ハードリミット
polarization limit:
  偏波のリミット
link lost:
  通信断
an unknown command:
  不明なコマンド
a position above its limit:
  上限を超える位置
a position below its limit:
  下限を下回る位置
no device at that slot and port:
  そのスロットとポートに機器がない
"give the card's slot and port, such as `device: 6A`":
  "カードのスロットとポートを `device: 6A` のように指定してください"
"the controller answers {reply}: {refusal}":
  コントローラの応答は {reply} です：{refusal:text}
"{command} was answered with {reply}":
  "{command} への応答が {reply:own} でした"
the controller allows {low} to {high} {unit}, but the station's `travel` is {travel} to {travel2}. Correct one of them:
  コントローラの可動範囲は {low}～{high} {unit} ですが、ステーションの `travel` は {travel}～{travel2} です。どちらかを直してください
"the controller reports: {value}":
  コントローラからの報告：{value:items}
the turntable is in continuous mode, where it ignores its limits and can wind the cables. Set the controller to non-continuous:
  回転台が連続回転モードです。リミットが効かず、ケーブルを巻き込むおそれがあります。コントローラを非連続モードにしてください
the slide has not been homed since it was switched on. Clear its track and home it:
  走行台は電源投入後に原点復帰していません。走行路の障害物を除き、原点復帰させてください
"{level_dbm} dBm is above the generator's limit of {ceiling} dBm":
  "{level_dbm:number} dBm は信号発生器の上限 {ceiling} dBm を超えています"
"it cannot load the waveform {name}, which must be stored in it: {error}":
  波形 {name} を読み込めません。本体に保存しておく必要があります：{error:text}
a waveform's name may hold letters, digits and _ . + - only, not {name}:
  波形名に使えるのは英数字と _ . + - だけです。{name} は使えません
it has been changed to measure {function}:
  測定機能が {function} に変更されています
a DC supply cannot give AC:
  直流電源は交流を出力できません
the oscilloscope has no channel {channel}:
  オシロスコープにチャンネル {channel} はありません
a waveform's name has at most {longest_name} characters here, and {waveform} has more:
  この機種の波形名は {longest_name} 文字までですが、{waveform} はそれを超えています
its ENR table is not the one that was sent:
  本体の ENR 表が、送信した表と一致しません
the attenuator takes whole decibels from 0 to {most_db}, not {decibels}:
  減衰器に設定できるのは 0～{most_db} dB の整数です。{decibels} は設定できません
CISPR filters and detectors:
  CISPR のフィルタと検波器
attenuation in 2 dB steps (on an EXA or CXA):
  2 dB ステップの減衰器（EXA と CXA の場合）
the preamplifier:
  プリアンプ
this source is driven as an AC source only:
  この電源は交流電源としてのみ制御できます
"{volts} V is outside the driver's limit of {most_volts} V":
  "{volts:number} V はドライバの上限 {most_volts} V の範囲外です"
no test has ended:
  終了した試験がありません
"the test did not run to a result: {reply}":
  試験の結果が出ませんでした：{reply:own}
it applied {reached_v} V for {held_s} s, not {volts} V for {seconds} s:
  印加は {volts} V、{seconds} 秒間のはずですが、{reached_v} V、{held_s} 秒間でした
it reports a pass after {elapsed_s} s of a test of {seconds} s:
  "{seconds} 秒間の試験なのに、{elapsed_s} 秒で合格と報告されました"
its result is of test {fields}, not of test {number_before}:
  結果が試験番号 {number_before} ではなく {fields} のものです
the test does not end:
  試験が終了しません
the test did not start:
  試験が開始されませんでした
high voltage is still present after TEST:ABOR, ABOR and *RST:
  TEST:ABOR、ABOR、*RST の後も高電圧が残っています
the last exchange broke off:
  直前の通信が途中で切れました
the reply {reply} is not ASCII:
  応答 {reply:own} は ASCII ではありません
bad syntax:
  構文の誤り
a value out of range:
  範囲外の値
a dead or absent device:
  機器が応答しないか未接続
a loss of power:
  電源断
"give the axis's address in the controller, such as `device: 1`":
  "コントローラ内の軸のアドレスを `device: 1` のように指定してください"
the controller answers {command} with {error}:
  "{command} に対するコントローラの応答は {error:text} です"
"say how far it may move, such as `travel: 0 to 360 deg`":
  "可動範囲を `travel: 0 to 360 deg` のように指定してください"
"say how far it may move, such as `travel: 1 to 4 m`":
  "可動範囲を `travel: 1 to 4 m` のように指定してください"
"{position} {unit} is outside the station's travel of {low} to {high}":
  "{position:number} {unit} はステーションの可動範囲 {low}～{high} の外です"
the move to {target} {unit} did not end in time:
  "{target} {unit} への移動が時間内に終わりませんでした"
it stands at {position} {unit}, not at {target}:
  位置が {target} ではなく {position} {unit} です
it does not stop:
  停止しません
the antenna is not {wanted}:
  アンテナが{wanted:text}偏波になっていません
"cannot open {address}: {error}{address2}":
  "{address} を開けません：{error:own}{address2}"
". Install a vendor's VISA and set `visa_library: \"@ivi\"`, or name a Prologix `adapter`":
  "。メーカーの VISA をインストールして `visa_library: \"@ivi\"` を設定するか、Prologix の `adapter` を指定してください"
". Install a vendor's VISA and set `visa_library: \"@ivi\"`, or install pyusb and libusb":
  "。メーカーの VISA をインストールして `visa_library: \"@ivi\"` を設定するか、pyusb と libusb をインストールしてください"
write `lowest_dbm` as a bare number, such as -30:
  "`lowest_dbm` は -30 のように単位なしの数値で書いてください"
"`lisn` is one of {lisns}. Leave it out if a person switches the line":
  "`lisn` は {lisns} のいずれかです。相を手で切り替える場合は省いてください"
the station names no `lisn` among the receiver's options:
  ステーションの測定用受信機のオプションに `lisn` がありません
the sensor asks to be zeroed:
  センサのゼロ調整が必要です
"the sensor marks its reading as corrupt: {errors}":
  センサが測定値を異常と報告しています：{errors:own}
the ISDB-T coder:
  ISDB-T コーダ
a block of {block} bytes does not hold whole numbers:
  "{block} バイトのブロックデータは、数値の個数が整数になりません"
it sets {header} to {reply}, not {known}:
  "{header} が {known} ではなく {reply} に設定されました"
"{header} was {was}, and has been changed to {reply}":
  "{header} が {was} から {reply} に変更されています"
"no data for {commands}: {errors}":
  "{commands} のデータがありません：{errors:own}"
it has restarted (after {value}):
  測定器が再起動しました（{value:text} の後）
"{errors} (after {value})":
  "{errors:own}（{value:text} の後）"
the reply {reply} does not fit {commands}:
  応答 {reply:own} が {commands} に対応していません
an error flag with an empty error queue:
  エラーフラグが立っていますが、エラーキューは空です
"{header}? answers {state} after {header2} OFF":
  "{header2} OFF の後も、{header}? の応答が {state} です"
the output went off by itself:
  出力がひとりでにオフになりました
the output went on by itself:
  出力がひとりでにオンになりました
"the switch did not follow: its channels read {reply}":
  切替器が指示どおりに動きませんでした。チャンネルの状態は {reply:own} です
give `ports` as 2 or 4:
  "`ports` には 2 または 4 を指定してください"
"{level_dbm} dBm is above the VNA's limit of {ceiling} dBm":
  "{level_dbm:number} dBm はネットワークアナライザの上限 {ceiling} dBm を超えています"
the VNA sweeps 2 to {max_points} points, not {points}:
  ネットワークアナライザの掃引点数は 2～{max_points} です。{points} は設定できません
the VNA does not tell its stimulus:
  ネットワークアナライザから掃引条件を読み取れません
the time-domain scan (without it, a search down to 1 Hz takes hours):
  タイムドメインスキャン（ない場合、1 Hz までの探索に数時間かかります）
the time-domain scan has {points} points, not one each {step_hz} Hz:
  タイムドメインスキャンの点数は {points} で、{step_hz} Hz ごとに 1 点ではありません
