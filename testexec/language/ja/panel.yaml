"The panel is at {address}":
  "パネルのアドレス：{address:own}"
"Answered at the panel.":
  "パネルから回答されました。"
"--panel {text} is not [HOST:]PORT. Give a port such as 8080, or 192.168.1.20:8080.":
  "--panel {text} は [HOST:]PORT の形式ではありません。8080 や 192.168.1.20:8080 のように指定してください。"
"the panel's port {port} is in use, or is reserved. Give --panel another.":
  "パネルのポート {port} は使用中か、予約されています。--panel に別のポートを指定してください。"
"the panel cannot listen at {host}. Give --panel an address of this PC.":
  "{host} ではパネルを開けません。--panel にこの PC のアドレスを指定してください。"
"The progress cannot be written to {folder}: {strerror}. `status` will not see this work.":
  "進捗を {folder} に書き込めません：{strerror:text}。この作業は `status` に表示されません。"
"it is being measured":
  "測定中です"
"it waits for its turn":
  "順番を待っています"
