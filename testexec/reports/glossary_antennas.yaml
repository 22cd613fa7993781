# The sides of a passive unit in BLT TV-36. Elsewhere `right` and `left` are hands of polarization.
words:
  face right: 右側面
  face left: 左側面
