"""Trains a detector on a result set of labelled-data, and tests it on runs that it has not seen."""

from pathlib import Path

import pandas as pd
from sklearn.ensemble import RandomForestClassifier
from sklearn.metrics import precision_recall_curve

from features import active, features


def load(results: Path) -> pd.DataFrame:
    """Return the active faces of all runs, each with its run's settings and whether it was hostile."""
    runs = pd.read_csv(results / "summary.csv", usecols=["run", "topology", "consumers", "attackers", "repeat"])
    logs = [pd.read_csv(results / f"files/run-{run}/faces.csv.gz").assign(run=run) for run in runs.run]
    faces = active(pd.concat(logs)).merge(runs, on="run")
    roles = pd.read_csv(results / "nodes.csv", usecols=["run", "node", "role"]).rename(columns={"node": "neighbor"})
    faces = faces.merge(roles, on=["run", "neighbor"], how="left")
    return faces.assign(hostile=faces.label_hostile_share >= 0.5, to_host=faces.role != "router")


def split(faces: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Hold out every run of the last repeat.

    The runs of one repeat share their honest requests, so a split by row, or
    even by runs drawn at random, would test on traffic that was trained on.
    """
    last = faces["repeat"] == faces["repeat"].max()
    return faces[~last], faces[last]


def fit(train: pd.DataFrame) -> RandomForestClassifier:
    forest = RandomForestClassifier(n_estimators=30, min_samples_leaf=5, max_samples=0.3, random_state=0)
    return forest.fit(features(train), train.hostile)


def best_threshold(train: pd.DataFrame) -> int:
    """Return the baseline: the number of Interests in a window from which flagging gives the best F1."""
    precision, recall, thresholds = precision_recall_curve(train.hostile, train.interests_in)
    f1 = pd.Series(2 * precision * recall) / pd.Series(precision + recall)
    return int(thresholds[f1.idxmax()])


def score(faces: pd.DataFrame, flagged: pd.Series) -> dict[str, float]:
    """Return shares of the rows. One that does not exist, such as recall without an attack, is NaN."""
    return {
        "precision": faces.hostile[flagged].mean() if faces.hostile.any() else float("nan"),
        "recall": flagged[faces.hostile].mean(),
        "false_alarms": flagged[~faces.hostile].mean(),
    }


def compare(test: pd.DataFrame, forest: RandomForestClassifier, threshold: int) -> dict[str, float]:
    """Score the forest and the baseline on the same rows."""
    flags = {
        "forest": pd.Series(forest.predict(features(test)), index=test.index),
        "rate": test.interests_in >= threshold,
    }
    return {f"{name}_{key}": value for name, flagged in flags.items() for key, value in score(test, flagged).items()}


def evaluate(train: pd.DataFrame, test: pd.DataFrame, forest: RandomForestClassifier) -> pd.DataFrame:
    """Return rows of scores: overall, and for each attack, quiet population and unseen topology."""
    threshold = best_threshold(train)
    quiet = test.attackers == "none"
    rows = {"all": compare(test, forest, threshold)}
    # A face between routers sums many hosts, which is hard on a threshold. Here it gets one for hosts alone.
    rows["hosts only"] = compare(test[test.to_host], forest, best_threshold(train[train.to_host]))
    for attack, faces in test[~quiet].groupby("attackers", sort=False):
        rows[attack] = compare(faces, forest, threshold)
    for population, faces in test[quiet].groupby("consumers", sort=False):
        rows[f"quiet {population}"] = compare(faces, forest, threshold)
    for topology, faces in test.groupby("topology", sort=False):
        others = train[train.topology != topology]
        rows[f"unseen {topology}"] = compare(faces, fit(others), best_threshold(others))
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("runs")
