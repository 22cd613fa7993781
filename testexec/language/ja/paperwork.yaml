"--template is for a Word file. Give --format docx, or leave --template out.":
  "--template は Word ファイル用です。--format docx を指定するか、--template を外してください。"
"{path} is a copy of another of these runs, which counts once.":
  "{path} はほかの測定のコピーです。1 回として数えます。"
"a table of measurements has no forms. Give --format pdf, or leave --forms out.":
  "測定値の一覧表には様式がありません。--format pdf を指定するか、--forms を外してください。"
"the picture {name} is larger than {largest_file} MB. Save a smaller copy.":
  "画像 {name} が {largest_file} MB を超えています。小さくして保存し直してください。"
"the picture {name} has more than {most_pixels} million pixels. Save a smaller copy.":
  "画像 {name} が {most_pixels} メガピクセルを超えています。小さくして保存し直してください。"
"{name} is broken, or is no picture. Save it again as JPEG or PNG.":
  "{name} は壊れているか、画像ではありません。JPEG か PNG で保存し直してください。"
"with {name}, the pictures come to more than {largest_together} MB. Save smaller copies.":
  "{name} を加えると、画像の合計が {largest_together} MB を超えます。小さくして保存し直してください。"
"give one --caption for each --picture, in the same order. --caption \"\" leaves one without.":
  "--caption は --picture ごとに一つ、同じ順に指定してください。説明を付けない画像には --caption \"\" とします。"
"--test says which test a --picture or a --remark belongs to. Give one of them.":
  "--test は --picture や --remark がどの試験のものかを示します。どちらかを指定してください。"
"--test: none of these runs holds {test}. Name its run too, or leave --test out.":
  "--test：指定した測定に {test} はありません。その測定も指定するか、--test を外してください。"
"--statement: `{text}` is not SUBJECT=TEXT. Write it as in --statement \"Picture=Colour bars\".":
  "--statement：`{text}` は「項目=内容」の形ではありません。--statement \"画像=カラーバー\" のように書いてください。"
"What was added cannot be kept beside {path}: {strerror}. Give it again next time.":
  "追加した内容を {path} の隣に保存できません：{strerror:text}。次回も指定してください。"
"the report would replace its template. Give --out another name.":
  "成績書がテンプレートを上書きしてしまいます。--out に別の名前を指定してください。"
"this unpacks to more than {largest_unpacked} MB. Make its pictures smaller.":
  "展開すると {largest_unpacked} MB を超えます。中の画像を小さくしてください。"
"this is no Word file. Save it as .docx or .dotx, with no password or macro.":
  "Word ファイルではありません。パスワードとマクロなしの .docx か .dotx で保存してください。"
"the field `report` is in a table, a box or a header. Put it in the text.":
  "差し込み項目 `report` が表、テキストボックス、またはヘッダーの中にあります。本文に置いてください。"
"a report has no field `{name}`. {cure}":
  "差し込み項目 `{name}` はありません。{cure:text}"
