import io

import ipywidgets
import pandas as pd
import pytest
from matplotlib.image import imread

import penguinlib as pl
from penguinlib import display
from penguinlib.display.tables import figure

EXPLORERS = [display.epc.attractiveness, display.epc.spiral_step, display.epc.moving_colony]
EXPLORERS += [display.mepc.three_spirals, display.mepc.cloud]
EXPLORERS += [display.pesoa.dives, display.pesoa.groups, display.vessel.designer]
EXPLORERS += [display.epo.schedules, display.epo.landings, display.epo.threshold, display.epo.drag]
EXPLORERS += [
    display.start.blindfold,
    display.contest.valley,
    display.contest.turns,
    display.own.tuning,
]


@pytest.mark.parametrize("make", EXPLORERS, ids=lambda make: make.__name__)
def test_every_control_redraws_its_explorer(make):
    explorer = make()
    first = imread(io.BytesIO(explorer._repr_mimebundle_()["image/png"]))
    assert first.shape[1] >= 700
    for name, control in explorer.controls.items():
        before, value = imread(io.BytesIO(explorer.image.value)), control.value
        if isinstance(control, ipywidgets.Dropdown):
            control.index = len(control.options) - 1
        else:
            control.value += 2 * control.step * (1 if control.value == control.min else -1)
        assert (imread(io.BytesIO(explorer.image.value)) != before).any(), name
        control.value = value
    if make is not display.start.blindfold:  # That one remembers the guesses.
        assert (imread(io.BytesIO(explorer.image.value)) != first).mean() < 1e-3  # Nothing is left.


def test_the_play_button_moves_the_colony():
    explorer = display.epc.moving_colony()
    explorer.panel.children[-1].value = 7
    assert explorer.controls["iteration"].value == 7


def test_plots_take_any_comparison():
    results = pl.compare(["de", "hs"], [pl.problem("booth")], runs=3, max_iter=4)
    line = display.convergence(results).axes[0].lines[0]
    assert line.get_xdata().tolist() == [30, 60, 90, 120, 150]
    dot = display.error_panels(results).axes[0].lines[0]
    assert dot.get_xdata() == pytest.approx([results.mean().loc["booth", "de"]])


def test_a_users_text_stays_text():
    page = display.show(pd.DataFrame({"<b>": ["<script>"]}, index=["<i>"]))._repr_html_()
    assert not any(tag in page for tag in ("<b>", "<i>", "<script>"))
    assert "&lt;script&gt;" in page


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.0, "0"), (-4.5, "-4.50"), (3.1821e-8, "3.2e-08"), (1058.6, "1059"), (149.6, "150")],
)
def test_rounding_for_display(value, text):
    assert figure(value) == text


def test_a_tables_text_is_the_same_on_every_python():
    table = display.show(pd.DataFrame({"de": ["1.5\nnear"], "ga": [2.0]}, index=["booth"]))
    assert repr(table) == "|de|ga\nbooth|1.5, near|2\n"
