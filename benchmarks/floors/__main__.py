"""python -m benchmarks.floors [ID...] prints the terms, and with IDs also runs those procedures."""

import sys

from benchmarks.floors import methods, taken_s

for name, (example, method) in methods().items():
    if sys.argv[1:] and name not in sys.argv:
        continue
    for title, found in zip(("floor", "nested loop"), method(), strict=True):
        print(f"{name}, {title}: {sum(found.values()):.1f} s")
        for term, seconds in found.items():
            print(f"{seconds:9.1f}  {term}")
    if name in sys.argv:
        print(f"{name}, taken: {taken_s(name, example):.1f} s")
