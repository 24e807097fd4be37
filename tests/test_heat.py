import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants, integrate

import penguinlib as pl
from penguinlib import heat


@given(b=st.floats(0.01, 5), stretch=st.floats(1, 20))
def test_trunk_area_agrees_with_quadrature(b, stretch):
    a = b * stretch
    area, _ = integrate.quad(
        lambda t: 2 * np.pi * b * np.sin(t) * np.hypot(a * np.sin(t), b * np.cos(t)), 0, np.pi
    )
    assert heat.trunk_area(a, b) == pytest.approx(area, rel=1e-7)


def test_the_printed_formula_gives_table_1():
    table = pl.published.table("epc", 1)["area"]
    areas = heat.body_areas(printed=True)
    assert sum(areas.values()) == pytest.approx(table["total"], abs=0.01)
    for part in ("trunk", "flippers", "feet"):
        assert areas[part] == pytest.approx(table[part], abs=0.001)
    assert areas["head and beak"] == pytest.approx(0.0368 + 0.0069, abs=1e-4)


def test_radiation_is_the_integral_of_plancks_law():
    per_unit = constants.k * 308.15 / constants.h
    spectrum, _ = integrate.quad(lambda x: x**3 / np.expm1(x), 0, 60)
    flux = 2 * np.pi * constants.h / constants.c**2 * per_unit**4 * spectrum
    assert heat.radiated_power() == pytest.approx(0.56 * 0.98 * flux, rel=1e-4)


@pytest.mark.parametrize(("source", "growth"), [("surface", 0), ("line", 1), ("point", 2)])
def test_the_flux_through_every_shell_is_the_same(source, growth):
    r = np.array([0.5, 1, 7])
    assert heat.intensity(3, r, source) * r**growth == pytest.approx(3)


def test_attenuation_solves_its_differential_equation():
    solved = integrate.solve_ivp(lambda x, i: -0.7 * i, (0, 3), [5.0], rtol=1e-9, atol=0)
    assert heat.attenuated(5, solved.t, 0.7) == pytest.approx(solved.y[0])


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="a ≥ b"):
        heat.trunk_area(0.1, 0.2)
    with pytest.raises(ValueError, match="exceeds 1"):
        heat.trunk_area(34, 16, printed=True)
    with pytest.raises(ValueError, match="Did you mean 'line'"):
        heat.intensity(1, 1, "linear")
