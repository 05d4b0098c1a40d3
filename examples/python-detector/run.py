"""Makes the labelled data, trains a detector, tests it, and lets it defend a network."""

import argparse
import json
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd

import learn

HERE = Path(__file__).resolve().parent


def run(ndnlab: str, experiment: str, out: Path, *options: str) -> None:
    """Run an experiment. Its progress and errors are shown, and its long table is left to the report."""
    done = subprocess.run([ndnlab, "run", experiment, "--out", str(out), *options], stdout=subprocess.DEVNULL)
    if done.returncode != 0:
        sys.exit(f"ndnlab run {experiment} ended with status {done.returncode}; see above, or {out}/summary.csv")


def defend(ndnlab: str, backend: str, model: Path, out: Path) -> pd.DataFrame:
    """Return the results of defend.yaml, with and without the model as its controller."""
    # Only the Python that trained the model is sure to have the libraries that load it.
    controller = {"command": [sys.executable, "detect.py", str(model)], "directory": str(HERE), "timeout": "60s"}
    sweep = json.dumps([{"label": "none", "value": None}, {"label": "forest", "value": controller}], ensure_ascii=False)
    run(ndnlab, str(HERE / "defend.yaml"), out, "--backend", backend, "--set", f"sweep.controller={sweep}")
    runs = pd.read_csv(out / "summary.csv", index_col=["attackers", "controller"])
    return runs[["hit_ratio", "pollution", "detection_rate", "false_alarm_rate", "status"]]


def show(title: str, table: pd.DataFrame) -> None:
    print(f"\n{title}\n{table.to_string(float_format='{:.1%}'.format, na_rep='-', index_names=False)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="a new folder for the data, the model and the results")
    parser.add_argument("--ndnlab", default="ndnlab", help="the program, if it is not on the PATH")
    parser.add_argument("--backend", default="sim", help="where to defend; the data always comes from sim")
    args = parser.parse_args()
    if not shutil.which(args.ndnlab):
        parser.error(f"there is no program {args.ndnlab}; install it, or give its path with --ndnlab")
    out = args.out.resolve()

    run(args.ndnlab, "labelled-data", out / "data", "--backend", "sim")
    train, test = learn.split(learn.load(out / "data"))
    forest = learn.fit(train)
    model = out / "model.pickle"
    model.write_bytes(pickle.dumps(forest))

    scores = learn.evaluate(train, test, forest)
    scores.to_csv(out / "scores.csv")
    print(f"Trained on {train.run.nunique()} runs ({len(train)} rows), tested on {test.run.nunique()} ({len(test)}).")
    print(f"The baseline, rate, flags {learn.best_threshold(train)} or more Interests a second.")
    scores.columns = scores.columns.str.split("_", n=1, expand=True)
    show("Detection in the test runs", scores)
    show("Defence in runs with another seed", defend(args.ndnlab, args.backend, model, out / "defence"))


if __name__ == "__main__":
    main()
