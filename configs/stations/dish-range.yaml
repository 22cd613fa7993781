# The antenna range, with the baselines of its standard horn and noise diode in baselines/dish-range.yaml.
name: Dish range
include: [antenna-range]
simulate: {}
