import warnings

import dispersive
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import children

X = np.arange(-4.0, 4)
U = np.add.outer(X, 10 * X)
AXIS = {"from": -4, "to": 4, "points": 8}
PLANE = {"equation": "nls", "grid": {"x": AXIS, "y": AXIS}, "time": {"end": 0, "step": 1}}
GROWTH = {
    "equation": "pde",
    "grid": {"x": AXIS},
    "constants": {"a": 1},
    "parameters": {"equations": "u_t = a*u^2"},
    "initial": {"u": 0.1},
    "time": {"end": 1, "step": 0.1},
}


@pytest.fixture(autouse=True)
def no_unexpected_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error", dispersive.DispersiveWarning)
        yield


def first(u, **changes):
    return dispersive.solve(PLANE, set={"initial.u": u, "output.allow": ["resolution"], **changes}).fields["u"][0]


def test_a_refused_hdf5_file_is_read_afresh(tmp_path):
    h5py = pytest.importorskip("h5py")
    path = tmp_path / "u.h5"

    def write(factor, **options):
        with h5py.File(path, "w") as file:
            file.create_dataset("u", data=factor * U, **options)
            for dimension, name in zip(file["u"].dims, "xy"):
                file[name] = X
                file[name].make_scale(name)
                dimension.attach_scale(file[name])

    write(0, compression="lzf")
    with pytest.raises(dispersive.ProblemError, match="filter"):
        first({"file": path})
    workers = []
    for factor in 2, 3:
        write(factor)
        assert_array_equal(first({"file": path}), factor * U)
        workers.append(children())
    assert workers[0] == workers[1]


def test_a_data_array_is_laid_by_its_labels():
    xarray = pytest.importorskip("xarray")
    u = xarray.DataArray(U, coords={"x": X, "y": X})
    for given in u, u.T, u[:, ::-1], u.T.rename(x="lon", y="lat"), xarray.DataArray(U), {"re": u.T, "im": 0 * u.T}:
        assert_array_equal(first(given), U)
    assert_array_equal(first(u.T.rename(y="tau"), **{"grid.y.name": "tau"}), U)
    assert_array_equal(first("V", **{"data.V": u.T}), U)
    with pytest.raises(dispersive.ProblemError, match="not a point of the grid.*interp") as caught:
        first(1, **{"parameters.potential": u.assign_coords(x=2 * X)})
    assert caught.value.key == "parameters.potential"


@pytest.mark.parametrize("is_kept", [False, True])
def test_the_order_of_a_square_file_is_told_and_recorded(tmp_path, is_kept):
    np.save(tmp_path / "u.npy", np.ones((8, 8)))
    with pytest.warns(dispersive.DispersiveWarning, match=r"read as \(x, y\)") as told:
        result = dispersive.solve(
            PLANE, set={"initial.u": {"file": tmp_path / "u.npy"}}, out=tmp_path / "run" if is_kept else None
        )
    assert result.record["remarks"] == [{"kind": "note", "text": str(one.message)} for one in told]


def test_arrays_are_broadcast_but_never_flat():
    assert_array_equal(first(X[:, None]), X[:, None] + 0 * U)
    assert_array_equal(first(1j * X[None, :]), 1j * X + 0 * U)
    for flat in U.ravel(), X, U.reshape(-1, 1), {"re": U.ravel(), "im": U.ravel()}:
        with pytest.raises(dispersive.ProblemError, match="order of its values"):
            first(flat)


def test_a_constant_that_nothing_uses_gets_a_warning():
    with pytest.warns(dispersive.DispersiveWarning, match='constants.A .* Did you mean "a"'):
        dispersive.solve(GROWTH, set={"constants.A": 2})
    with pytest.warns(dispersive.DispersiveWarning, match="constants.A "):
        dispersive.converge(GROWTH, schemes="etdrk4", over={"constants.A": [2]})
    dispersive.solve(GROWTH, set={"constants.b": 0.2, "initial.u": "b"})


def test_an_array_of_one_element_is_a_constant():
    assert_allclose(dispersive.solve(GROWTH, set={"constants.a": np.array([2.0])}).fields["u"][-1], 0.125, rtol=1e-6)


def test_converge_takes_the_bare_name_of_a_constant():
    bare, full = (dispersive.converge(GROWTH, schemes="etdrk4", over={key: [3]})[0] for key in ("a", "constants.a"))
    assert_array_equal(bare.error, full.error)


def test_a_complex_table_has_not_left_the_real_numbers():
    changes = {"functions.f": {"at": [0, 1], "values": [0, 1j]}, "parameters.equations": "u_t = f(t)*u"}
    assert_allclose(dispersive.solve(GROWTH, set=changes).fields["u"][-1], 0.1 * np.exp(0.5j), rtol=1e-5)


def test_a_callable_is_to_be_evaluated():
    with pytest.raises(dispersive.ProblemError, match="Evaluate it on the grid"):
        first(np.cos)
