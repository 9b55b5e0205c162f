"""Times PyClaw's classic solver on shallow water or a gas.

Reads the request of steps.js as JSON, and prints the figures as JSON. Its l1 is the mean gap from our solution.
"""

import json
import sys
import time

import numpy as np
from classic_solver import set_up
from clawpack import pyclaw


def conserved(fields: np.ndarray, settings: dict) -> tuple[np.ndarray, np.ndarray]:
    """The conserved variables, and the speed of sound."""
    if settings["eq"] == "shallow-water":
        h, v = fields
        return np.array([h, h * v]), np.sqrt(settings["g"] * h)
    rho, v, p = fields
    gamma = settings["gamma"]
    return np.array([rho, rho * v, p / (gamma - 1) + rho * v * v / 2]), np.sqrt(gamma * p / rho)


def main() -> None:
    request = json.load(sys.stdin)
    settings = request["settings"]
    fields = np.array(request["fields"])
    values, sound = conserved(fields, settings)
    ends = pyclaw.BC.periodic if settings["bc"] == "periodic" else pyclaw.BC.extrap
    solver, solution = set_up(settings["eq"], values, ends, fastest_wave=np.max(np.abs(fields[1]) + sound))
    start = time.perf_counter()
    solver.evolve_to_time(solution, settings["tend"])
    seconds = time.perf_counter() - start
    gap = np.abs(solution.state.q[0] - request["ours"]).mean()
    print(json.dumps({"cells": settings["n"], "steps": solver.status["numsteps"], "seconds": seconds, "l1": gap}))


main()
