"""Solvers as students write them, each with its conventions and at most one slip. They share nothing with MAS Lab."""

import math
from dataclasses import dataclass

import numpy as np

GHOSTS = 2


class Scalar:
    """A law whose flux has at most one extreme, at `sonic`."""

    def __init__(self, flux, speed, sonic=None):
        self.flux, self.speed, self.sonic = flux, speed, sonic

    def fastest(self, u):
        return np.abs(self.speed(u[0]))

    def conserved(self, u):
        return u

    def godunov(self, left, right):
        fluxes = [self.flux(left), self.flux(right)]
        if self.sonic is not None:
            fluxes.append(self.flux(np.clip(self.sonic, np.minimum(left, right), np.maximum(left, right))))
        return np.where(left <= right, np.min(fluxes, axis=0), np.max(fluxes, axis=0))


class Water:
    def flux(self, u):
        return np.array([u[1], u[1] ** 2 / u[0] + u[0] ** 2 / 2])

    def fastest(self, u):
        return np.abs(u[1] / u[0]) + np.sqrt(u[0])

    def conserved(self, w):
        return np.array([w[0], w[0] * w[1]])

    def fields(self, u):
        return {"h": u[0], "v": u[1] / u[0], "momentum": u[1]}


class Gas:
    def pressure(self, u):
        return 0.4 * (u[2] - u[1] ** 2 / u[0] / 2)

    def flux(self, u):
        v, p = u[1] / u[0], self.pressure(u)
        return np.array([u[1], u[1] * v + p, v * (u[2] + p)])

    def fastest(self, u):
        return np.abs(u[1] / u[0]) + np.sqrt(1.4 * self.pressure(u) / u[0])

    def conserved(self, w):
        return np.array([w[0], w[0] * w[1], w[2] / 0.4 + w[0] * w[1] ** 2 / 2])

    def fields(self, u):
        return {"rho": u[0], "v": u[1] / u[0], "p": self.pressure(u), "momentum": u[1], "energy": u[2]}


def minmod(a, b):
    return np.where(a * b > 0, np.sign(a) * np.minimum(abs(a), abs(b)), 0)


LIMITERS = {
    "minmod": minmod,
    "mc": lambda a, b: minmod((a + b) / 2, 2 * minmod(a, b)),
    "superbee": lambda a, b: np.sign(a) * np.maximum(abs(minmod(2 * a, b)), abs(minmod(a, 2 * b))),
    "van-leer": lambda a, b: np.where(a * b > 0, 2 * a * b / np.where(a * b > 0, a + b, 1), 0),
}


def update(scheme, law, u, r, limiter):
    """The new values of all but the two ghosts at each end, where r is dt/dx."""
    f = law.flux
    own, before, after = u[:, 2:-2], u[:, 1:-3], u[:, 3:-1]
    left, right = u[:, 1:-2], u[:, 2:-1]
    if scheme == "lax-friedrichs":
        return (before + after) / 2 - r / 2 * (f(after) - f(before))
    if scheme == "maccormack":
        predicted = left - r * (f(right) - f(left))
        return (own + predicted[:, 1:] - r * np.diff(f(predicted))) / 2
    if scheme == "advective":
        return own - r * law.speed(own) * np.where(law.speed(own) >= 0, own - before, after - own)
    if scheme == "godunov":
        flux = law.godunov(left, right)
    elif scheme in ("roe", "downwind"):
        goes_right = (f(right) - f(left)) * (right - left) >= 0
        flux = np.where(goes_right == (scheme == "roe"), f(left), f(right))
    elif scheme == "richtmyer":
        flux = f((left + right) / 2 - r / 2 * (f(right) - f(left)))
    elif scheme == "rusanov":
        flux = (f(left) + f(right) - np.maximum(law.fastest(left), law.fastest(right)) * (right - left)) / 2
    elif scheme == "muscl":
        slope = LIMITERS[limiter](np.diff(u)[:, :-1], np.diff(u)[:, 1:])
        low, high = u[:, 1:-1] - slope / 2, u[:, 1:-1] + slope / 2
        change = r / 2 * (f(high) - f(low))
        flux = law.godunov((high - change)[:, :-1], (low - change)[:, 1:])
    return own - r * np.diff(flux)


@dataclass
class Task:
    law: object
    data: object  # The primitive variables at an array of x.
    scheme: str
    limiter: str
    ends: str
    domain: tuple
    cells: int
    cfl: float
    end_time: float
    dt: float = None
    inflow: object = None  # The value at the left end, as a function of t.
    viscosity: float = 0
    source: object = None


@dataclass
class Code:
    grid: str  # centres, nodes, or once: periodic nodes without the last.
    sampling: str  # values or averages
    owner: int  # A point on a jump takes the value from its left (-1) or from its right (1).
    outflow: str  # scheme, copy or extrapolate
    clock: str  # each, once or equal
    single: bool
    slip: str = None
    detail: object = None


def initial_values(task, code, x, dx):
    start, end = task.domain
    if code.sampling == "averages":
        # Jumps lie on faces, so Gauss quadrature is exact to rounding.
        places, weights = np.polynomial.legendre.leggauss(8)
        return sum(w / 2 * task.law.conserved(task.data(x + p * dx / 2)) for p, w in zip(places, weights))

    def inside(x):
        return start + (x - start) % (end - start) if task.ends == "periodic" else np.clip(x, start, end)

    x = inside(x - (code.detail * dx if code.slip == "data" else 0))
    here, aside = task.data(x), task.data(inside(x + code.owner * 1e-9))
    return task.law.conserved(np.where(np.abs(aside - here).max(axis=0) > 1e-4, aside, here))


def with_ghosts(task, code, u, t):
    if task.ends == "periodic":
        repeated = int(code.grid == "nodes" and code.slip != "twice")
        wrong_left = int(code.slip == "neighbour" and code.detail != "right")
        wrong_right = int(code.slip == "neighbour" and code.detail != "left")
        last, first = u.shape[1] - repeated - wrong_left, repeated + wrong_right
        return np.hstack([u[:, last - GHOSTS : last], u, u[:, first : first + GHOSTS]])
    if task.ends == "wall":
        padded = np.pad(u, ((0, 0), (GHOSTS, GHOSTS)), "symmetric")
        padded[1, :GHOSTS] *= -1
        padded[1, -GHOSTS:] *= -1
        return padded
    padded = np.pad(u, ((0, 0), (GHOSTS, GHOSTS)), "edge")
    if task.inflow and code.grid == "centres":
        padded[:, :GHOSTS] = task.inflow(t)
    return padded


def set_ends(task, code, new, old, t, comes_in):
    for end, near, far in ((0, 1, 2), (-1, -2, -3)):
        if code.slip == "frozen":
            new[:, end] = old[:, end]
        elif task.ends != "open" or code.grid == "centres":
            continue
        elif task.inflow and end == 0:
            new[:, end] = task.inflow(t)
        elif comes_in[end]:
            new[:, end] = old[:, end]
        elif code.outflow == "copy":
            new[:, end] = new[:, near]
        elif code.outflow == "extrapolate":
            new[:, end] = 2 * new[:, near] - new[:, far]


def step(task, code, u, x, t, dt, dx):
    scheme = code.detail if code.slip == "scheme" else task.scheme
    limiter = code.detail if code.slip == "limiter" else task.limiter
    law = Scalar(lambda u: u, np.ones_like) if code.slip == "no-flux" else task.law
    r = u.dtype.type(dt / dx * (code.detail if code.slip == "ratio" else 1))

    def advance(padded, x):
        own = padded[:, 2:-2]
        new = update(scheme, law, padded, r, limiter)
        new = new + dt * task.viscosity * (padded[:, 3:-1] - 2 * own + padded[:, 1:-3]) / dx**2
        return (new + dt * task.source(own, x, t) if task.source else new).astype(u.dtype)

    padded = with_ghosts(task, code, u, t)
    if code.slip != "in-place":
        return advance(padded, x)
    has_end_nodes = task.ends == "open" and code.grid == "nodes"
    for i in range(len(x)):
        if not (has_end_nodes and i == 0):
            padded[:, i + GHOSTS] = advance(padded[:, i : i + 5], x[i])[:, 0]
    return padded[:, 2:-2]


def solve(task, code):
    """Returns x, and the conserved variables at the end."""
    start, end = task.domain
    cells = task.cells - (code.slip == "points")
    dx = (end - start) / cells
    x = start + dx * (np.arange(cells + (code.grid == "nodes")) + (code.grid == "centres") / 2)
    u = initial_values(task, code, x, dx).astype(np.float32 if code.single else float)
    if task.ends == "periodic" and code.grid == "nodes":
        u[:, -1] = u[:, 0]
    speeds = task.law.speed(task.data(np.array(task.domain))[0]) if isinstance(task.law, Scalar) else (0, 0)
    comes_in = (speeds[0] > 0, speeds[1] < 0)

    def time_step():
        return task.dt or task.cfl * dx / float(task.law.fastest(u).max())

    dt = time_step()
    due = math.ceil(task.end_time / dt - 1e-9)
    if code.clock == "equal":
        dt = task.end_time / due
    t, steps = 0.0, 0
    while steps < due + code.detail if code.slip == "steps" else t < task.end_time * (1 - 1e-12):
        if code.clock == "each" and code.slip != "steps":
            dt = time_step()
        length = dt if code.slip in ("steps", "overshoot") else min(dt, task.end_time - t)
        new = step(task, code, u, x, t, length, dx)
        set_ends(task, code, new, u, t + length, comes_in)
        u, t, steps = new, t + length, steps + 1
        if steps > 20 * due:
            return x, u * np.nan
    return x, u
