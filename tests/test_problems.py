import niapy.problems
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import Bounds, minimize

import penguinlib as pl
from penguinlib.problems.catalogue import CATALOGUE

PLAIN = [name for name, entry in CATALOGUE.items() if not (entry.noisy or entry.constraints)]


@pytest.mark.parametrize(
    "name", ["ackley", "sphere", "rosenbrock", "rastrigin", "griewank", "zakharov", "michalewicz"]
)
def test_formulas_agree_with_niapy(name):
    problem = pl.problem(name, 6)
    points = np.random.default_rng(0).uniform(*problem.bounds.T, (20, 6))
    peer = getattr(niapy.problems, name.capitalize())(6)
    assert problem(points) == pytest.approx([peer.evaluate(x) for x in points])


@pytest.mark.parametrize(
    ("name", "point", "cost"),
    [
        ("booth", [0, 0], 74),
        ("bukin", [-5, 1.25], 100.05),
        ("bohachevsky", [1, 0.25], 2.525),
        ("matyas", [1, 2], 0.34),
        ("three_hump", [1, 2], 7.1166667),
        ("drop_wave", [0, np.pi / 6], -0.9358576),
        ("schaffer2", [10, 10], 0.5 - 0.5 / 1.44),
        ("easom", [np.pi, 0], np.exp(-(np.pi**2))),
    ],
)
def test_values_worked_on_paper_with_and_without_idle_variables(name, point, cost):
    assert pl.problem(name)(point) == pytest.approx(cost)
    assert pl.problem(name, 4)([*point, 1, 2]) == pytest.approx(cost)


@pytest.mark.parametrize("shift", [0, 0.03])
@pytest.mark.parametrize("name", PLAIN)
def test_nothing_in_the_box_beats_the_minimum(name, shift):
    problem = pl.problem(name, shift=shift)
    assert problem(problem.argmin) == pytest.approx(problem.minimum, abs=1e-5)
    points = np.random.default_rng(0).uniform(*problem.bounds.T, (5000, problem.dim))
    for start in [problem.argmin, *points[np.argsort(problem(points))[:3]]]:
        assert minimize(problem, start, bounds=problem.bounds).fun >= problem.minimum - 1e-9


@pytest.mark.parametrize(
    ("name", "cost"),
    [
        ("bent_cigar", 13_000_001),
        ("discus", 1_000_013),
        ("sum_squares", 36),
        ("different_powers", 90),
        ("rotated_hyper_ellipsoid", 1 + 5 + 14),
        (
            "perm0",
            (12 * 1.5 + 13 * 8 / 3) ** 2
            + (12 * 3.75 + 13 * 80 / 9) ** 2
            + (12 * 7.875 + 13 * 728 / 27) ** 2,
        ),
        ("levy", (1 + 10 * np.sin(1.25 * np.pi + 1) ** 2) / 16 + 0.25),
    ],
)
def test_values_worked_on_paper_at_1_2_3(name, cost):
    assert pl.problem(name, 3)([1, 2, 3]) == pytest.approx(cost)


def test_modified_schwefel_is_mirrored_beyond_500():
    inside, outside = pl.problem("modified_schwefel", 1)([[69.0312537725], [89.0312537725]])
    assert outside - inside == pytest.approx(10**2 / 10_000)


@pytest.mark.parametrize(
    ("name", "known"),
    [
        ("hartmann3", -3.86278),
        ("hartmann6", -3.32237),
        ("kowalik", 3.07486e-4),
        ("shekel5", -10.1532),
        ("shekel7", -10.4029),
        ("shekel10", -10.5364),
        ("branin", 0.397887),
        ("schwefel226", -837.9658),
        ("cross_in_tray", -2.06261),
        ("eggholder", -959.6407),
        ("holder_table", -19.2085),
        ("langermann", -4.15581),
        ("schaffer4", 0.292579),
        ("shubert", -186.7309),
        ("six_hump", -1.03163),
    ],
)
def test_minima_known_from_the_literature(name, known):
    assert pl.problem(name).minimum == pytest.approx(known, rel=5e-6)


@pytest.mark.parametrize(("dim", "known"), [(2, -1.8013), (5, -4.687658), (10, -9.66015)])
def test_michalewicz_has_its_known_minima(dim, known):
    assert pl.problem("michalewicz", dim).minimum == pytest.approx(known, abs=5e-6)


@given(st.sampled_from(PLAIN), st.integers(0, 100))
def test_a_point_costs_the_same_alone_as_in_any_batch(name, seed):
    problem = pl.problem(name)
    points = np.random.default_rng(seed).uniform(*problem.bounds.T, (3, 7, problem.dim))
    assert problem(np.asfortranarray(points))[2, 5] == problem(points[2, 5])


def test_a_shift_moves_the_function_and_not_the_box():
    plain, moved = pl.problem("bukin"), pl.problem("bukin", shift=0.1)
    assert np.array_equal(plain.bounds, moved.bounds)
    assert moved([-7, 1]) == pytest.approx(plain([-8, 0.4]))
    assert moved.argmin == pytest.approx([-9, 1.6])
    assert moved.minimum == 0


@pytest.mark.parametrize("bounds", [(-1, 2), [(-1, 2)], [(-1, 2)] * 3, Bounds([-1] * 3, 2)])
def test_ways_of_giving_a_box(bounds):
    assert pl.problem("sphere", 3, bounds).bounds.tolist() == [[-1, 2]] * 3


def test_a_box_without_the_optimum_claims_no_minimum():
    assert np.isnan(pl.problem("sphere", bounds=(1, 2)).minimum)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pl.problem("akley"), "Did you mean 'ackley'"),
        (lambda: pl.problem("booth", 1), "at least 2"),
        (lambda: pl.problem("sphere", 2.5), "whole number"),
        (lambda: pl.problem("sphere", 3, [(0, 1)] * 2), "2 pairs, but dim is 3"),
        (lambda: pl.problem("sphere", 3)([1, 2]), r"\(\.\.\., 3\)"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
