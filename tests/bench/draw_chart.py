"""Draws work-precision.svg from JSON on standard input: {equation: {method: [run, …]}}."""

import json
import sys

import matplotlib.pyplot as plt

STYLES = [("#009468", "o-"), ("#1d5fd0", "s--"), ("#c8510a", "^:")]

plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "mas"})
figure, plots = plt.subplots(1, 2, figsize=(9, 3.6), sharey=True, layout="constrained")
for plot, (equation, methods) in zip(plots, json.load(sys.stdin).items()):
    for (colour, style), (method, runs) in zip(STYLES, methods.items()):
        plot.loglog([run["seconds"] for run in runs], [run["l1"] for run in runs], style, color=colour, label=method)
    plot.set(title=equation.capitalize(), xlabel="seconds")
    plot.grid(color="#e3e6ea")
plots[0].set_ylabel("L1 error at t = 0.3")
plots[1].legend()
figure.savefig("work-precision.svg", metadata={"Date": None})
