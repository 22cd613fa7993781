# The 57 video carriers of BLT TV-30 ②: ch1 to C60, without ch2, ch7 and C28.
# The clause names the channels only. The frequencies are from secondary sources, one of which has C24 to C27 2 MHz lower.
channels: {
  ch1: 91.25 MHz, ch3: 103.25 MHz, C13: 109.25 MHz, C14: 115.25 MHz, C15: 121.25 MHz, C16: 127.25 MHz,
  C17: 133.25 MHz, C18: 139.25 MHz, C19: 145.25 MHz, C20: 151.25 MHz, C21: 157.25 MHz, C22: 165.25 MHz,
  ch4: 171.25 MHz, ch5: 177.25 MHz, ch6: 183.25 MHz, ch8: 193.25 MHz, ch9: 199.25 MHz, ch10: 205.25 MHz,
  ch11: 211.25 MHz, ch12: 217.25 MHz, C23: 223.25 MHz, C24: 231.25 MHz, C25: 237.25 MHz, C26: 243.25 MHz,
  C27: 249.25 MHz, C29: 259.25 MHz, C30: 265.25 MHz, C31: 271.25 MHz, C32: 277.25 MHz, C33: 283.25 MHz,
  C34: 289.25 MHz, C35: 295.25 MHz, C36: 301.25 MHz, C37: 307.25 MHz, C38: 313.25 MHz, C39: 319.25 MHz,
  C40: 325.25 MHz, C41: 331.25 MHz, C42: 337.25 MHz, C43: 343.25 MHz, C44: 349.25 MHz, C45: 355.25 MHz,
  C46: 361.25 MHz, C47: 367.25 MHz, C48: 373.25 MHz, C49: 379.25 MHz, C50: 385.25 MHz, C51: 391.25 MHz,
  C52: 397.25 MHz, C53: 403.25 MHz, C54: 409.25 MHz, C55: 415.25 MHz, C56: 421.25 MHz, C57: 427.25 MHz,
  C58: 433.25 MHz, C59: 439.25 MHz, C60: 445.25 MHz,
}
