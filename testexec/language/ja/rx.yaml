"Its `range` must reach into what is searched for this unit: {searched}.":
  "`range` は、この受験機器で探索する範囲（{searched}）にかかるようにしてください。"
"this `antenna_gain` needs a `reflector_diameter` of at least {min} m. Correct one.":
  "この `antenna_gain` には {min} m 以上の `reflector_diameter` が必要です。どちらかを訂正してください。"
"the factor of `emc_horn` needs a `horn_aperture` of at least {min} m. Correct one.":
  "`emc_horn` のアンテナ係数には {min} m 以上の `horn_aperture` が必要です。どちらかを訂正してください。"
"the far field (5.8.1) needs a `distance` of at least {min} m. Move the horn back.":
  "遠方界（5.8.1 項）には {min} m 以上の `distance` が必要です。ホーンを遠ざけてください。"
