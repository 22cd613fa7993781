# What `driver: manual` asks of a person: the docstrings of the roles' methods.

Set the attenuation to {decibels} dB.:
  減衰量を {decibels} dB に設定してください。
"Set {celsius} °C and a relative humidity of {humidity_percent} % (None: not controlled), and start.":
  温度 {celsius} °C、相対湿度 {humidity_percent} %（None は制御なし）に設定し、運転を開始してください。
Read the temperature in °C.:
  温度を °C で読み取ってください。
Read the relative humidity in %.:
  相対湿度を % で読み取ってください。
Count the signal near {expected_hz} Hz to {resolution_hz} Hz or finer, and read it in Hz.:
  "{expected_hz} Hz 付近の信号を分解能 {resolution_hz} Hz 以下で計数し、Hz で読み取ってください。"
Is the counter running from the external frequency reference?:
  カウンタは外部基準周波数で動作していますか？
Set an unmodulated carrier of {frequency_hz} Hz at {level_dbm} dBm, and switch the output on.:
  "{frequency_hz} Hz、{level_dbm} dBm の無変調搬送波を設定し、出力をオンにしてください。"
Set {frequency_hz} Hz at {level_dbm} dBm with {depth_percent} % AM at {rate_hz} Hz; output on.:
  "{frequency_hz} Hz、{level_dbm} dBm、AM 変調度 {depth_percent} %、変調周波数 {rate_hz} Hz に設定し、出力をオンにしてください。"
Switch the output off.:
  出力をオフにしてください。
Play the stored waveform {waveform} about {frequency_hz} Hz, at {level_dbm} dBm in all; output on.:
  保存済みの波形 {waveform} を中心周波数 {frequency_hz} Hz、総電力 {level_dbm} dBm で再生し、出力をオンにしてください。
Start an insulation test at {volts} V DC for {seconds} s.:
  直流 {volts} V、{seconds} 秒間の絶縁抵抗試験を開始してください。
Wait for the end, and read the resistance in MΩ; if it is over range, give the top of the range.:
  終了を待ち、抵抗を MΩ で読み取ってください。オーバーレンジの場合はレンジの上限を入力してください。
Start a withstand test at {volts} V, {hertz} Hz for {seconds} s, with the trip at {trip_ma} mA.:
  "{volts} V、{hertz} Hz、{seconds} 秒間、遮断電流 {trip_ma} mA で耐電圧試験を開始してください。"
Wait for the end, and read the current in mA.:
  終了を待ち、電流を mA で読み取ってください。
Did the tester trip before the time was up?:
  試験時間が終わる前に試験器が遮断しましたか？
Press STOP, and wait until the high-voltage lamp is out.:
  STOP を押し、高電圧ランプが消えるまで待ってください。
Set ISDB-T (mode 3, 13 segments, 64QAM, 7/8, guard 126 µs) at {frequency_hz} Hz, {level_dbm} dBm; output on.:
  ISDB-T（モード 3、13 セグメント、64QAM、7/8、ガードインターバル 126 µs）を {frequency_hz} Hz、{level_dbm} dBm に設定し、出力をオンにしてください。
Move to {position}.:
  "{position} に動かしてください。"
Wait until the move has ended where it should.:
  所定の位置で止まるまで待ってください。
Read the position.:
  位置を読み取ってください。
Turn the antenna to {polarization}.:
  アンテナを{polarization:text}偏波にしてください。
Read the DC voltage in V.:
  直流電圧を V で読み取ってください。
Read the resistance in Ω.:
  抵抗を Ω で読み取ってください。
Switch the noise source on.:
  ノイズソースをオンにしてください。
Switch the noise source off.:
  ノイズソースをオフにしてください。
Show {window_s} s of channel {channel}, AC coupled and filling the screen. Read its peak-to-peak value in V.:
  チャンネル {channel} を AC 結合にし、{window_s} 秒間の波形を画面いっぱいに表示してください。p-p 値を V で読み取ってください。
With no signal at the sensor, zero the meter.:
  センサに信号を加えない状態で、ゼロ調整をしてください。
Set the sensor's correction for {frequency_hz} Hz, and read the mean power in dBm.:
  センサの補正周波数を {frequency_hz} Hz に設定し、平均電力を dBm で読み取ってください。
Connect a line of the artificial mains network that the station names under `options.lisn`.:
  ステーションの `options.lisn` に指定した擬似電源回路網の相を接続してください。
Set {volts} V at {hertz} Hz (0 is DC), limit the current to {limit_a} A, and switch the output on.:
  "{volts} V、{hertz} Hz（0 は直流）、電流制限 {limit_a} A に設定し、出力をオンにしてください。"
Read the output voltage in V.:
  出力電圧を V で読み取ってください。
Read the output current in A.:
  出力電流を A で読み取ってください。
Close the channels `closed`, after opening the others of `among`, and read the result back.:
  "`among` のほかのチャンネルを開いてから `closed` のチャンネルを閉じ、状態を確認してください。"
