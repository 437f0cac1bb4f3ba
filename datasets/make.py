"""Remakes track/ and series/. It needs NumPy: python3 datasets/make.py"""

from pathlib import Path

import numpy as np

HERE = Path(__file__).parent
DURATION_S = 300
STEP_S = 0.001
TRACK_CM = 200
CELLS = 12
BACKGROUND_HZ = 0.6


def write(name, header, rows):
    (HERE / name).write_text("\n".join([header, *rows]) + "\n")


def track(random):
    """An animal runs to and fro and rests at the ends. Each cell has a field, and a direction."""
    legs, crossings = [], []
    while sum(map(len, legs)) * STEP_S < DURATION_S:
        right = len(crossings) % 2 == 0
        rest, run = (int(random.uniform(*span) / STEP_S) for span in [(0.2, 1.5), (2.5, 7)])
        along = np.concatenate([np.zeros(rest), (1 - np.cos(np.linspace(0, np.pi, run))) / 2])
        middle = (sum(map(len, legs)) + rest + run / 2) * STEP_S
        crossings.append((middle, "right" if right else "left"))
        legs.append(TRACK_CM * (along if right else 1 - along))
    x = np.concatenate(legs)[: int(DURATION_S / STEP_S)]
    heading = np.sign(np.gradient(x))
    spikes = []
    for cell, centre in enumerate(np.linspace(0, TRACK_CM, CELLS)):
        field = np.exp(-0.5 * ((x - centre) / random.uniform(8, 16)) ** 2)
        gain = random.uniform(2, 7) * (1 + random.uniform(-0.8, 0.8) * heading)
        steps = np.flatnonzero(random.random(len(x)) < (BACKGROUND_HZ + gain * field) * STEP_S)
        spikes += [(step * STEP_S, cell) for step in steps]
    seen = x + random.normal(0, 0.5, len(x))
    write("track/spikes.csv", "unit,time_s", (f"{u},{t:.3f}" for t, u in sorted(spikes)))
    write(
        "track/position.csv",
        "time_s,x_cm",
        (f"{k * STEP_S:.1f},{seen[k]:.1f}" for k in range(0, len(x), 100)),
    )
    write(
        "track/crossings.csv",
        "time_s,label",
        (f"{t:.3f},{side}" for t, side in crossings if t < DURATION_S - 1),
    )


def mackey_glass(frames=2000, settling=500, delay=17, substeps=100):
    """dx/dt = 0.2 x(t - 17) / (1 + x(t - 17)^10) - 0.1 x, with a frame each unit of time."""
    x = [1.2] * (delay * substeps + 1)
    for _ in range((settling + frames) * substeps):
        late = x[-1 - delay * substeps]
        x.append(x[-1] + (0.2 * late / (1 + late**10) - 0.1 * x[-1]) / substeps)
    write("series/mackey-glass.csv", "x", (f"{v:.6f}" for v in x[::substeps][-frames:]))


track(np.random.default_rng(1))
mackey_glass()
