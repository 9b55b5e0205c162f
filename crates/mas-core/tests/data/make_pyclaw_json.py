"""Makes pyclaw.json: transport by PyClaw's classic solver, at first order and with the MC limiter.

After `cargo xtask bench` has installed PyClaw:
    target/pyclaw/bin/python crates/mas-core/tests/data/make_pyclaw_json.py
"""

import json
from pathlib import Path

import clawpack
import numpy as np
from clawpack import pyclaw, riemann

CELLS, CFL, STEPS = 64, 0.75, 32
EDGES = np.linspace(0, 1, CELLS + 1)
# The integral of each u0 from 0 to the edges.
INTEGRALS = {
    "x0=0.3": np.minimum(EDGES, 0.3),
    "init=box&x0=0.6&bc=periodic": np.clip(EDGES, 0.45, 0.75),
    "init=sine&bc=periodic": -np.cos(2 * np.pi * EDGES) / (2 * np.pi),
}


def transported(averages: np.ndarray, order: int, is_periodic: bool) -> list[float]:
    solver = pyclaw.ClawSolver1D(riemann.advection_1D)
    solver.order, solver.limiters = order, pyclaw.limiters.tvd.MC
    solver.bc_lower[0] = solver.bc_upper[0] = pyclaw.BC.periodic if is_periodic else pyclaw.BC.extrap
    solver.dt_variable, solver.dt = False, CFL / CELLS
    domain = pyclaw.Domain(pyclaw.Dimension(0.0, 1.0, CELLS))
    state = pyclaw.State(domain, 1)
    state.problem_data["u"] = 1.0
    state.q[0] = averages
    solver.evolve_to_time(pyclaw.Solution(state, domain), STEPS * solver.dt)
    assert solver.status["numsteps"] == STEPS
    return state.q[0].tolist()


cases = {
    f"eq=transport&update=conservative&n={CELLS}&cfl={CFL}&tend={STEPS * CFL / CELLS}&scheme={scheme}&{data}": transported(
        np.diff(integral) * CELLS, order, "periodic" in data
    )
    for data, integral in INTEGRALS.items()
    for scheme, order in [("godunov", 1), ("muscl", 2)]
}
result = {"source": f"Clawpack {clawpack.__version__}, by make_pyclaw_json.py", "steps": STEPS, "cases": cases}
Path(__file__).with_name("pyclaw.json").write_text(json.dumps(result) + "\n")
