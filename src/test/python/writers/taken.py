"""What Spikewire takes from a table, as `info --json --values` shows it."""

import json

import numpy as np


def walk(rng, *shape):
    """Smooth paths along the first axis, inside an arena of about 100."""
    return 50 + np.cumsum(rng.normal(size=shape), axis=0)


class Taken:
    """A table that must be read."""

    def __init__(self, cli, kind, path, *options):
        ran = cli("info", f"--{kind}", path, *options, "--json", "--values")
        assert ran.code == 0, ran.err
        self.columns = json.loads(ran.out)["columns"]

    def having(self, *roles):
        return [column for column in self.columns if column["role"] in roles]

    def check_times(self, expected, atol=1e-9):
        (time,) = self.having("time", "frame")
        np.testing.assert_allclose(np.array(time["values"], float), expected, rtol=0, atol=atol)

    def check_values(self, expected, rtol=1e-12):
        """Takes each column by its name, in any order."""
        found = {column["name"]: column["values"] for column in self.having("value", "angle")}
        assert sorted(found) == sorted(expected), list(found)
        for name, values in expected.items():
            np.testing.assert_allclose(
                np.array(found[name], float), np.array(values, float), rtol=rtol, err_msg=name
            )

    def check_labels(self, expected):
        (label,) = self.having("label")
        assert label["values"] == [as_label(each) for each in expected]


def as_label(value):
    """A whole number is written without a fraction, and a truth value as 0 or 1."""
    if isinstance(value, str):
        return value
    return str(int(value)) if value == int(value) else str(value)


def refused(cli, kind, path, *options):
    """Returns the one message for a table that must not be read."""
    ran = cli("info", f"--{kind}", path, *options)
    assert ran.code == 2 and not ran.out, ran.out
    (message,) = [line for line in ran.err.splitlines() if not line.startswith("note: ")]
    return message


def check_epochs(cli, folder, path, expected, *options):
    """Requires that a long recording is cut to the intervals."""
    recording = folder / "recording.csv"
    times = np.arange(0, 1000, 0.25)
    recording.write_text("unit,time_s\n" + "".join(f"a,{time}\n" for time in times))
    ran = cli("info", recording, "--epochs-file", path, *options, "--json")
    assert ran.code == 0, ran.err
    np.testing.assert_allclose(json.loads(ran.out)["intervals_s"], expected, atol=1e-6)


def intervals(rng, count):
    """Rows of start and stop that lie apart, within 1,000 s."""
    return np.round(1 + np.cumsum(rng.uniform(1, 9, 2 * count)), 3).reshape(-1, 2)
