"""What the items with no counterpart in BLT TV say of themselves."""

from testexec.api import Text

ORDINARY_PRACTICE = Text(
    "The method text of JEITA CP-5131B was not used: this test follows ordinary practice.",
    "JEITA CP-5131B の試験方法の本文は参照しておらず、本試験は一般的な測定方法による。",
)
