"""Poses that movement and sleap-io write, against what they read back."""

import numpy as np
import pandas as pd
import pytest

from writers.recordings import pick, seeds
from writers.taken import Taken, refused, walk

# These libraries take long to import, so each test imports its own.
pytestmark = pytest.mark.heavy


def poses(rng, axes=2):
    """Positions by frame, axis, part and individual; confidences; and the names of both."""
    parts = pick(rng, ["nose"], ["nose", "tail base"], ["left_ear", "body", "paw2"], ["1", "2"])
    individuals = pick(rng, ["ash"], ["ash", "elm"], ["1", "2", "3"])
    count = rng.integers(30, 60)
    position = walk(rng, count, axes, len(parts), len(individuals))
    confidence = rng.uniform(0.7, 1, (count, len(parts), len(individuals)))
    confidence[rng.random(confidence.shape) < 0.05] = 0.02
    position[rng.integers(1, count - 1), :, 0, 0] = np.nan
    position[10:13, :, :, -1] = np.nan
    return position, confidence, parts, individuals


def check(taken, times, position, confidence, parts, joint, least=0.6, seen_only=False):
    """Takes one individual's positions by frame, axis and part."""
    rows = ~np.isnan(position).all(axis=(1, 2)) if seen_only else slice(None)
    kept = np.where(confidence[:, None, :] < least, np.nan, position)
    taken.check_times(np.array(times)[rows])
    taken.check_values(
        {
            (f"{part}{joint}{axis}" if joint else axis): kept[rows, a, p]
            for p, part in enumerate(parts)
            for a, axis in enumerate("xyz"[: position.shape[1]])
        },
        rtol=1e-6,  # movement reads single precision.
    )


@seeds(72, quick=0)
def test_movement(cli, tmp_path, seed):
    from movement.io import load_poses, save_poses
    from pynwb import NWBHDF5IO

    rng = np.random.default_rng(seed)
    kind = ["csv", "h5", "lightning", "sleap", "nwb", "long"][seed % 6]
    position, confidence, parts, individuals = poses(
        rng, 2 if kind in "lightning sleap" else pick(rng, 2, 2, 3)
    )
    if rng.random() < 0.15:
        confidence[:] = np.nan
    rate = pick(rng, 10, 29.97, 120)
    written = load_poses.from_numpy(position, confidence, individuals, parts, fps=rate)
    name = pick(rng, *individuals)
    options = ["--frame-rate", rate, "--individual", name]
    path = tmp_path / ("a.h5" if kind in ("h5", "sleap") else "a.csv")
    if kind == "nwb":
        files = save_poses.to_nwb_file(written)
        path, options = tmp_path / "a.nwb", []
        with NWBHDF5IO(path, "w") as io:
            io.write(files[individuals.index(name)] if len(individuals) > 1 else files)
        back = load_poses.from_nwb_file(path)
    elif kind == "sleap":
        save_poses.to_sleap_analysis_file(written, path)
        back = load_poses.from_sleap_file(path, fps=rate)
    elif kind == "long":
        table = written.position.to_series().unstack("space")
        table.join(written.confidence.to_series()).to_csv(path)
        back, options = written, options[2:]
    else:
        split = kind == "lightning" or bool(rng.integers(2))
        if kind == "lightning":
            save_poses.to_lp_file(written, path)
        else:
            save_poses.to_dlc_file(written, path, split_individuals=split)
        if split:
            path, options = path.with_stem(f"a_{name}"), options[:2]
        back = load_poses.from_dlc_file(path, fps=rate)
    if back.sizes["individual"] > 1:
        assert "--individual" in refused(cli, "behaviour", path, *options[:-2])
        back = back.sel(individual=[name])
    least = pick(rng, 0.6, 0.6, 0)
    if least == 0 and "z" not in back.space:
        options += ["--min-confidence", 0]
    else:
        least = 0.6
    check(
        Taken(cli, "behaviour", path, *options),
        back.time,
        back.position.values[..., 0],
        back.confidence.values[..., 0],
        back.keypoint.values,
        {"sleap": ".", "long": "_" if len(parts) > 1 else ""}.get(kind, "_"),
        least,
        seen_only=kind == "sleap",
    )


@seeds(30, quick=0)
def test_sleap_io(cli, tmp_path, seed):
    import sleap_io as sio

    rng = np.random.default_rng(seed)
    position, confidence, parts, individuals = poses(rng)
    skeleton, video = sio.Skeleton(list(parts)), sio.Video("a.mp4", open_backend=False)
    tracks = [sio.Track(name) for name in individuals]
    frames = [
        sio.LabeledFrame(
            video,
            frame,
            [
                sio.PredictedInstance.from_numpy(
                    position[frame, :, :, k].T, skeleton, confidence[frame, :, k], 0.9, track
                )
                for k, track in enumerate(tracks)
                if not np.isnan(position[frame, :, :, k]).all()
            ],
        )
        for frame in range(len(position))
    ]
    labels = sio.Labels(frames, [video], [skeleton], tracks)
    kind = ["matlab", "standard", "sleap", "instances", "points"][seed % 5]
    if kind in ("matlab", "standard"):
        path = tmp_path / "a.h5"
        sio.save_analysis_h5(labels, str(path), preset=kind)
    else:
        path = tmp_path / "a.csv"
        sio.save_csv(labels, str(path), format=kind)
    k = rng.integers(len(tracks))
    check(
        Taken(cli, "behaviour", path, "--frame-rate", 25, "--individual", individuals[k]),
        np.arange(len(position)) / 25,
        position[..., k],
        confidence[..., k],
        parts,
        "." if kind != "points" else "_" if len(parts) > 1 else "",
        seen_only=True,
    )


def test_deeplabcuts_own_table_has_pickled_names(cli, tmp_path):
    levels = {"scorer": ["net"], "bodyparts": ["nose"], "coords": ["x", "y", "likelihood"]}
    columns = pd.MultiIndex.from_product(levels.values(), names=list(levels))
    frame = pd.DataFrame(np.ones((9, 3)), columns=columns)
    frame.to_hdf(tmp_path / "a.h5", key="df_with_missing", format="table")
    assert "pickled" in refused(cli, "behaviour", tmp_path / "a.h5", "--frame-rate", 30)
