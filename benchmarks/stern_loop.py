"""The yardstick: a loop written for Stern's sequence alone, printing the JSON of `mahler solve`."""

import json
import sys


def main(highest: int) -> None:
    terms = [1] * (highest + 1)
    for n in range(2, highest + 1):
        half = n >> 1
        terms[n] = terms[half] if n & 1 else terms[half] + terms[half - 1]
    series = {str(n): str(term) for n, term in enumerate(terms)}
    answer = {"format": 1, "dimension": 1, "valuations": ["0"], "basis": [series]}
    print(json.dumps(answer | {"verified": True}))


if __name__ == "__main__":
    main(int(sys.argv[1]))
