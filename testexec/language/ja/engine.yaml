# The engine: why a run stops, and its event log.

an earlier part was taken again:
  前の部分を測定し直したため
"a check failed: {value}":
  測定系の確認が不成立：{value}
the climatic chamber does not hold {celsius} °C:
  恒温槽が {celsius} °C を保てません
Made safe and read back in {seconds} s:
  "{seconds} 秒で安全な状態にし、確認しました"
Left to a newer run:
  後から始まった測定に任せました
Worked by hand, so as they were:
  手動操作のため、そのままです
The run was killed.:
  測定が強制終了されました。
The guardian cannot be kept running. If this program is killed, the sources will stay on.:
  監視プロセスを動かし続けられません。このプログラムが強制終了されると、信号源と電源はオンのままになります。
an unknown unit:
  不明な供試機
the {role} at {address} is {identity}, which {name} does not drive:
  "{address} の{role:role}は {identity:own} で、ドライバ {name} の対象外です"
the {role} was no. {serials} and is now no. {serial}:
  "{role:role}の製造番号が {serials} から {serial} に変わっています"
a person must switch it off:
  手でオフにする必要があります
"{what} is held by another testexec (process {process}). Wait for it, or stop it with Ctrl-C.":
  "{what:text} は別の testexec（プロセス {process}）が使用中です。終了を待つか、Ctrl-C で止めてください。"
"{what} is held by another testexec. Wait for it, or stop it with Ctrl-C.":
  "{what:text} は別の testexec が使用中です。終了を待つか、Ctrl-C で止めてください。"
the station {name}:
  ステーション {name:word}
worked by hand:
  手動操作
"the webhook failed: {error}":
  Webhook の送信に失敗しました：{error:own}
"the notification command failed: {error}":
  通知コマンドが失敗しました：{error:own}
the climatic chamber left its set point:
  恒温槽が設定値から外れました
"the {role} could not be made safe: {why}":
  "{role:role}を安全な状態にできませんでした：{why:text}"
"`instruments.positioner.faces` has no angle for `{value}`. Add it.":
  "`instruments.positioner.faces` に `{value}` の角度を追加してください。"
bringing the chamber to {celsius} °C, then soaking for {soak}:
  恒温槽を {celsius} °C にし、{soak} 保持します
the set-up would power the unit with nothing on dut.{bare}:
  この接続では、dut.{bare} に何もつながないまま供試機に通電してしまいます
the run was interrupted before its closing check:
  終了時の確認の前に中断されました
the operator went back:
  作業者が前の手順に戻りました
two steps have the key {text}:
  2 つのステップのキーがどちらも {text} です
the run {folder}:
  測定記録 {folder:word}
"the run is unchanged, since the station is not ready: {stop}":
  ステーションの準備ができていないため、測定記録は変更していません：{stop:text}
"{folder} cannot be resumed: its {role} was {identity}, and is now {identity2}. Put that instrument back, or start a new run.":
  "{folder} は再開できません。{role:role}が {identity} から {identity2} に変わっています。元の測定器に戻すか、新しく測定してください。"
stopped by Ctrl-C:
  Ctrl-C により中断しました
"a fault in the program: {error}. The run's event log has the traceback":
  プログラムの不具合：{error:own}。トレースバックは測定記録のイベントログにあります
"{strerror}, then resume the run":
  "{strerror:text}。その後、測定を再開してください"
the run cannot be written ({error}). Free some space, then resume it:
  測定記録を書き込めません（{error:text}）。空き容量を確保してから再開してください
"its files could not be made: {error}":
  ファイルを作成できませんでした：{error:text}
the deadline has passed:
  終了期限を過ぎました
"the {role} at {address} failed {attempt} times: {error}":
  "{role:role}（{address}）が {attempt:number} 回失敗しました：{error:text}"
"the {role} failed {attempt} times: {error}":
  "{role:role}が {attempt:number} 回失敗しました：{error:text}"
"{role}: {error} (attempt {attempt} of {attempts})":
  "{role:role}：{error:text}（{attempts} 回中 {attempt} 回目）"
"the simulator refused {name}: {error}":
  シミュレータが {name} を拒否しました：{error:own}
the simulator at {served} does not answer ({error}). Is `sim serve` up?:
  "{served} のシミュレータが応答しません（{error:own}）。`sim serve` は動いていますか？"
"the simulators cannot be started: {error}.":
  シミュレータを起動できません：{error:own}。
"slip {index} of the station's `simulate` section cannot happen: {problem}.":
  ステーションの `simulate` セクションの {index} 番目のミス（`slips`）は起こせません：{problem:text}。
"it was not armed: {hazard}":
  危険を伴うステップの実行が許可されませんでした{hazard:dropped}
"the {role} failed in a hazardous step, which is never retried: {error}":
  危険を伴うステップで{role:role}が失敗しました。再試行はしません：{error:text}
stopped by {received}:
  "{received:word} により中断しました"
"the {role} failed during a request, which ends the time under power: {error}":
  "依頼への回答待ちの間に{role:role}が失敗したため、連続通電を打ち切りました：{error:text}"
If this run cannot go on, its finished tests stand. Take the others in a new run, and report the two together.:
  この測定を続けられない場合も、終わった試験は有効です。残りを新しく測定し、両方をまとめて報告書にしてください。
Put the unit back on the bench.:
  供試機を測定台に戻してください。
the {role} feeds a burn-in. Declare it as a PowerSupply, so that other tests wait:
  "{role:role}は連続通電に使用中です。ほかの試験が待つように、PowerSupply として宣言してください"
