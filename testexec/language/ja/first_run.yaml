# Setting a station up: init, check and sim serve.

"Fill in whatever is blank or says FILL IN. `testexec check` lists what is left.":
  "空欄または FILL IN の箇所を埋めてください。残りは `testexec check` が一覧にします。"
"A shipped station keeps the baseline that it came with. For one of your own, `include` it in a station file.":
  "同梱のステーションのベースラインは書き換えません。自分のベースラインを残すには、ステーションファイルで `include` してください。"
"To try a station of your own on it: testexec init --served {station_out}":
  "これを相手に自分のステーションを試すには：testexec init --served {station_out:own}"
"The calibration of {name} was due on {due}.":
  "{name:role}の校正期限（{due}）が過ぎています。"
"Not {ids}: the station has no {names}.":
  "{ids} は実行できません：ステーションに {names:role} がありません。"
"These are simulated instruments, whose bench follows no person. Write the station with `testexec init --served`.":
  "これはシミュレータの測定器で、人の操作には追従しません。ステーションは `testexec init --served` で作成してください。"
"The station has no baseline yet. With the bench sound and empty, run `testexec baseline`.":
  "このステーションにはまだベースラインがありません。測定系が正常で供試機のない状態で `testexec baseline` を実行してください。"
"{option}: write {each} as NAME=VALUE. `testexec init -h` has examples.":
  "{option:word}：{each:own} は「名前=値」の形で書いてください。例は `testexec init -h` にあります。"
"there is no ./dut.yaml. Give --dut FILE, or write one with `testexec init`.":
  "./dut.yaml がありません。--dut FILE を指定するか、`testexec init` で作成してください。"
"this table is of a simulated bench, and the station is real. Give your own calibration.":
  "この表はシミュレータのもので、ステーションは実機です。お手元の校正値を指定してください。"
"this table is not filled in yet. Put your own calibration's figures in it.":
  "この表は未記入です。お手元の校正値を入れてください。"
"{name} is neither a file nor a station that ships. {cure}":
  "{name:own} というファイルも同梱のステーションもありません。{cure:text}"
"`{name}` is not filled in yet. Give your own bench's.":
  "`{name}` が未記入です。お使いの測定系の値を書いてください。"
"`serial` is missing. Add it.":
  "`serial` がありません。追加してください。"
"`init` has no use for `{key}`. {nearest}":
  "`init` に `{key:own}` という項目はありません。{nearest:text}"
"this holds a character that cannot be printed. Type it again.":
  "表示できない文字が含まれています。入力し直してください。"
"{typed} is not one of the choices. {nearest}":
  "{typed:own} は選択肢にありません。{nearest:text}"
"the bench cannot do without this. Give it, or leave it to be filled in later.":
  "この項目は省けません。値を入れるか、あとで記入する欄として残してください。"
"the station has no {lacking}.":
  "ステーションに {lacking:role} がありません。"
"the unit's type is empty. Give one, such as SH-UF-1.":
  "供試機の型式が空です。SH-UF-1 のように指定してください。"
"Not used, since these files have no place for it: {unused}":
  "作成するファイルに該当する欄がないため、使いませんでした：{unused:own}"
"{folder} is there already, and stays as it is.":
  "{folder:own} はすでにあるため、そのままにします。"
"this file was not written by `sim serve`. Give the one that it names as it starts.":
  "このファイルは `sim serve` が書いたものではありません。起動時に表示されるファイルを指定してください。"
"{test} is left out: {reason}":
  "{test:word} は除きます：{reason:text}"
"none of these tests can be made with what the lab has, so nothing was written.":
  "お持ちの機器ではどの試験も行えないため、何も作成しませんでした。"
"no station ships for a {kind}. Name the nearest with --bench.":
  "{kind} 用の同梱ステーションはありません。最も近いものを --bench で指定してください。"
"No test of a {type} is made on {name} alone, so all of that bench is written.":
  "{name} だけで行える {type} の試験はないため、その測定系の全体を書き出します。"
