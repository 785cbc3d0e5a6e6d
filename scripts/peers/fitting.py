"""Times `allee fit` against the released build, SciPy and BirDePy, in one run.

Usage: fitting.py ALLEE RELEASED_ALLEE. `scripts/bench.sh fitting` builds both.

Allee Lab is timed as a whole command, which reads its file, finds its own
starting values and gives profile intervals. The libraries are timed on their
fitting calls alone, from one guess. The two sides take turns, so that a busy
machine slows both.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import birdepy
import numpy as np
from scipy.optimize import curve_fit

ROOT = Path(__file__).resolve().parents[2]
SWINGS = ROOT / "tests/cases/swings.csv"
BLACK_ROBIN = ROOT.parent / "shared/data/counts/black_robin.csv"

# The plate of `src/bench/plates.rs`.
WELLS = [f"{row}{column}" for row in "ABCDEFGH" for column in range(1, 13)]
HOURS = np.linspace(0, 24, 200)
BACKGROUND = 0.09
NOISE = 0.004
# Sums of squares within this share of each other are the same optimum.
SAME = 1e-5

Work = Callable[[], Any]


def logistic(t: Any, rate: float, capacity: float, start: float) -> Any:
    return capacity / (1 + (capacity / start - 1) * np.exp(-rate * t))


def write_plate(path: Path) -> Any:
    """Every other well has a background. Returns the readings, a row a well."""
    random = np.random.default_rng(1)
    wells = [
        BACKGROUND * (number % 2)
        + logistic(HOURS, random.uniform(0.3, 0.8), 1.1, 0.02)
        + NOISE * random.normal(size=len(HOURS))
        for number in range(len(WELLS))
    ]
    table = np.column_stack([HOURS, *wells]).round(5)
    heading = ",".join(["hours", *WELLS])
    np.savetxt(path, table, "%.5f", ",", header=heading, comments="")
    return table.T[1:]


def fit(program: str, file: Path, *flags: str) -> Work:
    command = [program, "fit", str(file), *flags, "--json"]
    return lambda: subprocess.run(command, capture_output=True, check=True).stdout


def race(name: str, ours: Work, theirs: Work, turns: int) -> tuple[Any, Any]:
    """Prints the median times and their ratio, and returns the last answers."""
    times: list[list[float]] = [[], []]
    answers = [None, None]
    for _ in range(turns):
        for side, work in enumerate([ours, theirs]):
            began = time.perf_counter()
            answers[side] = work()
            times[side].append(1000 * (time.perf_counter() - began))
    own, other = (statistics.median(side) for side in times)
    print(f"  {name}: {own:.0f} ms against {other:.0f} ms, {other / own:.2f}x as fast")
    return answers[0], answers[1]


def sums_of_squares(answer: bytes) -> list[float]:
    """Of every model of every well, in an order that does not depend on rank."""
    sums = []
    for group in json.loads(answer)["groups"]:
        fits = sorted(
            group["fits"], key=lambda one: (one["model"], one["params"].get("M", 0))
        )
        sums += [one["sse"] for one in fits]
    return sums


def compare_optima(ours: list[float], theirs: list[float]) -> None:
    ratios = [own / other for own, other in zip(ours, theirs, strict=True)]
    better = sum(ratio < 1 - SAME for ratio in ratios)
    worse = sum(ratio > 1 + SAME for ratio in ratios)
    print(f"    of {len(ratios)} optima, {better} are better and {worse} worse")


def against_release(allee: str, released: str, plate: Path) -> None:
    for noise in [[], ["--noise", "measurement"]]:
        flags = ["--each", "--model", "all", *noise]
        name = f"{' '.join(flags)} on a plate, against the release"
        answers = race(name, fit(allee, plate, *flags), fit(released, plate, *flags), 3)
        compare_optima(*(sums_of_squares(answer) for answer in answers))
    race(
        "All models on swings.csv with births, against good and bad years",
        fit(allee, SWINGS, "--model", "all", "--noise", "births"),
        fit(allee, SWINGS, "--model", "all", "--noise", "environment"),
        5,
    )


def against_scipy(allee: str, plate: Path, wells: Any) -> None:
    times = HOURS.round(5)

    def by_scipy() -> Any:
        return [curve_fit(logistic, times, y, [0.5, y.max(), y[0]])[0] for y in wells]

    ours = fit(allee, plate, "--each", "--model", "logistic")
    answer, found = race(
        "A logistic fit to each well, against SciPy", ours, by_scipy, 15
    )
    sums = [
        float(((logistic(times, *best) - y) ** 2).sum())
        for best, y in zip(found, wells, strict=True)
    ]
    compare_optima(sums_of_squares(answer), sums)
    read = [allee, "read", str(plate)]
    race(
        "  of which reading the file, against the same",
        lambda: subprocess.run(read, capture_output=True, check=True),
        by_scipy,
        15,
    )


def against_birdepy(allee: str, released: str) -> None:
    years, counts = np.loadtxt(BLACK_ROBIN, delimiter=",", skiprows=1, unpack=True)
    data = [list(years), [int(count) for count in counts]]
    rate = [1e-6, 10]

    def exponential() -> Any:
        return birdepy.estimate(*data, [0.5, 0.5], [rate, rate], model="linear")

    def crowded_births() -> Any:
        bounds = [rate, rate, [0, 0.01]]
        guess = [0.5, 0.5, 0.002]
        return birdepy.estimate(*data, guess, bounds, known_p=[0], idx_known_p=[3])

    for model, theirs in [("exponential", exponential), ("logistic", crowded_births)]:
        flags = ["--model", model, "--noise", "births"]
        ours = fit(allee, BLACK_ROBIN, *flags)
        answer, found = race(f"Black robins, {model}, against BirDePy", ours, theirs, 3)
        own = json.loads(answer)["fits"][0]["log_likelihood"]
        print(f"    log-likelihood {own:.4f} against {found.val:.4f}")
        race("  and against the release", ours, fit(released, BLACK_ROBIN, *flags), 31)


def main() -> None:
    allee, released = sys.argv[1:]
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        plate = Path(folder) / "plate.csv"
        wells = write_plate(plate)
        against_release(allee, released, plate)
        if hasattr(os, "sched_setaffinity"):
            print("  On one core:")
            os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
        against_scipy(allee, plate, wells)
    if BLACK_ROBIN.exists():
        against_birdepy(allee, released)
    else:
        print("  The black robins are left out: ../shared/data is missing.")


if __name__ == "__main__":
    main()
