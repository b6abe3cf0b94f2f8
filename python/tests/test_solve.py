import gc
import io
import json
import pickle
import warnings
from fractions import Fraction

import dispersive
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import LARGE, SOLITON, X

PNG = b"\x89PNG"


def last(problem, **changes):
    return dispersive.solve(problem, set=changes).fields["u"][-1]


def test_a_soliton_turns_its_phase():
    result = dispersive.solve(SOLITON)
    assert_allclose(result.x, X)
    assert_allclose(result.t, np.linspace(0, 1, 5))
    assert_allclose(result.fields["u"], np.exp(0.5j * result.t)[:, None] / np.cosh(X), atol=2e-5)
    assert_allclose(result.observables["peak"], np.ones_like(result.observables["t"]), atol=2e-5)
    assert_allclose(result.invariants["mass"]["values"], [2] * 5)
    assert result.invariants["mass"]["drift"] < 1e-12
    assert result.warnings == [] and result.folder is None and not hasattr(result, "y")
    assert_array_equal(dispersive.solve(result.problem).fields["u"], result.fields["u"])


def test_files_and_examples_start_from_the_working_folder(tmp_path, monkeypatch):
    expected = last(SOLITON)
    monkeypatch.chdir(tmp_path)
    np.save("u.npy", 1 / np.cosh(X))
    (tmp_path / "wave.json").write_text(json.dumps({**SOLITON, "initial": {"u": {"file": "u.npy"}}}))
    for problem in ["wave.json", tmp_path / "wave.json", {**SOLITON, "initial": {"u": {"file": tmp_path / "u.npy"}}}]:
        assert_allclose(last(problem), expected, atol=1e-13)
    assert dispersive.solve("soliton-collision", set={"time.end": 0.1}).t[-1] == pytest.approx(0.1)


@pytest.mark.parametrize("laid_out", [
    np.asfortranarray,
    lambda u: u.astype(">c16"),
    lambda u: u.astype(np.complex64),
    lambda u: u.real.astype(np.float16),
    lambda u: u.real.astype(np.int8),
    lambda u: u.real > 1,
    lambda u: np.repeat(u, 2, axis=1)[::-1, ::2],
    lambda u: np.broadcast_to(u[0], u.shape),
    lambda u: u.tolist(),
])
def test_arrays_of_any_type_and_layout(laid_out):
    u = laid_out(np.arange(24).reshape(6, 4) * (1 + 2j))
    grid = {"x": {"from": 0, "to": 1, "points": np.int64(6)}, "y": {"from": np.float32(0), "to": 1, "points": 4}}
    time = {"end": np.array(1e-9), "step": Fraction(1, 10**9)}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = dispersive.solve({"equation": "nls", "grid": grid, "initial": {"u": u}, "time": time})
    assert_allclose(result.fields["u"][0], np.asarray(u, complex), atol=1e-13)


@pytest.mark.parametrize("key, array, formula", [
    ("parameters.potential", X**2 / 50, "x^2/50"),
    ("parameters.damping", X**2 / 500, "x^2/500"),
    ("initial.u", {"re": 1 / np.cosh(X), "im": 0.5 / np.cosh(X)}, "(1 + 0.5*i)*sech(x)"),
    ("initial.u", {"formula": 1 / np.cosh(X), "mass": 1}, "sech(x)/sqrt(2)"),
])
def test_an_array_in_place_of_a_formula(key, array, formula):
    assert_allclose(last(SOLITON, **{key: array}), last(SOLITON, **{key: formula}), atol=1e-12)


def test_data_functions_and_complex_constants():
    at = np.linspace(-20, 20, 9)
    problem = {
        **SOLITON,
        "constants": {"c": np.complex64(0.5 - 0.25j)},
        "data": {"shape": 1 / np.cosh(X)},
        "functions": {"ramp": {"at": at, "values": 1 - 0.01j * at}},
        "initial": {"u": "c * shape * ramp(x)"},
    }
    assert_allclose(dispersive.solve(problem).fields["u"][0], (0.5 - 0.25j) * (1 - 0.01j * X) / np.cosh(X), atol=1e-14)


@pytest.mark.parametrize("key, value, words", [
    ("grid.x.points", -1, "whole"),
    ("time.end", float("nan"), "NaN"),
    ("time.step", np.inf, "Infinity"),
    ("time.stpe", 1, "step"),
    ("initial.u", np.ones(512), "512 values"),
    ("initial.u", np.full(256, np.nan), "finite"),
    ("initial.u", np.ma.masked_less(X, 0), "masked"),
    ("initial.u", np.sin, "Evaluate it on the grid"),
    ("parameters.potential", np.ones(100), "100 values"),
    ("parameters.potential", np.ones(512), "512 values"),
    ("parameters.dispersion", X, "an array"),
    ("parameters.potential", 1j * X, "real"),
])
def test_bad_input_names_its_key(key, value, words):
    with pytest.raises(dispersive.ProblemError, match=words) as caught:
        dispersive.solve(SOLITON, set={key: value})
    assert pickle.loads(pickle.dumps(caught.value)).key == key


@pytest.mark.parametrize("problem", ["-", "no-such-example", 3, None, X])
def test_what_is_no_problem_is_refused(problem):
    with pytest.raises(dispersive.ProblemError):
        dispersive.solve(problem)


def test_a_failed_run_says_when():
    problem = {**SOLITON, "equation": "pde", "parameters": {"equations": "u_t = u^2"}, "initial": {"u": 2}}
    with warnings.catch_warnings(), pytest.raises(dispersive.NumericalError) as caught:
        warnings.simplefilter("ignore")
        dispersive.solve(problem)
    assert 0.49 < caught.value.time < 1


def test_a_warning_has_its_topic_and_points_at_the_caller():
    with pytest.warns(dispersive.DispersiveWarning) as caught:
        result = dispersive.solve(SOLITON, set={"initial.u": "x/20"})
    assert [str(warning.message) for warning in caught] == result.warnings
    assert (caught[0].message.topic, caught[0].filename) == ("ends", __file__)
    dispersive.solve(SOLITON, set={"initial.u": "x/20", "output.allow": [w.message.topic for w in caught]})


@pytest.mark.parametrize("changes", [
    {},
    {"output.fields": []},
    {"parameters.potential": X**2 / 50},
    {
        "scheme": {"name": "delfour-fortin-payre", "window": "follow"},
        "grid.boundary": "dirichlet",
        "initial.u": "sech(x)*exp(0.5*i*x)",
    },
    {"accuracy": 1e-5, "time.step": None},
])
def test_a_run_folder_holds_the_same_result(tmp_path, changes):
    held, kept = dispersive.solve(SOLITON, set=changes), dispersive.solve(SOLITON, set=changes, out=tmp_path)
    loaded = dispersive.load(tmp_path)
    assert kept.folder == tmp_path and isinstance(loaded.fields["u"], np.memmap)
    assert held.to_xarray().identical(loaded.to_xarray()) and held.check == loaded.check
    assert held.overview() == loaded._repr_png_() == (tmp_path / "overview.png").read_bytes()
    loaded.fields["u"][:] = 0
    assert_array_equal(np.load(tmp_path / "u.npy"), held.fields["u"])


def test_a_run_folder_keeps_its_arrays_and_starts_another_run(tmp_path):
    problem = {**SOLITON, "parameters": {**SOLITON["parameters"], "potential": X**2 / 50}}
    first = dispersive.solve(problem, set={"initial.u": 1 / np.cosh(X)}, out=tmp_path)
    assert_array_equal(np.load(first.problem["initial"]["u"]["file"]), 1 / np.cosh(X))
    assert_allclose(last(first.problem), first.fields["u"][-1], atol=1e-13)
    assert_allclose(last(problem, initial={"file": tmp_path}), last(problem, **{"time.end": 2}), atol=1e-12)


def test_a_run_is_replaced_only_by_force(tmp_path):
    first = dispersive.solve(SOLITON, out=tmp_path)
    with pytest.raises(dispersive.ProblemError, match="force=True"):
        dispersive.solve(SOLITON, out=tmp_path)
    second = dispersive.solve(SOLITON, set={"initial.u": "0.5*sech(x)"}, out=tmp_path, force=True)
    assert_allclose(first.fields["u"][0], 2 * second.fields["u"][0])


def test_a_large_result_is_mapped_and_its_folder_goes_with_it():
    result = dispersive.solve(LARGE)
    u = result.fields["u"]
    assert u.shape == (41, 256, 256) and u.filename and result.folder is None
    copy, picture = pickle.loads(pickle.dumps(result)), result.overview()
    del result
    gc.collect()
    with pytest.raises(FileNotFoundError):
        open(u.filename)
    assert_array_equal(copy.fields["u"], u)
    assert picture.startswith(PNG) and copy.overview() == picture


def test_xarray_has_the_problems_names_and_units():
    data = dispersive.solve({
        "equation": "pde",
        "parameters": {"equations": "i*A_z + A_tt/2 + abs2(A)*A = 0"},
        "grid": {"x": {"name": "t", "unit": "ps", "from": -20, "to": 20, "points": 256}},
        "time": {"name": "z", "unit": "km", "end": 1, "step": 0.01},
        "initial": {"A": "sech(t)"},
        "output": {"observables": {"energy": "integral(abs2(A))"}},
    }).to_xarray()
    assert (data["A"].dims, data["t"].units, data["z"].units) == (("z", "t"), "ps", "km")
    assert_allclose(data["A"].sel(t=0), np.exp(0.5j * data["z"]), atol=1e-6)
    assert_allclose(data["energy"], 2)


def test_progress_shows_on_a_bar(monkeypatch):
    monkeypatch.setattr("dispersive._progress._DELAY", 0)
    for progress in (True, False):
        monkeypatch.setattr("sys.stderr", shown := io.StringIO())
        dispersive.solve(SOLITON, set={"time.end": 500, "output.observables": None}, engine="simd", progress=progress)
        assert ("%|" in shown.getvalue()) == progress
