Requests: 依頼数
"It makes {actions} requests, which --json lists. The first:":
  作業者への依頼は {actions} 件です（一覧は --json）。最初の依頼：
"The tests' own timing forces these requests outside the working hours:":
  試験の時間規定のため、次の依頼は勤務時間外になります：
The last request ends at {leave}.:
  最後の依頼は {leave} に終わります。
"`keep_on` needs a set-up with a supply":
  "`keep_on` には電源のあるセットアップが必要です"
the supply has failed, so the time under power starts again:
  電源に異常があったため、通電時間を最初から数え直します
the units draw less than they did one by one, so one of them is off:
  合計電流が個別に測った電流の和より小さく、供試機のどれかが切れています
"a procedure that calls `keep_on` can share only a burn-in":
  "`keep_on` を呼ぶ試験が共有できるのは burn-in だけです"
waiting for a person until {until}:
  "{until} まで作業者を待ちます"
"The first set-up was made beforehand, and is taken on the user's word.":
  最初の準備は済んでいるとの申告により、確認せずに進めます。
Put the units on the distribution board.:
  供試機を分電タップに接続してください。
"`{word}` is not a day of the week. Write them as in `Mon-Fri` or `[Mon, Wed]`":
  "`{word}` は曜日ではありません。`月-金` や `[月, 水]` のように書いてください"
"`{item}` is not half an hour or more of one day. Write it as in `9:00-17:00`":
  "`{item}` は同じ日の 30 分以上の時間帯ではありません。`9:00-17:00` のように書いてください"
"`{item}` does not begin after the hours before it. Join them, or put them in order":
  "`{item}` が前の時間帯より後に始まっていません。まとめるか、順に並べてください"
"`{item}` must run forwards, for at most a year. Correct its dates":
  "`{item}` は 1 年以内で、早い日付を先に書く必要があります。日付を直してください"
"give either the number of `units` on one supply, or the `slots` that wait together, each once":
  "1 台の電源につなぐ台数 `units` か、一緒に待つ `slots`（重複なし）のどちらかを書いてください"
"this does not say how many units can share a {name}. Give `units` for a burn-in, and `slots` for the others.":
  "{name} を共有できる台数がわかりません。burn-in には `units` を、それ以外には `slots` を書いてください。"
"a slot that is `shared` has no `paths` of its own. Remove them.":
  "`shared` のスロットは独自の `paths` を持てません。削除してください。"
a path closes one of these channels too. Give the slot its own.:
  このチャンネルは経路でも使われています。スロット専用のチャンネルにしてください。
"on the {role} together: {units}":
  "{role:role}を共用して通電：{units}"
"in slots together: {units}":
  "スロットで同時に試験：{units}"
"`slots` in the station, and a `slot` for each job, would spare {count} visits to change the unit.":
  "ステーションに `slots`、各ジョブに `slot` があれば、供試機の交換 {count} 回が不要になります。"
"A `switch`, with `close` on the paths, could spare up to {count} visits to move cables.":
  "`switch` と経路の `close` があれば、ケーブルのつなぎ替えを最大 {count} 回減らせます。"
"A `positioner` would spare turning the unit by hand {count} times.":
  "`positioner` があれば、供試機の向きの変更 {count} 回が不要になります。"
"A mast with a `polarizer` would spare turning the antenna {count} times.":
  "`polarizer` 付きのマストがあれば、偏波の切替 {count} 回が不要になります。"
"Knobs are set {count} times. In a slot, `prepared` spares those that stay at one setting.":
  "調整器の設定は {count} 回です。スロットでは、動かさない調整器を `prepared` で省けます。"
"With `{name}` under the station's `shared`, the {count} units could wait through {procedure} together.":
  "ステーションの `shared` に `{name}` があれば、{count} 台が {procedure} の待ち時間を共有できます。"
A driver for the {role} would spare {count} requests.:
  "{role:role}にドライバがあれば、依頼 {count} 件が不要になります。"
rehearsing on the simulator, for the timetable:
  予定表を作るため、シミュレータで予行しています
Units: 供試機
