"""A satellite antenna: a reflector that feeds a converter."""

from simulators.units.converter import Converter


class Dish(Converter):
    KIND = "dish"
