words:
  shared: 同時試験
  off_hours: 勤務時間外
