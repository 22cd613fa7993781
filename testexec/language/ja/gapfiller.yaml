it is tested as stand-alone. Remove `cable`.:
  接続しない場合として試験します。`cable` を削除してください。
