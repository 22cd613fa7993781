words:
  input transmitter: 送信装置入力端
