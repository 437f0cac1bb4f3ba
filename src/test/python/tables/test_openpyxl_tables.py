"""Workbooks that openpyxl writes, against what it reads back."""

import datetime as dt

import numpy as np
import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from writers.recordings import pick, seeds
from writers.taken import Taken, check_epochs, intervals, refused, walk

NOON = dt.datetime(2024, 2, 28, 23, 59, 58)
# The heading, the cell for some seconds, and the formats in which such a cell may be shown.
CLOCKS = [
    ("time_s", float, ["General", "0.000", '0.0" s"', "0.00E+00", "[Red]0.0", r"0.0\s"]),
    ("Time (ms)", lambda s: 1000 * s, ["General", "#,##0", '0 "ms"']),
    ("time_min", lambda s: s / 60, ["General", '0.00 "min"']),
    ("Time", lambda s: dt.timedelta(seconds=s), ["[h]:mm:ss.000", "[hh]:mm:ss", "[mm]:ss.0"]),
    (
        "Time",
        lambda s: (dt.datetime.min + dt.timedelta(seconds=s)).time(),
        ["h:mm:ss", "hh:mm:ss.000", "mm:ss.0", "mm:ss", "h:mm:ss AM/PM", "[$-F400]h:mm:ss"],
    ),
    (
        "Timestamp",
        lambda s: NOON + dt.timedelta(seconds=s),
        ["yyyy-mm-dd h:mm:ss", "m/d/yy h:mm", "dd.mm.yyyy hh:mm:ss.000", "hh:mm:ss"],
    ),
]


def save(rng, path, header, rows, formats):
    """Puts a table somewhere on one sheet, among others."""
    book = openpyxl.Workbook()
    book.iso_dates = bool(rng.random() < 0.2)
    if rng.random() < 0.3:
        book.epoch = CALENDAR_MAC_1904
    sheet = book.active
    sheet.title = pick(rng, "Track", "Día 1", "run & rest")
    top, left = pick(rng, 1, 1, 3), pick(rng, 1, 1, 2)
    if top > 1:
        sheet.cell(1, 1, "Session of the 28th")
    for r, row in enumerate([header, *rows]):
        for c, value in enumerate(row):
            cell = sheet.cell(top + r, left + c, value)
            if r and c in formats:
                cell.number_format = formats[c]
    if rng.random() < 0.6:
        notes = book.create_sheet("Notes", pick(rng, 0, 1))
        notes.append(["Weight (g)", 24.5])
        notes.append(["Date", dt.date(2024, 2, 28)])
    if rng.random() < 0.3:
        book.create_sheet("Empty", 0)
    book.save(path)
    back = openpyxl.load_workbook(path)[sheet.title]
    return list(back.iter_cols(min_row=top + 1, min_col=left, values_only=True))


def seconds(cells, heading):
    first = cells[0]
    if isinstance(first, dt.datetime):
        return [(cell - first).total_seconds() for cell in cells]
    if isinstance(first, dt.time):
        return [
            (dt.datetime.combine(dt.date.min, c) - dt.datetime.min).total_seconds() for c in cells
        ]
    if isinstance(first, dt.timedelta):
        return [cell.total_seconds() for cell in cells]
    return np.array(cells) * {"time_s": 1, "Time (ms)": 1e-3, "time_min": 60}[heading]


@seeds(72, quick=12)
def test_behaviour(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    heading, cell, shown = CLOCKS[seed % len(CLOCKS)]
    count = rng.integers(12, 60)
    times = pick(rng, 0, 3.5, 4000) + np.arange(count) * pick(rng, 0.04, 0.1, 1)
    x, y = walk(rng, count, 2).T.tolist()
    x[5] = pick(rng, x[5], None)
    rows = [[cell(float(t)), a, b, bool(b > 50)] for t, a, b in zip(times, x, y, strict=True)]
    formats = {0: pick(rng, *shown), 1: pick(rng, "General", '0.0 "days"', "0%", "[$-409]0.00")}
    path = tmp_path / "a.xlsx"
    back = save(rng, path, [heading, "x", "y", "moving"], rows, formats)
    taken = Taken(cli, "behaviour", path)
    taken.check_times(seconds(back[0], heading), atol=1e-6)
    taken.check_values({"x": back[1], "y": back[2], "moving": back[3]})


@seeds(20, quick=5)
def test_events(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    heading, cell, shown = CLOCKS[seed % 5]
    times = intervals(rng, 15)[:, 0]
    classes = pick(rng, ["left", "none"], [0, 90], ["007", "7 b"], ["süß", 'a "b", c'], [0.5, 2])
    rows = [[cell(float(time)), pick(rng, *classes)] for time in times]
    path = tmp_path / "a.xlsx"
    back = save(rng, path, [heading, pick(rng, "label", "side")], rows, {0: pick(rng, *shown)})
    taken = Taken(cli, "events", path)
    taken.check_times(seconds(back[0], heading), atol=1e-6)
    taken.check_labels(back[1])


@seeds(8, quick=2)
def test_epochs(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    _, cell, shown = CLOCKS[pick(rng, 0, 3, 4)]
    spans = intervals(rng, 4)
    rows = [
        [cell(float(a)), cell(float(b)), ["run", "rest"][k % 2]] for k, (a, b) in enumerate(spans)
    ]
    path = tmp_path / "a.xlsx"
    save(rng, path, ["Start", "Stop", "State"], rows, dict.fromkeys([0, 1], pick(rng, *shown)))
    check_epochs(cli, tmp_path, path, spans[::2], "--epoch-label", "run")


def test_two_sheets_of_one_kind_need_a_choice(cli, tmp_path):
    book = openpyxl.Workbook()
    for day in (1, 2):
        sheet = book.create_sheet(f"Day {day}")
        for row in [["time_s", "x"], *[[k, day * k % 7] for k in range(20)]]:
            sheet.append(row)
    path = tmp_path / "a.xlsx"
    book.save(path)
    assert "Day 1, Day 2" in refused(cli, "behaviour", path)
    second = {"x": [2 * k % 7 for k in range(20)]}
    Taken(cli, "behaviour", path, "--sheet", "day 2").check_values(second)
    Taken(cli, "behaviour", path / "Day 2").check_values(second)
