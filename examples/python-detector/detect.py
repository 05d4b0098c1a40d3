"""The controller: python3 detect.py MODEL keeps the faces that the model suspects out of the caches."""

import json
import pickle
import sys
from pathlib import Path

import pandas as pd

from features import active, features


def main() -> None:
    model = pickle.loads(Path(sys.argv[1]).read_bytes())
    for line in sys.stdin:
        faces = active(pd.DataFrame(json.loads(line)["faces"]))
        if not faces.empty:
            faces = faces[model.predict(features(faces))]
        # Their Interests are still served, so a false alarm costs an honest user only hits.
        verdicts = [{"node": f.node, "face": f.face, "cache": 0, "flag": True} for f in faces.itertuples()]
        print(json.dumps({"faces": verdicts}), flush=True)


if __name__ == "__main__":
    main()
