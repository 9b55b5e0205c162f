"""Makes pyclaw-sound.json: the pressure and the velocity of sound by PyClaw's classic solver at first order, in a
uniform medium and in layers.

After `cargo xtask bench` has installed PyClaw:
    target/pyclaw/bin/python crates/mas-core/tests/data/make_pyclaw_sound_json.py
"""

import json
from pathlib import Path

import clawpack
import numpy as np
from clawpack import pyclaw, riemann

CELLS, STEPS, DT = 32, 48, 1 / 64
EDGES = np.linspace(0, 1, CELLS + 1)
ENDS = {"open": pyclaw.BC.extrap, "periodic": pyclaw.BC.periodic, "wall": pyclaw.BC.wall}
DATA = "p0=(0.1<x<0.3)-0.5&v0=x<0.7?0.25:-0.5"
# The integrals of that data from 0 to the edges.
INTEGRALS = [np.clip(EDGES, 0.1, 0.3) - 0.5 * EDGES, 0.75 * np.minimum(EDGES, 0.7) - 0.5 * EDGES]


def solved(solver: pyclaw.ClawSolver1D, state: pyclaw.State, ends: int) -> list[list[float]]:
    solver.order = 1
    solver.bc_lower[0] = solver.bc_upper[0] = solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = ends
    if ends == pyclaw.BC.wall:
        solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = pyclaw.BC.extrap
    solver.dt_variable, solver.dt = False, DT
    state.q[:] = np.diff(INTEGRALS) * CELLS
    solver.evolve_to_time(pyclaw.Solution(state, pyclaw.Domain(state.patch)), STEPS * DT)
    assert solver.status["numsteps"] == STEPS
    return state.q.tolist()


def empty_state(coefficients: int) -> pyclaw.State:
    return pyclaw.State(pyclaw.Domain(pyclaw.Dimension(0.0, 1.0, CELLS)), 2, coefficients)


def in_uniform_medium(ends: int) -> list[list[float]]:
    state = empty_state(0)
    state.problem_data.update(bulk=9.0, rho=4.0, zz=6.0, cc=1.5)
    return solved(pyclaw.ClawSolver1D(riemann.acoustics_1D), state, ends)


def in_layers(ends: int) -> list[list[float]]:
    state = empty_state(2)
    x = state.grid.x.centers
    bulk = np.where(x < 0.5, 2.0, 0.5)
    density = np.where(x < 0.75, 1.0, 4.0)
    state.aux[:] = np.sqrt([bulk * density, bulk / density])
    return solved(pyclaw.ClawSolver1D(riemann.acoustics_variable_1D), state, ends)


MEDIA = {"bulk=9&density=4": in_uniform_medium, "bulk=x<0.5?2:0.5&density=x<0.75?1:4": in_layers}
METHOD = f"scheme=godunov&update=conservative&n={CELLS}&dt={DT}&tend={STEPS * DT}"
cases = {
    f"eq=acoustics&{medium}&{DATA}&bc={name}&{METHOD}": solve(ends)
    for medium, solve in MEDIA.items()
    for name, ends in ENDS.items()
}
result = {"source": f"Clawpack {clawpack.__version__}, by make_pyclaw_sound_json.py", "steps": STEPS, "cases": cases}
Path(__file__).with_name("pyclaw-sound.json").write_text(json.dumps(result) + "\n")
