"""Real nbgrader marks a model, a blank and a wrong answer. Further answers are run in process."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pandas as pd
import pytest

from penguinlib.assignments import Sheet, close, own_work, value
from penguinlib.cli.notebooks import for_students

COURSE = Path(__file__).parents[1] / "notebooks" / "assignments"
NAMES = sorted(path.name for path in (COURSE / "source").iterdir())

# Slips that a student might make, as (old, new) in the model's cells
SLIPS = {
    "a1_epc": {
        "derivation": (", c * r]", "]"),  # The height forgotten
        "operator": (
            "np.arctan2(p[1] - pole[1], p[0] - pole[0])",
            "np.arctan((p - pole)[1] / (p - pole + 1e-30)[0])",
        ),
        "experiment": ("np.median", "np.mean"),
    },
    "a2_mepc": {
        "derivation": ("- 4) - c", "- 4)"),
        "operator": ("np.hypot(r(t), slope(t))", "r(t)"),
        "experiment": (" * len(p)", ""),
    },
    "a3_pesoa": {
        "derivation": ("/ w, (u, 0, w)", ", (u, 0, 1)"),
        "operator": ("* u\n", "* u * (oxygen < 2)\n"),
        "experiment": ("[0, 1] ** 2", "[0, 1]"),
    },
    "a4_mepo": {
        "derivation": ("(1 - tau) ** m * tau ** (d - m)", "tau**m * (1 - tau) ** (d - m)"),
        "operator": ("rng.integers(new.shape[1], size=len(empty))", "0"),
        "experiment": ("max_evals=", "max_iter=2, max_evals="),
    },
    "a5_epowiv": {
        "derivation": ("(m, m + 1)", "(1, m + 1)"),
        "operator": ("[costs < best_cost,", "[costs < best_cost - 1e-6,"),
        "experiment": (".errors <", ".best <"),
    },
}

# Bodies that give the right result by calling the library. N stands for the model's numbers.
BORROWED = {
    "a1_epc": "return pole + pl.spirals.move_on_fixed_spiral("
    "pl.spirals.Logarithmic(N.a, N.b), cold - pole, warm - pole, q, full_turn=True)",
    "a2_mepc": "curve = pl.spirals.Custom(r); length = abs(curve.arc_length(start, end)) + 1e-12; "
    "return curve.advance(start, end, min(q, N.L / length))",
    "a3_pesoa": "from penguinlib.algorithms.pesoa import dive as d; "
    "return d(points, leaders[group], oxygen.clip(0, N.cap), u[:, None])",
    "a4_mepo": "from penguinlib.algorithms.epo.operators import information_vector as v; "
    "x = v(rng, new, old, N.tau); one = rng.integers(x.shape[1], size=(len(x), 1)); "
    "return np.where((x == old).all(axis=1)[:, None] & (one == range(x.shape[1])), new, x)",
    "a5_epowiv": "from penguinlib.algorithms.epo.operators import weighted_sum as s; "
    "w = np.select([costs < best_cost, costs > best_cost], [N.w, 1 - N.w], 0.5); "
    "return s(moved, best, w[:, None])",
}


def model(name):
    return nbformat.read(COURSE / "source" / name / f"{name}.ipynb", 4)


def cell(notebook, name):
    return next(c for c in notebook.cells if c.id == name)


def with_slips(name, *parts):
    notebook = model(name)
    for part in parts:
        old, new = SLIPS[name][part]
        assert old in cell(notebook, part).source
        cell(notebook, part).source = cell(notebook, part).source.replace(old, new)
    return notebook


def borrow(notebook, name):
    operator = cell(notebook, "operator")
    head = operator.source.splitlines()[0]
    operator.source = f"N = sheet._numbers('operator')\n{head}\n    {BORROWED[name]}"
    return notebook


def failures(notebook, part):
    """What the checks of one part say, or None if they pass."""
    names = {}
    for name in ("student", "imports", part):
        exec(cell(notebook, name).source, names)
    try:
        exec(cell(notebook, f"{part}-check").source, names)
    except AssertionError as error:
        return str(error)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    root = tmp_path_factory.mktemp("course") / "assignments"
    shutil.copytree(COURSE, root)
    return root


def nbgrader(course, *arguments):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    env = os.environ | {"PATH": path, "JUPYTER_PREFER_ENV_PATH": "1"}
    done = subprocess.run(
        [sys.executable, "-m", "nbgrader", *arguments], cwd=course, env=env, capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()


def test_nbgrader_gives_the_model_everything_a_blank_nothing_and_slips_less(course):
    from nbgrader.api import Gradebook

    nbgrader(course, "generate_assignment", "*")
    for name in NAMES:
        blank = nbformat.read(course / "release" / name / f"{name}.ipynb", 4)
        ours = for_students((course / "source" / name / f"{name}.ipynb").read_bytes())
        assert [c.source for c in nbformat.reads(ours, 4).cells] == [c.source for c in blank.cells]
        handed_in = {"model": model(name)}
        if name == "a3_pesoa":
            wrong = borrow(with_slips(name, "derivation"), name)
            handed_in = {"model": wrong, "blank": blank, "copier": model(name)}
        for student, notebook in handed_in.items():
            (folder := course / "submitted" / student / name).mkdir(parents=True)
            nbformat.write(notebook, folder / f"{name}.ipynb")
    nbgrader(course, "autograde", "*")

    name, address = "a3_pesoa", f"sqlite:///{course / 'gradebook.db'}"
    with Gradebook(address) as book:  # A slip and a borrowed operator leave only the experiment.
        assert book.find_submission(name, "model").score == 25
    nbformat.write(model(name), course / "submitted" / "model" / name / f"{name}.ipynb")
    nbgrader(course, "autograde", name, "--student=model", "--force")

    with Gradebook(address) as book:
        for name in NAMES:  # The teacher's part
            judgement = book.find_grade("judgement", name, name, "model")
            assert judgement.needs_manual_grade
            judgement.manual_score = judgement.max_score
        book.db.commit()
    nbgrader(course, "export")
    scores = pd.read_csv(course / "grades.csv").groupby("student_id")["score"].sum()
    assert scores.to_dict() == {"model": 500, "blank": 0, "copier": 0}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("part", ["derivation", "operator", "experiment"])
def test_a_blank_or_a_plausible_slip_fails(name, part):
    assert failures(with_slips(name, part), part)
    blank = nbformat.reads(for_students(nbformat.writes(model(name)).encode()), 4)
    names = {"STUDENT_ID": "model"}
    with pytest.raises((NotImplementedError, NameError)):
        for step in ("imports", part, f"{part}-check"):
            exec(cell(blank, step).source, names)


@pytest.mark.parametrize("name", NAMES)
def test_the_librarys_operator_is_refused(name):
    assert "Write this operator yourself" in failures(borrow(model(name), name), "operator")


@pytest.mark.parametrize("name", NAMES)
def test_a_copied_answer_fails_whatever_id_is_typed(name, tmp_path, monkeypatch):
    (folder := tmp_path / "autograded" / "s1234" / name).mkdir(parents=True)
    monkeypatch.chdir(folder)
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert failures(model(name), "derivation") and failures(model(name), "operator")


def test_other_correct_forms_pass():
    notebook = model("a1_epc")
    cell(
        notebook, "derivation"
    ).source += "\narc, stop = arc.evalf().expand(), stop.rewrite(sp.cosh)"
    assert failures(notebook, "derivation") is None
    experiment = cell(notebook, "experiment")
    experiment.source = re.sub(r"problems, runs", "problems[::-1], seed=9, runs", experiment.source)
    assert "seed=9" in experiment.source and failures(notebook, "experiment") is None


def test_numbers_differ_by_student_and_never_change(capsys):
    drawn = {str(Sheet("epc", f"s{k}")._numbers("derivation")) for k in range(30)}
    assert len(drawn) >= 29
    Sheet("epc", " Model ").show("operator")
    assert capsys.readouterr().out == "Numbers for model: a = 0.66, b = 0.45\n"
    with pytest.raises(ValueError, match="Set STUDENT_ID"):
        Sheet("epc", " ")


def test_the_checks_say_what_is_wrong():
    with pytest.raises(AssertionError, match="still holds a. Put your own numbers in"):
        value("a * x", x=1)
    with pytest.raises(AssertionError, match="returned None"):
        close(None, 1, "")
    with own_work():
        close(1, 1, "The checks themselves are no borrowing.")
