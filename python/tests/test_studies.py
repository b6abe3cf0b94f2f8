import dispersive
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import SOLITON, X


def test_converge_measures_the_orders():
    studies = dispersive.converge(
        SOLITON, set={"initial.u": 1 / np.cosh(X)},
        schemes=["lie", "strang"], step_counts=np.array([10, 20, 40]), exact="sech(x)*exp(i*t/2)",
    )
    assert [study.order for study in studies] == pytest.approx([1, 2], abs=0.1)
    assert_allclose(studies[0].step, [0.1, 0.05, 0.025])
    assert (studies[1].error < studies[0].error).all()


def test_converge_varies_a_constant():
    problem = {**SOLITON, "constants": {"a": 1}, "initial": {"u": "a*sech(a*x)"}}
    studies = dispersive.converge(problem, over={"constants.a": np.array([1, 1.44])}, steps=[0.02, 0.01])
    assert [study.value for study in studies] == [1, 1.44]
    assert [study.size**2 for study in studies] == pytest.approx([2, 2.88])


def test_a_branch_of_solitons():
    problem = {
        **SOLITON,
        "constants": {"mu": -0.5},
        "initial": {"u": np.exp(-X**2 / 2)},
        "steady": {"frequency": {"u": "mu"}},
    }
    branch = dispersive.follow_branch(problem, {"mu": np.array([-0.8, -0.4])}, stability=False)
    height = np.sqrt(-2 * branch.points["mu"])[:, None]
    assert sorted(branch.points["mu"][[0, -1]]) == pytest.approx([-0.8, -0.4])
    assert_allclose(abs(branch.fields["u"]), height / np.cosh(height * branch.x), atol=1e-6)
    assert branch.points[0]["peak"] == pytest.approx(height[0, 0]) and len(branch.folds) == 0
    with pytest.raises(dispersive.ProblemError) as caught:
        dispersive.follow_branch(problem, {"mu": (-0.8, -0.4)}, max_points=0)
    assert caught.value.key == "max_points"


def test_the_levels_of_a_potential_that_is_an_array():
    problem = {"equation": "nls", "grid": SOLITON["grid"], "parameters": {"dispersion": 0.5, "potential": X**2 / 2}}
    problem["parameters"]["nonlinearity"] = {"kind": "power", "strength": 0}
    found = dispersive.eigenmodes(problem, count=np.int32(3))
    assert_allclose(1j * found.eigenvalues, [0.5, 1.5, 2.5], atol=1e-8)
    assert_allclose(abs(found.modes["u"][0]), np.exp(-found.x**2 / 2), atol=1e-6)
    assert found.verdict == "no growth found" and (found.residual < 1e-6).all()
    assert_allclose(dispersive.eigenmodes(problem, count=1, near=-4.4j).eigenvalues, [-4.5j], atol=1e-8)


def test_a_soliton_snakes_in_long_transverse_waves():
    problem = {**SOLITON, "steady": {"frequency": {"u": -0.5}}}
    found = dispersive.eigenmodes(problem, set={"grid.x.points": 192}, over={"transverse": np.array([1.0, 2.0])})
    assert [(one.value, one.verdict) for one in found.spectra] == [(1, "unstable"), (2, "no growth found")]
    assert found.value == 1
    assert_allclose(abs(found.state["u"]), 1 / np.cosh(found.x), atol=1e-6)
