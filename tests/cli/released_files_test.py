"""Guards that release 0.1 saved (format 1) still open whole, and its keys and columns are still written."""
import csv
import json
import unittest
from pathlib import Path

from harness import CommandCase, ask, run

FORMAT_1 = Path(__file__).resolve().parents[1] / "compatibility" / "format-1"
CASES = [("bay.wkt", [], ["--guards", "boundary"]), ("ridge.csv", ["--terrain"], []), ("rooms.geojson", [], [])]


def keys_in(value):
    if isinstance(value, list):
        return set().union(*map(keys_in, value))
    if not isinstance(value, dict):
        return set()
    return {(key,) for key in value} | {(key, *inner) for key in value for inner in keys_in(value[key])}


class ReleasedFilesTest(CommandCase):
    def test_saved_guards_open_whole(self):
        for name, flags, _ in CASES:
            stem = FORMAT_1 / Path(name).stem
            result = json.loads(Path(f"{stem}.guards.json").read_text())
            for kind in ("json", "csv", "geojson"):
                done = run("verify", FORMAT_1 / name, *flags, "--guards-file", f"{stem}.guards.{kind}")
                self.assertEqual((done.returncode, ".guards." in done.stderr), (0, False), (name, kind))
                for polygon, line in zip(result.get("polygons", [result]), done.stdout.splitlines()):
                    self.assertIn(f"covered by {len(polygon['guards'])} guard", line)

    def test_keys_and_columns_stay(self):
        table, features = self.folder / "g.csv", self.folder / "g.geojson"
        for name, flags, more in CASES:
            stem = FORMAT_1 / Path(name).stem
            now = ask("guard", FORMAT_1 / name, *flags, *more, "--csv", table, "--geojson", features)
            for kind, value in [("json", now), ("geojson", json.loads(features.read_text()))]:
                self.assertLessEqual(keys_in(json.loads(Path(f"{stem}.guards.{kind}").read_text())), keys_in(value))
            old, new = (next(csv.reader(path.read_text().splitlines())) for path in (Path(f"{stem}.guards.csv"), table))
            self.assertEqual(new[:len(old)], old)


if __name__ == "__main__":
    unittest.main()
