"""Runs the wvguard command, named by the environment variable WVGUARD, as a user would."""
import json
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

COMMAND = os.path.abspath(os.environ["WVGUARD"])
DATA = Path(__file__).resolve().parents[2] / "examples" / "data"
HOLE = DATA / "hole.wkt"
SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]]


def run(*words, text=None, limit=None, **streams):
    def confine():
        if limit:
            resource.setrlimit(limit[0], (limit[1], limit[1]))

    streams.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([COMMAND, *map(str, words)], input=text, stderr=subprocess.PIPE, text=True,
                          preexec_fn=confine, **streams)


def ask(*words, **options):
    return json.loads(run(*words, "--json", **options).stdout)


def feature(name, kind, coordinates):
    return {"type": "Feature", "properties": {"name": name}, "geometry": {"type": kind, "coordinates": coordinates}}


class CommandCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def refused(self, cause, *words, **options):
        done = run(*words, **options)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(cause, done.stderr)

    def saved(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path
