"""A satellite antenna of BLE TV tables 7 to 10: a reflector and its converter."""

from procedures.blt_tv.converter import ConverterFacts, ConverterFile, ConverterTruth, WithConverter
from testexec.files import quantities as q


class DishFacts(ConverterFacts):
    diameter: q.Metres


class DishTruth(ConverterTruth):
    pass


class DishFile(ConverterFile):
    simulate: DishTruth | None = None


class Dish(WithConverter):
    KIND = "dish"
    FILE = DishFile
    FACTS = DishFacts
    STATIONS = ("converter-bench",)
