"""Prints seeded results of the solvers in textbook.py, one JSON object to a line: generate.py SEED COUNT [CELLS].

Each has a random exercise, conventions and form. Its kind is `right`, `noisy`, `slip`, or `hidden` for a slip that does
not show in the digits given. crates/mas-check/tests/solvers.rs reads them.
"""

import json
import random
import sys
from dataclasses import asdict, replace
from urllib.parse import quote, urlencode

import numpy as np
from textbook import LIMITERS, Code, Gas, Scalar, Task, Water, solve

CAUSES = {
    "steps": ["steps"],
    "overshoot": ["steps"],
    "ratio": ["step-size"],
    "scheme": ["scheme"],
    "limiter": ["scheme"],
    "no-flux": ["scheme"],
    "points": ["grid"],
    "twice": ["grid", "ends"],
    "neighbour": ["ends"],
    "frozen": ["ends"],
    "data": ["data"],
    "in-place": ["in-place"],
}
FOR_SYSTEMS = ["lax-friedrichs", "richtmyer", "maccormack", "rusanov"]


def jump(place, left, right):
    return lambda x: np.where(x <= place, np.array(left)[:, None], np.array(right)[:, None]).astype(float)


def scalar_problem(rng, start, length):
    name = rng.choice(["transport", "burgers", "traffic"])
    a = rng.choice([1, 2, -1, 0.7])
    law = {
        "transport": Scalar(lambda u: a * u, lambda u: a + 0 * u),
        "burgers": Scalar(lambda u: u * u / 2, lambda u: u, 0),
        "traffic": Scalar(lambda u: u * (1 - u), lambda u: 1 - 2 * u, 0.5),
    }[name]
    keys = {"eq": name, "a": a} if name == "transport" else {"eq": name}
    middle = start + length / 2
    shape = rng.choice(["jump", "sine", "bump", "box"])
    if shape == "jump":
        left, right = rng.choice([(1, 0), (-0.5, 1), (0.9, 0.2), (0.1, 0.8)])
        return law, jump(middle, [left], [right]), keys | {"ul": left, "ur": right, "x0": middle}
    low, high = round(start + 0.2 * length, 9), round(start + 0.6 * length, 9)
    formula, values = {
        "sine": (f"0.3+0.6*sin(2*pi*(x-({start}))/{length})", lambda x: 0.3 + 0.6 * np.sin(2 * np.pi * (x - start) / length)),
        "bump": (f"exp(-60*((x-({middle}))/{length})^2)", lambda x: np.exp(-60 * ((x - middle) / length) ** 2)),
        "box": (f"0.1+0.8*({low}<x<{high})", lambda x: 0.1 + 0.8 * ((low < x) & (x < high))),
    }[shape]
    return law, lambda x: values(x)[None], keys | {"u0": formula}


def system_problem(rng, start, length):
    middle = start + length / 2
    if rng.random() < 0.5:
        depth = rng.choice([2, 3])
        return Water(), jump(middle, [depth, 0], [1, 0]), {"eq": "shallow-water", "hl": depth, "hr": 1, "x0": middle}
    keys = {"eq": "euler", "rhor": 0.4, "pr": 0.3, "x0": middle}
    return Gas(), jump(middle, [1, 0, 1], [0.4, 0, 0.3]), keys


def exercise(rng, cells):
    start, length = rng.choice([(0, 1), (0, 1), (-1, 2), (0, 10)])
    is_scalar = rng.random() < 0.75
    law, data, keys = (scalar_problem if is_scalar else system_problem)(rng, start, length)
    task = Task(
        law=law,
        data=data,
        scheme=rng.choice(FOR_SYSTEMS + ["godunov", "godunov", "godunov", "muscl", "muscl"] * is_scalar),
        limiter=rng.choice(list(LIMITERS)),
        ends=rng.choice(["open", "periodic"] if is_scalar else ["open", "wall"]),
        domain=(start, start + length),
        cells=cells or rng.choice([40, 50, 80, 100, 200]),
        cfl=rng.choice([0.4, 0.5, 0.8, 0.9]),
        end_time=round(length * rng.choice([0.15, 0.25, 0.4, 0.63]), 9),
    )
    extra = rng.choice(["dt", "inflow", "viscosity", "source"] + [None] * 6) if is_scalar else None
    dx = length / task.cells
    if extra:
        task.dt = keys["dt"] = round(0.2 * dx, 9)
    if extra == "inflow" and task.ends == "open" and keys.get("a", 0) > 0:
        task.inflow, keys["left"] = lambda t: np.sin(8 * t / length), f"sin(8*t/{length})"
    if extra == "viscosity" and task.scheme != "lax-friedrichs":
        task.viscosity = keys["nu"] = round(0.5 * dx, 9)
    if extra == "source" and task.scheme != "lax-friedrichs":
        task.source, keys["rhs"] = lambda u, x, t: (0.2 * np.cos(x - t) - u) / length, f"(0.2*cos(x-t)-u)/{length}"
    link = {"eq": keys["eq"], "xmin": start, "xmax": start + length} | keys
    link |= {"scheme": task.scheme, "bc": task.ends, "n": task.cells, "cfl": task.cfl, "tend": task.end_time}
    if task.scheme == "muscl":
        link["limiter"] = task.limiter
    return task, urlencode(link, quote_via=quote)


def conventions(rng, task):
    grid = rng.choice({"open": ["centres", "nodes"], "periodic": ["centres", "nodes", "once"], "wall": ["centres"]}[task.ends])
    return Code(
        grid=grid,
        sampling=rng.choice(["values", "averages"]) if grid == "centres" else "values",
        owner=rng.choice([-1, 1]),
        outflow=rng.choice(["scheme", "copy", "extrapolate"]),
        clock=rng.choice(["each", "once", "equal"]),
        single=rng.random() < 0.1,
    )


def with_slip(rng, task, code):
    n = task.cells
    is_scalar = isinstance(task.law, Scalar)
    others = [scheme for scheme in FOR_SYSTEMS if scheme != task.scheme]
    slips = [
        ("steps", rng.choice([1, -1])),
        ("overshoot", None),
        ("ratio", rng.choice([n / (n - 1), n / (n + 1), round(rng.uniform(0.97, 1.03), 4)])),
        ("frozen", None),
        ("in-place", None),
        ("scheme", rng.choice(others)),
    ]
    slips += [("data", rng.choice([1, -1]))] * (code.sampling == "values")
    slips += [("points", None)] * (code.grid == "nodes")
    slips += [("no-flux", None)] * is_scalar
    slips += [("limiter", rng.choice([it for it in LIMITERS if it != task.limiter]))] * (task.scheme == "muscl") * 2
    slips += [("scheme", scheme) for scheme in ("downwind", "advective", "roe")] * (task.scheme == "godunov")
    if task.ends == "periodic":
        slips += [("neighbour", rng.choice(["left", "right", "both"]))] + [("twice", None)] * (code.grid == "nodes") * 2
    slip, detail = rng.choice(slips)
    return replace(code, slip=slip, detail=detail)


def columns(task, u, is_primitive):
    if isinstance(task.law, Scalar):
        return {"u": u[0]}
    dropped = ("momentum", "energy") if is_primitive else ("v", "p")
    return {name: values for name, values in task.law.fields(u).items() if name not in dropped}


def in_some_form(rng, task, code, x, fields):
    """Adds ghost cells, repeats a periodic end, or drops an end node."""
    form = rng.choice(["plain", "plain", "ghosts", "short"])
    if form == "ghosts":
        count = rng.choice([1, 2])
        mode = "wrap" if task.ends == "periodic" else "edge"
        x = x[0] + (x[1] - x[0]) * np.arange(-count, len(x) + count)
        return x, {name: np.pad(values, count, mode) for name, values in fields.items()}
    if form == "short" and code.grid == "once":
        return np.append(x, task.domain[1]), {name: np.append(values, values[0]) for name, values in fields.items()}
    if form == "short" and code.grid == "nodes" and task.ends == "open":
        return x[:-1], {name: values[:-1] for name, values in fields.items()}
    return x, fields


def is_within(tolerance, fields, others):
    """Leaves out the last node, as some forms do."""
    return all(np.abs(fields[name] - others[name])[:-1].max() <= tolerance for name in fields)


def case(rng, cells):
    """`None` if the run is not finite, or if the right code is unstable."""
    task, link = exercise(rng, cells)
    code = conventions(rng, task)
    kind = rng.choices(["right", "slip", "noisy"], [3, 6, 1])[0]
    style, places = rng.choice([("digits", 6), ("digits", 8), ("digits", 17), ("decimals", 4), ("decimals", 8)])
    is_primitive = rng.random() < 0.5
    x, u = solve(task, code)
    right = fields = columns(task, u, is_primitive)
    if not np.abs(u).max() < 10:
        return None
    unit = max(10.0**-places * (10 if style == "digits" else 1), 1e-5 if code.single else 1e-10)
    if kind == "slip":
        code = with_slip(rng, task, code)
        x, u = solve(task, code)
        fields = columns(task, u, is_primitive)
        # Data that is a cell off can be the same as giving the point on a jump to its other side.
        also_right = columns(task, solve(task, replace(code, slip=None, owner=-code.owner))[1], is_primitive)
        if code.slip != "points" and any(is_within(2 * unit, fields, it) for it in (right, also_right)):
            kind = "hidden"
    if kind == "noisy":
        size = unit * rng.choice([3, 30, 1000])
        fields = {name: values + [rng.gauss(0, size) for _ in values] for name, values in fields.items()}
    if not all(np.isfinite(values).all() for values in fields.values()):
        return None

    x, fields = in_some_form(rng, task, code, x, fields)
    spec = f".{places}{'g' if style == 'digits' else 'f'}"

    def written(values):
        return " ".join(format(value, spec) for value in values)

    result = {"kind": kind, "causes": CAUSES.get(code.slip, []), "link": link, "single": code.single, style: places}
    result["code"] = " ".join(str(value) for value in asdict(code).values())
    result["fields"] = {name: written(values) for name, values in fields.items()}
    return result | ({"x": written(x)} if rng.random() < 0.6 else {})


def main(seed, count, cells=None):
    rng = random.Random(seed)
    np.seterr(all="ignore")
    while count:
        if result := case(rng, cells):
            print(json.dumps(result))
            count -= 1


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
