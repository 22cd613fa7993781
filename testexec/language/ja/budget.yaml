At the outlet: テレビ端子出力
Value: 値
"give a level for FM, UHF or IF, such as `UHF: 75 dBuV`. A `dish` stands in place of IF":
  "`UHF: 75 dBuV` のように FM、UHF、IF のレベルを書いてください。`dish` は IF の代わりです"
give one of type, run, cable and loss:
  type、run、cable、loss のどれか 1 つを書いてください
"give a `cable` with its `length`, as in {cable: S-5C-FB, length: 12 m}":
  "`cable` と `length` は {cable: S-5C-FB, length: 12 m} のように組で書いてください"
"no service of the `antenna` lies under this frequency. Raise it.":
  "この周波数以下には `antenna` の信号がありません。値を上げてください。"
"this element has no `{key}`. Remove it.":
  "この機器に `{key}` はありません。削除してください。"
"{name} is neither a booster nor a passive unit. Give its level under `antenna`.":
  "{name} はブースタでも受動機器でもありません。そのレベルを `antenna` に書いてください。"
the annex has no cable {cable}. {nearest}:
  付属書にケーブル {cable} はありません。{nearest:text}
these runs are of several units. Give one run, or a folder of one unit's.:
  複数の供試機の測定が含まれています。1 件の測定か、1 台分のフォルダを指定してください。
its {procedure} has no verdict, so its values cannot be used. Test it again.:
  "{procedure} の判定がないため、その値は使えません。試験をやり直してください。"
"no whole run here has measured {quantities}. Test the unit, or give its `type`.":
  "{quantities} を測定した完全な測定がありません。試験するか、`type` を指定してください。"
"{name} does not carry {hz}. Choose another type, lower `up_to`, or leave the service out.":
  "{name} は {hz} を伝送しません。型式を変えるか、`up_to` を下げるか、その帯域を除いてください。"
"{name} has no port `{port}`. Choose the other.":
  "{name} に端子 `{port}` はありません。もう一方を指定してください。"
"the run has no value at {hz}. Test the unit, or give its `type`.":
  "この測定には {hz} の値がありません。試験するか、`type` を指定してください。"
a type is sure to have only its standard gain. Give 0 dB or less.:
  型式で保証されるのは標準利得までです。0 dB 以下にしてください。
