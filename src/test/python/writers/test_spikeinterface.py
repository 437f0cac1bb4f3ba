"""Sortings and analyzers that SpikeInterface saved."""

import numpy as np
import pytest
import spikeinterface.core as si

from writers.recordings import assert_trains, converted, pick, property_of, random_trains, seeds

pytestmark = pytest.mark.filterwarnings("ignore")

KINDS = ("numpy_folder", "zarr", "npz_folder", "npz", "zarr", "analyzer", "analyzer.zarr")


def random_sorting(rng):
    count = int(rng.integers(1, 8))
    rate = pick(rng, 20000.0, 30000.0, 24414.0625)
    numbers = rng.permutation(300)[:count]
    ids = pick(rng, list(range(count)), numbers.tolist(), [f"#{k}" for k in numbers])
    segments = [
        {k: (train * rate).astype("i8") for k, train in zip(ids, trains, strict=True)}
        for trains in (random_trains(rng, count, seconds=2) for _ in range(pick(rng, 1, 1, 2, 3)))
    ]
    sorting = si.NumpySorting.from_unit_dict(segments, rate)
    if rng.random() < 0.6:
        sorting.set_property("quality", rng.choice(["good", "mua"], count))
        sorting.set_property("group", rng.integers(0, 2, count))
        sorting.set_property("location", rng.random((count, 2)))
    return sorting


def saved(rng, sorting, kind, folder):
    """Saves a sorting, and returns its place and what SpikeInterface reads there."""
    place = folder / {"zarr": "a.zarr", "npz": "a.npz", "analyzer.zarr": "a.zarr"}.get(kind, "a")
    if kind == "npz":
        si.NpzSortingExtractor.write_sorting(sorting, place)
        return place, si.read_npz_sorting(place)
    if kind.startswith("analyzer"):
        durations = [2.1] * sorting.get_num_segments()
        recording = si.generate_recording(2, sorting.sampling_frequency, durations, seed=0)
        form = "zarr" if kind.endswith("zarr") else "binary_folder"
        si.create_sorting_analyzer(sorting, recording, format=form, folder=place, sparse=False)
        return place, si.load_sorting_analyzer(place).sorting
    options = {}
    if kind == "zarr":
        options = {
            "target_chunk_size_bytes": pick(rng, 1 << 20, 400),
            "shard_factor": pick(rng, None, 3),
        }
    sorting.save(folder=place, format=kind, **options)
    return place, si.load(place)


@seeds(70, quick=5)
def test_sortings(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    place, sorting = saved(rng, random_sorting(rng), KINDS[seed % len(KINDS)], tmp_path)
    stored = converted(cli, place)
    segments = sorting.get_num_segments()
    origins = stored["trials_s"][:, 0] if segments > 1 else [0]
    assert len(origins) == segments
    rate = sorting.sampling_frequency
    assert_trains(
        stored,
        {
            unit: np.concatenate(
                [
                    origin + sorting.get_unit_spike_train(unit, k) / rate
                    for k, origin in enumerate(origins)
                ]
            )
            for unit in sorting.unit_ids
        },
    )
    for own, key in (("quality", "quality"), ("group", "shank")):
        if own in sorting.get_property_keys():
            values = zip(sorting.unit_ids, sorting.get_property(own), strict=True)
            assert property_of(stored, key) == {str(unit): str(value) for unit, value in values}
