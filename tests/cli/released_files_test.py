"""Guards that releases 0.1 and 0.2 saved (formats 1 and 2) open whole, and their keys and columns are written."""
import csv
import json
import unittest
from pathlib import Path

from harness import CommandCase, ask, run

SAVED = Path(__file__).resolve().parents[1] / "compatibility"
# The floor, the options that `guard` and `verify` share, and those of `guard` alone.
CASES = [("format-1/bay.wkt", [], ["--guards", "boundary"]), ("format-1/ridge.csv", ["--terrain"], []),
         ("format-1/rooms.geojson", [], []), ("format-2/ell.wkt", ["--fov", 50, "--range", 7], ["--guards", "point"]),
         ("format-2/hill.csv", ["--terrain", "--mast-height", 2, "--fov", 120], [])]


def keys_in(value):
    if isinstance(value, list):
        return set().union(*map(keys_in, value))
    if not isinstance(value, dict):
        return set()
    return {(key,) for key in value} | {(key, *inner) for key in value for inner in keys_in(value[key])}


class ReleasedFilesTest(CommandCase):
    def test_saved_guards_open_whole(self):
        for name, flags, _ in CASES:
            stem = (SAVED / name).with_suffix("")
            result = json.loads(Path(f"{stem}.guards.json").read_text())
            for kind in ("json", "csv", "geojson"):
                done = run("verify", SAVED / name, *flags, "--guards-file", f"{stem}.guards.{kind}")
                self.assertEqual((done.returncode, ".guards." in done.stderr), (0, False), (name, kind))
                for polygon, line in zip(result.get("polygons", [result]), done.stdout.splitlines()):
                    self.assertIn(f"covered by {len(polygon['guards'])} guard", line)

    def test_guards_that_gdal_rounded_otherwise_still_stand_on_their_drawing(self):
        for kind in ("json", "csv", "geojson"):
            saved = SAVED / f"format-2/apse.guards.{kind}"
            done = run("verify", SAVED / "format-2/apse.dxf", "--floor", "--range", 4, "--guards-file", saved)
            self.assertIn("covered by 7 guards: all", done.stdout)

    def test_keys_and_columns_stay(self):
        table, features = self.folder / "g.csv", self.folder / "g.geojson"
        for name, flags, more in CASES:
            stem = (SAVED / name).with_suffix("")
            now = ask("guard", SAVED / name, *flags, *more, "--csv", table, "--geojson", features)
            for kind, value in [("json", now), ("geojson", json.loads(features.read_text()))]:
                self.assertLessEqual(keys_in(json.loads(Path(f"{stem}.guards.{kind}").read_text())), keys_in(value))
            old, new = (next(csv.reader(path.read_text().splitlines())) for path in (Path(f"{stem}.guards.csv"), table))
            self.assertEqual(new[:len(old)], old)


if __name__ == "__main__":
    unittest.main()
