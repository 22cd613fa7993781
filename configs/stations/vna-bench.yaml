# A network analyzer whose calibration reaches to the ends of its test cables, so the cables need no tables.
# For a model with four test ports, add `options: {ports: 4}`.
name: VNA bench
simulate: {}

instruments:
  vna: {driver: keysight-ena}
