# How the standard is read, where it leaves room. A report prints those of its tests.
- tests: [JEITA-5.5]
  en: The gain is measured as in BLT TV-05. The aperture is a disc of the declared diameter, or else of the type's.
  ja: 利得は BLT TV-05 の方法で測定する。開口面は申告された開口径 (申告がなければ型式の公称径) を直径とする円とする。
- tests: [JEITA-5.6]
  en: The VNA is calibrated at the waveguide flange of its adapter, on the operator's word.
  ja: VNA は変換器の導波管フランジで校正する (作業者の確認による)。
- tests: [JEITA-5.7]
  en: The powered converter is swept at −50 dBm. The reference plane is that of the VNA's calibration.
  ja: 通電したコンバータを −50 dBm で掃引する。基準面は VNA の校正面とする。
- tests: [JEITA-5.9]
  en: A 12 GHz input rises from −80 to −30 dBm in steps of 1 dB. The result is the output at which the gain has fallen by 1 dB.
  ja: 12 GHz の入力を −80 から −30 dBm まで 1 dB ステップで上げ、利得が 1 dB 低下する出力レベルを求める。
- tests: [JEITA-5.14]
  en: With 12 GHz at −60 dBm in, the type's whole IF range is searched, but for 2 MHz to either side of the wanted signal.
  ja: 12 GHz、−60 dBm を入力し、希望信号の ±2 MHz を除く型式の全中間周波数範囲を探索する。
- tests: [JEITA-5.17]
  en: The fundamental of each LO is read, with no input signal.
  ja: 無入力で、各局部発振の基本波を測定する。
- tests: [JEITA-5.19]
  en: The voltage and the current are read at the supply, at 15 V, after the warm-up.
  ja: 15 V でウォームアップした後、電源の電圧と電流を読む。
