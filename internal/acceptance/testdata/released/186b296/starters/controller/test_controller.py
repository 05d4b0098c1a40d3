import json
import subprocess
import sys
import unittest

import controller


def router(node, *interests):
    """Return the faces of a router that received so many Interests on each."""
    return [{"node": node, "face": i, "interests_in": n} for i, n in enumerate(interests)]


class ControllerTest(unittest.TestCase):
    def test_only_the_greedy_face_is_kept_out(self):
        faces = router("edge", 0, 100, 120, 700) + router("core", 900, 1000, 1100)
        self.assertEqual(controller.decide(faces, 3), [{"node": "edge", "face": 3, "cache": 0, "flag": True}])

    def test_each_line_gets_one_answer(self):
        line = json.dumps({"time_s": 1, "faces": router("R", 0, 0)}) + "\n"
        done = subprocess.run([sys.executable, controller.__file__], input=2 * line, capture_output=True, text=True, check=True)
        self.assertEqual([json.loads(answer) for answer in done.stdout.splitlines()], 2 * [{"faces": []}])


if __name__ == "__main__":
    unittest.main()
