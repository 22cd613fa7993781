# The types that are named by a description, not by a BL designation.
types:
  gap-filler: [Gap filler, ギャップフィラー]
  tv-receiver: [Television receiver, テレビジョン受信機]
  video-recorder: [Video recorder, ビデオレコーダ]
  tv-tuner-card: [TV tuner card, テレビジョン用チューナカード]
  fm-receiver: [FM receiver, FM 受信機]
  car-fm-receiver: [Car FM receiver, 車載用 FM 受信機]
  fm-tuner-card: [FM tuner card, FM 用チューナカード]
  am-receiver: [AM receiver, AM 受信機]
  satellite-receiver: [Satellite receiver, 衛星放送受信機]
  outdoor-unit: [Outdoor unit, 屋外ユニット]
  associated-equipment: [Associated equipment, 関連機器]
  associated-equipment-rf: [Associated equipment with an RF modulator, RF 変調器付き関連機器]
  infrared-unit: [Infrared unit, 赤外線機器]
  infrared-headphones: [Infrared headphones, 赤外線ヘッドホン]

# The titles of the forms of BLT TV, by their first number.
forms:
  1: &aerial [Terrestrial antenna performance test, 地上放送用アンテナ性能試験成績表]
  2: *aerial
  3: *aerial
  4: *aerial
  5: [Terrestrial antenna load test, 地上放送用アンテナ荷重試験成績表]
  6: &dish [Satellite antenna performance test, 衛星放送用アンテナ性能試験成績表]
  7: *dish
  8: *dish
  9: *dish
  10: [Satellite antenna load test, 衛星放送用アンテナ荷重試験成績表]
  11: &converter [BS/110° CS converter performance test, BS・110度CSコンバータ性能試験成績表]
  12: *converter
  13: *converter
  14: *converter
  15: *converter
  16: *converter
  17: *dish
  18: &booster [Booster performance test, ブースタ性能試験成績表]
  19: *booster
  20: *booster
  21: *booster
  22: *booster
  23: *booster
  24: &passive [Passive unit performance test, 受動機器性能試験成績表]
  25: *passive
  26: *booster
  27: *booster
  28: [Receiving equipment performance test, 受信機器性能試験成績表]
