import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from sklearn import linear_model
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import spikewire as sw


def samples(seed, rows=40, columns=6):
    random = np.random.default_rng(seed)
    states = random.normal(size=(rows, columns))
    return states, states @ random.normal(size=(columns, 2)) + random.normal(3, 1, (rows, 2))


@pytest.mark.parametrize("readout", [sw.Ridge(), sw.PseudoInverse()], ids=repr)
def test_scikit_learns_own_checks_pass(readout):
    check_estimator(readout, on_skip=None)


@pytest.mark.parametrize(("seed", "columns"), [(0, 6), (1, 30), (2, 70)])
def test_the_weights_are_scikit_learns(seed, columns):
    X, y = samples(seed, columns=columns)
    betas = [0.01, 0.3, 10, 300]
    for ours, theirs in (
        (sw.Ridge(betas, order="independent"), linear_model.RidgeCV(betas)),
        (sw.Ridge(2.0, no_intercept=True), linear_model.Ridge(2.0, fit_intercept=False)),
        (sw.PseudoInverse(), linear_model.LinearRegression()),
    ):
        assert_allclose(ours.fit(X, y).coef_, theirs.fit(X, y).coef_, atol=1e-8)
        assert_allclose(ours.intercept_, theirs.intercept_, atol=1e-8)
        assert_allclose(ours.predict(X[::-2]), theirs.predict(X[::-2]), atol=1e-8)


def test_a_pipeline_is_searched_and_pickled():
    X, y = samples(3)
    search = GridSearchCV(make_pipeline(StandardScaler(), sw.Ridge()), {"ridge__beta": [1e5, 0.1]})
    assert search.fit(X, y).best_params_ == {"ridge__beta": 0.1}
    assert_array_equal(pickle.loads(pickle.dumps(search)).predict(X), search.predict(X))


def test_the_estimator_is_the_jobs_model(tmp_path):
    X, y = samples(4)
    frame = pd.DataFrame(X, columns=list("abcdef"))
    sw.run("readout fit", states=frame, targets=y).save(tmp_path / "job")
    ridge, loaded = sw.Ridge().fit(frame, y), sw.load(tmp_path / "job")
    assert isinstance(loaded, sw.Ridge) and loaded.result_.trust
    assert_array_equal(loaded.predict(frame), ridge.predict(frame))
    ridge.save(tmp_path / "estimator")
    for model in (ridge, tmp_path / "estimator"):
        applied = sw.run("readout predict", model=model, states=frame[list("fedcba")])
        assert_array_equal(applied.predictions, ridge.predict(frame))


def test_a_saved_classifier_gives_labels(tmp_path):
    X, _ = samples(5)
    labels = np.where(X[:, 0] > 0, "right", "left")
    sw.run("readout fit", states=X, targets=labels).save(tmp_path)
    assert sw.load(tmp_path).score(X, labels) >= 0.9


def test_a_bad_parameter_is_named():
    with pytest.raises(ValueError, match="`beta`"):
        sw.Ridge(-1).fit(*samples(6))
    with pytest.raises(ValueError, match="`order`"):
        sw.Ridge(order="random").fit(*samples(6))
