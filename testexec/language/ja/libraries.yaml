# Messages of pydantic, click, PyYAML and the operating system.

Input should be greater than {gt}:
  "{gt:number} より大きい値にしてください"
Input should be greater than or equal to {ge}:
  "{ge:number} 以上にしてください"
Input should be less than {lt}:
  "{lt:number} 未満にしてください"
Input should be less than or equal to {le}:
  "{le:number} 以下にしてください"
Input should be a finite number:
  有限の数値にしてください
String should match pattern '{pattern}':
  パターン '{pattern}' に合う文字列にしてください
Input should be {expected}:
  "{expected:list} のいずれかにしてください"
Input should be a valid list:
  "`[a, b]` のようなリストにしてください"
Input should be a valid tuple:
  "`[a, b]` のようなリストにしてください"
Input should be a valid boolean:
  true または false にしてください
Input should be a valid boolean, unable to interpret input:
  true または false にしてください
Input should be a valid integer:
  整数にしてください
Input should be a valid integer, unable to parse string as an integer:
  整数にしてください
Input should be a valid number:
  数値にしてください
Input should be a valid number, unable to parse string as a number:
  数値にしてください

"Missing argument {name}.": 引数 {name} を指定してください。
"Missing option {name}.": オプション {name} を指定してください。
Missing command.: コマンドを指定してください。
"No such command {name}.": コマンド {name:word} はありません。
"No such option: {name}": オプション {name:word} はありません
"No such option {name}.": オプション {name:word} はありません。
"No such option: {name} (Possible options: {others})": オプション {name:word} はありません（候補：{others}）
"(Did you mean one of: {others}?)": （候補：{others}）
"Option {name} requires an argument.": オプション {name} には値が必要です。
"Option {name} does not take a value.": オプション {name} に値は指定できません。
"Got unexpected extra argument ({words})": 余分な引数があります（{words}）
"Got unexpected extra arguments ({words})": 余分な引数があります（{words}）
"Got unexpected extra argument(s) ({words})": 余分な引数があります（{words}）
"Invalid value for {name}: {problem}": "{name} の値が正しくありません：{problem:text}"
"Value error, {value} is not one of {choices}.": "{value} は {choices} のいずれでもありません。"
"{value} is not one of {choices}.": "{value} は {choices} のいずれでもありません。"
"{value} is not a valid float.": "{value} は数値ではありません。"
"{value} is not a valid integer.": "{value} は整数ではありません。"
"{value} is not a valid int.": "{value} は整数ではありません。"
"Usage: {usage}": 使い方：{usage:own}
"Try {command} for help.": 使い方は {command} で表示できます。
"Error: {message}": エラー：{message:text}

"{container} should have at least {least} item after validation, not {count}": "{container:word} の項目が {count} 個です。{least} 個以上にしてください"
"{container} should have at least {least} items after validation, not {count}": "{container:word} の項目が {count} 個です。{least} 個以上にしてください"
"{container} should have at most {most} items after validation, not {count}": "{container:word} の項目が {count} 個です。{most} 個以下にしてください"
"String should have at least {least} character": "{least} 文字以上にしてください"
"String should have at most {most} characters": "{most} 文字以下にしてください"

mapping values are not allowed in this context: ここにはコロンを書けません
found character that cannot start any token: 先頭に使えない文字があります
found a tab character that violates indentation: 字下げにタブがあります
found unexpected end of stream: 途中でファイルが終わっています
found unknown escape character: 不明なエスケープ文字があります
found undefined alias: 未定義のエイリアスがあります
did not find expected key: キーがあるはずの位置にありません
did not find expected node content: 値があるはずの位置にありません
"did not find expected {signs}": "{signs:list} がありません"
"could not find expected {sign}": "{sign} がありません"

No such file or directory: ファイルまたはフォルダがありません
Permission denied: アクセス権がありません
Is a directory: フォルダです
Not a directory: フォルダではありません
File exists: 同じ名前のファイルがあります
File name too long: ファイル名が長すぎます
No space left on device: ディスクの空き容量がありません
Read-only file system: 読み取り専用の場所です
database or disk is full: ディスクの空き容量がありません
file is not a database: データベースのファイルではありません
