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
