# The places of the sending horn in CISPR 13, 5.8.2.
words:
  7.5 cm up from the centre: 中心から上へ 7.5 cm
  15 cm up from the centre: 中心から上へ 15 cm
  7.5 cm down from the centre: 中心から下へ 7.5 cm
  15 cm down from the centre: 中心から下へ 15 cm
  7.5 cm left from the centre: 中心から左へ 7.5 cm
  15 cm left from the centre: 中心から左へ 15 cm
  7.5 cm right from the centre: 中心から右へ 7.5 cm
  15 cm right from the centre: 中心から右へ 15 cm
  7.5 cm forward from the centre: 中心から前へ 7.5 cm
  15 cm forward from the centre: 中心から前へ 15 cm
  7.5 cm back from the centre: 中心から後ろへ 7.5 cm
  15 cm back from the centre: 中心から後ろへ 15 cm
