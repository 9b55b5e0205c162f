"""Times one update line in NumPy on a periodic array, for typed.js. It reads its request from standard input."""

import json
import sys
import time

import numpy as np

request = json.load(sys.stdin)
steps = request["steps"]
u = np.pad(request["start"], 1)
names = {"u": u, "c": request["ratio"], "s": request["ratio"], "f": lambda u: 0.5 * u * u}
# The line is compiled once, inside its loop, as it would be in a student's script.
script = f"""
for _ in range({steps}):
    u[0] = u[-2]
    u[-1] = u[1]
    u[1:-1] = {request["line"]}
"""
loop = compile(script, "line", "exec")

start = time.process_time()
exec(loop, names)
seconds = time.process_time() - start

l1 = float(np.mean(np.abs(u[1:-1] - request["expected"])))
print(json.dumps({"cells": len(u) - 2, "steps": steps, "seconds": seconds, "l1": l1}))
