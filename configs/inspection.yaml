# The checklist of BLE-TV-INSPECTION, by kind of unit. Each question is met by "yes". `clause` is in BLE TV:2018 part II,
# unless `part` says otherwise. `types`, `but`, `forms`, `switch` and `tilt` narrow an item to some of a kind.
# The limits of dimensions are in limits/.
terrestrial-antenna:
  - name: parts
    part: I
    clause: 3, table 2
    en: Has it its elements, their brackets, the feed, the arm, the arm's stay, and its screws and other hardware?
    ja: 素子、素子支持物、給電部、アーム、アーム支持物、ビス・ボルト等金具類がすべてありますか。
  - name: assembly
    clause: 1.1 a) 2)
    en: Is it easy to assemble firmly, to mount, and to fit the cable to?
    ja: 組立て、支持桿への取付け、ケーブルの取付けは確実かつ容易ですか。
  - name: mast
    clause: 1.1 a) 2) ③
    en: Does it fit masts from 38 to 60.5 mm in diameter?
    ja: 直径 38～60.5 mm の支持桿に取り付けられますか。
  - &corrosion
    name: corrosion
    clause: "1.3"
    en: Are unlike metals that rain can reach protected from contact corrosion?
    ja: 雨のかかる異種金属の接触部に腐食対策がありますか。

dish:
  - name: parts
    part: I
    clause: 3, table 2
    en: Has it its reflector, converter, support, pointing mechanism, and its screws and other hardware?
    ja: 反射鏡、コンバータ、支持物、方向調整機構、ビス・ボルト等金具類がすべてありますか。
  - name: rain
    clause: 1.1 b) 4), 5) ①
    en: Do the feed, the ends of its tubes and the converter keep rain out?
    ja: 給電部、管端末、コンバータは雨水が入らない構造ですか。
  - name: dust
    clause: 1.1 b) 5) ①
    en: Does the converter's housing keep dust out?
    ja: コンバータの筐体は塵埃が入りにくい構造ですか。
  - name: climate
    clause: 1.1 b) 5) ②
    en: Does the maker's evidence show that the converter works from −30 to 50 °C at 20 to 90 % humidity?
    ja: コンバータが −30～50 °C、湿度 20～90 % で動作することを資料で確認できますか。
  - name: connectors
    clause: 1.1 b) 5) ③
    en: Is the IF output an F connector to JEITA RC-5223C (C15) or its equal, with both conductors held firmly?
    ja: IF 出力は JEITA RC-5223C（C15 形）又は同等の F 型接栓で、両導体を確実に接続できますか。
  - name: converter
    clause: 1.1 b) 6)
    en: Can the converter be replaced?
    ja: コンバータは交換できますか。
  - name: assembly
    clause: 1.1 b) 7)
    en: Is it easy to assemble firmly, to mount, and to fit the cable to?
    ja: 組立て、支持桿への取付け、ケーブルの取付けは確実かつ容易ですか。
  - name: mast
    clause: 1.1 b) 7) ③
    en: Does it fit masts from 76.3 to 89.1 mm in diameter?
    ja: 直径 76.3～89.1 mm の支持桿に取り付けられますか。
  - *corrosion

booster:
  - name: parts
    part: I
    clause: 3, table 2
    en: Has it its housing, circuits, cable terminals, mains plug and cord, and its screws and other hardware?
    ja: 筐体、内部部品・回路、ケーブル接続端子、電源プラグ・電源ケーブル、ビス・ボルト等金具類がすべてありますか。
  - name: housing
    clause: 1.1 c) 2)
    en: Is the housing made for an indoor wall, and has it a functional earth terminal?
    ja: 筐体は屋内の壁取付け型で、機能アース端子がありますか。
  - name: lamp
    clause: 1.1 c) 3) ①
    en: Is there a power lamp where it can be seen?
    ja: 見える位置に電源表示灯がありますか。
  - name: overcurrent
    clause: 1.1 c) 3) ②
    en: Is the mains input protected from overcurrent? A fuse must survive TV-20, or be easy to change with a spare on the housing.
    ja: AC100V 側に過電流保護がありますか。ヒューズは TV-20 で溶断しないか、交換が容易で予備が筐体に付いていること。
  - name: converter_supply
    clause: 1.1 c) 3) ③
    but: [CATV-T1E, CATV-1E, SH-P1]
    en: Can the 15 V at the IF input be switched on and off, and does it cut back on a short and recover by itself?
    ja: IF 入力の DC15V は入切でき、短絡時に自動で停止又は抑制され、自動で復帰しますか。
  - name: connectors
    clause: 1.1 c) 4) ①
    en: Are the cable terminals F connectors that hold both conductors firmly?
    ja: ケーブル接続端子は F 型接栓で、両導体を確実に接続できますか。
  - name: c15
    clause: 1.1 c) 4) ②
    but: [CATV-T1E, CATV-1E]
    en: Do the connectors meet JEITA RC-5223C (C15), or equal it electrically?
    ja: 接栓は JEITA RC-5223C（C15 形）に適合、又は同等の電気的特性ですか。
  - name: ports
    clause: 1.1 c) 5) ①
    types: [CATV-T1E, CATV-1E, SH-P1]
    en: Is there one input and one output for all bands?
    ja: 全帯域に対し入力 1 端子、出力 1 端子ですか。
  - name: ports
    clause: 1.1 c) 5) ①
    types: [CS・BS-1WE, SH-1]
    en: Is there one output, and an input for the IF apart from the one or two for the bands below it?
    ja: 出力は 1 端子で、IF 入力がそれ以下の帯域の入力（1 又は 2 端子）と独立していますか。
  - name: ports
    clause: 1.1 c) 5) ①
    but: [CATV-T1E, CATV-1E, SH-P1, CS・BS-1WE, SH-1]
    en: Is there one output, an input for the IF apart from the other bands', and can one input be switched to take all bands?
    ja: 出力は 1 端子で、IF 入力が他の帯域と独立し、いずれかの入力を混合入力に切り換えられますか。
  - name: monitor
    clause: 1.1 c) 5) ②
    en: Is there a monitor output that serves with the output cable in place?
    ja: 出力ケーブルを接続したまま測定できる出力モニター端子がありますか。
  - name: tilt
    clause: 1.1 c) 1), 6)
    tilt: true
    en: Has it a tilt function, fixed or continuous, in each of these bands (BANDS)?
    ja: 次の各帯域（BANDS）に、固定又は連続のチルト機能がありますか。
  - name: tilt
    clause: 1.1 c) 6)
    tilt: false
    en: Is the tilt adjustable in fixed steps or continuously? Answer yes if it has no tilt.
    ja: チルトは固定又は連続で調整できますか。チルト機能がなければ「はい」。
  - name: mounting
    clause: 1.1 c) 7)
    en: Can it be mounted in an indoor cabinet without special tools, and its gain be set while it is mounted?
    ja: 特殊工具なしで屋内用収容箱に取り付けられ、取り付けたまま利得を調整できますか。

passive:
  - name: parts
    part: I
    clause: 3, table 2
    en: Has it its housing, circuits, cable terminals, and its screws and other hardware?
    ja: 筐体、内部部品・回路、ケーブル接続端子、ビス・ボルト等金具類がすべてありますか。
  - name: rain
    clause: 1.1 d) 2)
    types: &outdoors [MC-UV-7E, CS-MCWE, SH-MC, CS-VHMCE]
    en: Does the housing keep rain out?
    ja: 雨水が入らない構造ですか。
  - name: corrosion
    clause: "1.3"
    types: *outdoors
    en: Are unlike metals that rain can reach protected from contact corrosion?
    ja: 雨のかかる異種金属の接触部に腐食対策がありますか。
  - name: dust
    clause: 1.1 d) 3), e)–g) 2)
    en: Does the housing keep dust out?
    ja: 筐体は塵埃が入りにくい構造ですか。
  - name: connectors
    clause: 1.1 d) 4) ①, e)–g) 3) ①
    en: Are the cable terminals F connectors that hold both conductors firmly?
    ja: ケーブル接続端子は F 型接栓で、両導体を確実に接続できますか。
  - name: c15
    clause: 1.1 d) 4) ②, e)–g) 3) ②
    but: [M-UV-7E, MC-UV-7E]
    en: Do the connectors meet JEITA RC-5223C (C15), or equal it electrically?
    ja: 接栓は JEITA RC-5223C（C15 形）に適合、又は同等の電気的特性ですか。
  - name: dc_pass
    clause: 1.1 d) 5)
    types: [CS-MCWE, CS-MWE, SH-MC, SH-M, CS-VHMCE]
    en: Does direct current pass between the common port and the IF input, and is that clearly marked?
    ja: 出力端子と IF 入力端子の間は電流通過型で、その表示が明確ですか。
  - name: mast
    clause: 1.1 d) 6) ①
    types: *outdoors
    en: Can it be fixed straight to a mast with a bracket or a band?
    ja: 取付金具又はバンドで支持桿に直接取り付けられますか。
  - name: mounting
    clause: 1.1 d) 6) ②
    types: [M-UV-7E, MC-UV-7E, CS-MWE, SH-M]
    note: The clause names MC-UV-7E, where the indoor M-UV-7E seems meant. Both are asked.
    en: Can it be fixed to a cabinet's board with wood screws?
    ja: 収容箱内の木板に木ネジで取り付けられますか。
  - name: dc_block
    clause: 1.1 e) 4)
    forms: [splitter, tap]
    en: Does every port block direct current?
    ja: 全端子が直流を遮断しますか。
  - name: mounting
    clause: 1.1 e) 5)
    forms: [splitter, tap]
    en: Can it be fixed to a cabinet's board with wood screws?
    ja: 収容箱内の木板に木ネジで取り付けられますか。
  - name: outlet
    clause: 1.1 f) 4), g) 4)
    forms: [series-unit, outlet]
    en: Is each outlet of 75 Ω, does it block direct current, and does it take an F plug?
    ja: アウトレットは 75 Ω で、直流を遮断し、F 型コネクタを接続できますか。
  - name: plate
    clause: 1.1 f) 5)
    forms: [series-unit]
    en: Is the terminal plate of the three-module size?
    ja: 端子台は 3 個口用ですか。
  - name: switch
    clause: 1.1 f) 6), g) 5)
    switch: true
    en: Is the upstream cut switch out of reach from the terminal plate, and has each outlet its own?
    ja: 上り信号カットは端子台から操作できず、アウトレットごとに単独で操作できますか。
  - name: mounting
    clause: 1.1 f) 7), g) 6), 2.3.1 b)
    forms: [series-unit, outlet]
    en: Can it be screwed or framed into a switch box, with its outlets usable through the large opening of a JIS C 8316 plate?
    ja: ネジ又は取付枠でスイッチボックスに固定でき、JIS C 8316 の連用プレート大角穴からアウトレットを使えますか。
