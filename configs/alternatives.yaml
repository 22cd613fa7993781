# Each required test, with the alternative methods that stand for it in a type-test dossier.
BLT-TV-10: [BLT-TV-11]  # BLT TV:2018, 11: noise figure, alternative method
