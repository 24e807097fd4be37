import niapy.problems
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import Bounds, minimize

import penguinlib as pl
from penguinlib.problems.catalogue import CATALOGUE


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
    [("booth", [0, 0], 74), ("bukin", [-5, 1.25], 100.05), ("bohachevsky", [1, 0.25], 2.525)],
)
def test_values_worked_on_paper_with_and_without_idle_variables(name, point, cost):
    assert pl.problem(name)(point) == pytest.approx(cost)
    assert pl.problem(name, 4)([*point, 1, 2]) == pytest.approx(cost)


@pytest.mark.parametrize("shift", [0, 0.03])
@pytest.mark.parametrize("name", CATALOGUE)
def test_nothing_in_the_box_beats_the_minimum(name, shift):
    problem = pl.problem(name, shift=shift)
    assert problem(problem.argmin) == pytest.approx(problem.minimum, abs=1e-5)
    points = np.random.default_rng(0).uniform(*problem.bounds.T, (5000, problem.dim))
    for start in [problem.argmin, *points[np.argsort(problem(points))[:3]]]:
        assert minimize(problem, start, bounds=problem.bounds).fun >= problem.minimum - 1e-9


@pytest.mark.parametrize(("dim", "known"), [(2, -1.8013), (5, -4.687658), (10, -9.66015)])
def test_michalewicz_has_its_known_minima(dim, known):
    assert pl.problem("michalewicz", dim).minimum == pytest.approx(known, abs=5e-6)


@given(st.sampled_from(list(CATALOGUE)), st.integers(0, 100))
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
