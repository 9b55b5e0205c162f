"""Runs MAS Lab's default jump with PyClaw's classic solver, and prints the figures as JSON.

Arguments: transport or burgers, and the number of cells.
"""

import json
import sys
import time

import numpy as np
from clawpack import pyclaw, riemann

END_TIME, CFL = 0.3, 0.9
PROBLEMS = {"transport": (riemann.advection_1D, 1.0), "burgers": (riemann.burgers_1D, 0.5)}


def l1_error(centres: np.ndarray, values: np.ndarray, front: float) -> float:
    """MAS Lab's measure: the area between the polyline through the values and the exact jump."""
    x = np.union1d(centres, [0.0, front, 1.0])
    u = np.interp(x, centres, values)
    exact = x[1:] <= front
    a, b = u[:-1] - exact, u[1:] - exact
    crossing = (a * a + b * b) / np.maximum(np.abs(a - b), 1e-300)
    return float(np.sum(np.diff(x) * np.where(a * b >= 0, np.abs(a + b), crossing)) / 2)


def run(equation: str, cells: int) -> dict[str, float]:
    riemann_solver, front_speed = PROBLEMS[equation]
    solver = pyclaw.ClawSolver1D(riemann_solver)
    solver.limiters = pyclaw.limiters.tvd.MC
    solver.bc_lower[0] = solver.bc_upper[0] = pyclaw.BC.extrap
    solver.cfl_desired, solver.dt, solver.max_steps = CFL, CFL / cells, 10**7
    domain = pyclaw.Domain(pyclaw.Dimension(0.0, 1.0, cells))
    state = pyclaw.State(domain, 1)
    state.problem_data.update(u=1.0, efix=True)
    centres = state.grid.x.centers
    state.q[0] = centres < 0.5
    solution = pyclaw.Solution(state, domain)
    solver.setup(solution)
    start = time.perf_counter()
    solver.evolve_to_time(solution, END_TIME)
    seconds = time.perf_counter() - start
    error = l1_error(centres, state.q[0], 0.5 + front_speed * END_TIME)
    return {"cells": cells, "steps": solver.status["numsteps"], "seconds": seconds, "l1": error}


print(json.dumps(run(sys.argv[1], int(sys.argv[2]))))
