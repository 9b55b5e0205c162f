"""Writes norms.json: the errors of textbook upwind loops, computed with NumPy alone.

Usage: python make_norms_json.py > norms.json
"""

import json

import numpy as np

STEPS = 30


def norms(widths, errors):
    return {
        "l1": np.sum(widths * np.abs(errors)),
        "l2": np.sqrt(np.sum(widths * errors**2)),
        "max": np.max(np.abs(errors)),
    }


def periodic_upwind(u, courant):
    for _ in range(STEPS):
        u = u - courant * (u - np.roll(u, 1))
    return u


def burgers_upwind(u, ratio):
    for _ in range(STEPS):
        u = np.concatenate([u[:1], u[1:] - ratio * np.diff(u**2 / 2)])
    return u


def sine():
    nodes, h = np.linspace(-1, 3, 41, retstep=True)
    t = STEPS * 0.07
    link = "eq=transport&u0=sin(pi*x/2)&xmin=-1&xmax=3&bc=periodic&n=40&dt=0.07&tend=2.1"

    def values(t):
        return np.sin(np.pi * (nodes[:-1] - t) / 2)

    def averages(t):
        return -2 / np.pi * np.diff(np.cos(np.pi * (nodes - t) / 2)) / h

    yield link, norms(h, periodic_upwind(values(0), 0.7) - values(t))
    yield link + "&update=conservative", norms(h, periodic_upwind(averages(0), 0.7) - averages(t))
    yield link + "&update=conservative&exact=x*t", norms(h, periodic_upwind(averages(0), 0.7) - (nodes[:-1] + h / 2) * t)


def burgers():
    """The shock and both edges of the fan lie inside cells. No wave reaches an end."""
    nodes, h = np.linspace(0, 1, 51, retstep=True)
    t = STEPS * 0.011
    x0 = 0.31
    link = "x0=0.31&n=50&dt=0.011&tend=0.33"
    node_widths = np.concatenate([[h / 2], np.full(49, h), [h / 2]])

    def jump_averages(left, right, place):
        return right + (left - right) * np.clip((place - nodes[:-1]) / h, 0, 1)

    speed = (nodes - x0) / t
    fan = np.clip(speed, 0.2, 0.9)
    fan_averages = np.diff(t * (fan * speed - fan**2 / 2)) / h
    shock_averages = jump_averages(0.9, 0.2, x0 + 0.55 * t)

    at_nodes = burgers_upwind(np.where(nodes <= x0, 0.2, 0.9), 0.55)
    yield link + "&ul=0.2&ur=0.9", norms(node_widths, at_nodes - fan)
    yield link + "&ul=0.2&ur=0.9&exact=x*t", norms(node_widths, at_nodes - nodes * t)
    link += "&update=conservative"
    yield link + "&ul=0.2&ur=0.9", norms(h, burgers_upwind(jump_averages(0.2, 0.9, x0), 0.55) - fan_averages)
    yield link + "&ul=0.9&ur=0.2", norms(h, burgers_upwind(jump_averages(0.9, 0.2, x0), 0.55) - shock_averages)


print(json.dumps(dict([*sine(), *burgers()]), indent=2))
