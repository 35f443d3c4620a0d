"""Extreme sizes in every kind of field, each run as a command under a cap of time and memory.

`python -m tests.extremes 0 400` runs those seeds, outside CI. It prints each hang, abort and
traceback, and has exit status 1 if there was one. The cap is on CPU time.
"""

import os
import resource
import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

SECONDS, BYTES = 10, 2 << 30
MAHLER = str(Path(sys.executable).with_name("mahler"))
FIELDS = [
    ["QQ"],
    ["GF(2)", "GF(3)", "GF(2^127-1)", "GF(2^2203-1)", "GF(10^1000+453)"],
    ["QQ[a]/(a^2-2)", "QQ[a]/(a^64+1)", "QQ[a]/(a^256+3^600*a+1)", "QQ[a]/(a^3-10^9000*a-1)"],
    ["GF(2)[a]/(a^2+a+1)", "GF(2)[a]/(a^127+a+1)", "GF(2^521-1)[a]/(a^2+1)"],
    ["QQ(a)"],
    ["GF(2)(a)", "GF(3)(a)", "GF(2^521-1)(a)"],
]
QUESTIONS = [
    ["solve"],
    ["solve", "--json", "--upto", "10^3"],
    ["solve", "--json", "--upto", "10^6"],
    ["solve", "--json", "--upto", "3", "--depth", "12"],
    ["solve", "--json", "--at", "10^18,10^400"],
    ["solve", "--json", "--at", "-1/6^3000,1-1/2^5000"],
    ["solve", "--height", "300", "--ring", "puiseux"],
    ["solve", "--json", "--ring", "full"],
    ["solve", "--closed-form", "--upto", "2000"],
    ["solve", "--closed-form", "--ring", "full"],
    ["solve", "--ring", "rational"],
    ["inspect"],
    ["report", "-o", "report.html"],
]


def arguments(seed):
    random = Random(seed)
    field = random.choice(FIELDS[seed % len(FIELDS)])

    def rarely(usual, extreme):
        return random.choice(extreme if random.random() < 0.15 else usual)

    def constant():
        number = rarely(["1", "1", "-1", "2"], ["7^900", "(10^20000+1)", "3^200000", "1/11^3000"])
        if "a" not in field or random.random() < 0.6:
            return number
        return rarely(["a", "(a+1)"], [f"(a^255+{number}*a^3+a+2)", "1/(a^60+a+3)", "(1+a)^3000"])

    def polynomial():
        powers = (
            rarely(["0", "0", "1", "2", "3"], ["1000", "10^9+7", "10^300", "-1/9973"])
            for _ in range(random.randint(1, 3))
        )
        text = "(" + " + ".join(f"({constant()})*z^({power})" for power in powers) + ")"
        return rarely([text], [f"{text}*(1+z)^500", f"{text}/(1-z-z^70)"])

    radix = rarely([2, 2, 3, 10], [1009, 10**18])
    orders = rarely([[0, 1], [0, 1, 2], [0, 1, 2, 3]], [[0, 6], [0, 3, 24], [0, 120, 240]])
    left = " + ".join(f"{polynomial()}*y(z^({radix}^{i}))" for i in orders)
    if random.random() < 0.4:
        left = f"y(z) = (1+z*{polynomial()})*y(z^{radix}) - {left.replace('*y', '*z*y')}"
    else:
        left += f" = {random.choice(['0', polynomial()])}"
    command, *flags = random.choice(QUESTIONS)
    return [command, left, "--field", field, "--radix", str(radix), *flags]


def capped():
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES))


def status_of(seed):
    with TemporaryDirectory() as folder, open(os.devnull, "w") as nowhere:
        command = [MAHLER, *arguments(seed)]
        done = subprocess.run(
            command, cwd=folder, stdout=nowhere, stderr=nowhere, preexec_fn=capped
        )
    return done.returncode


if __name__ == "__main__":
    counts = Counter()
    for seed in range(*map(int, sys.argv[1:])):
        counts[status := status_of(seed)] += 1
        if status not in (0, 2, 3):
            print(seed, status, arguments(seed), flush=True)
    print("exit statuses:", dict(counts))
    sys.exit(bool(set(counts) - {0, 2, 3}))
