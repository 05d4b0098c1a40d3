"""controller-starter: keeps a face out of the cache while it asks far more than the others.

ndnlab writes one line of JSON for each window, with the counts of every face, and
reads one line in answer. Standard output is for answers only. What goes to
standard error is kept in the results, as files/run-N/controller.log.
"""

import argparse
import json
import statistics
import sys
from collections import defaultdict


def decide(faces, factor):
    """Return the orders for one window. They replace all earlier ones.

    Each face has node, face, neighbor, interests_in, interests_out, data_in,
    data_out, nacks_in, nacks_out, hits, satisfied, expired, pit_entries,
    distinct_names and name_entropy.

    An order may have accept (the probability that the face's Interests are served;
    1 if left out), cache (that they count for the cache and fill it; 1) and flag
    (whether the face is taken for an attacker's; false).
    """
    asking = defaultdict(list)  # by router; a face towards a producer asks nothing
    for face in faces:
        if face["interests_in"] > 0:
            asking[face["node"]].append(face)

    orders = []
    for node, peers in asking.items():
        usual = statistics.median(face["interests_in"] for face in peers)
        for face in peers:
            if face["interests_in"] > factor * usual:
                orders.append({"node": node, "face": face["face"], "cache": 0, "flag": True})
    return orders


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--factor", type=float, default=3, help="how many times its router's median a face may ask")
    factor = parser.parse_args().factor

    for line in sys.stdin:
        window = json.loads(line)
        orders = decide(window["faces"], factor)
        print(f"{window['time_s']} s: {orders}", file=sys.stderr)
        # Without flush, ndnlab would wait for an answer that is still in Python's buffer.
        print(json.dumps({"faces": orders}), flush=True)


if __name__ == "__main__":
    main()
