"""Cameras with limits, and the rules of a site, through the command."""
import json
import math
import re
import shlex
import subprocess
import unittest
import xml.etree.ElementTree as xml

from harness import COMMAND, DATA, CommandCase, ask, run

SVG = "{http://www.w3.org/2000/svg}"


class SquareCase(CommandCase):
    def setUp(self):
        super().setUp()
        self.square = self.saved("square.wkt", "POLYGON ((0 0, 100 0, 100 100, 0 100, 0 0))")

    def proven(self, *words):
        answer = ask("guard", self.square, *words)
        self.assertTrue(answer["optimal"] and answer["covered"], words)
        return answer["guards"]


class Lenses(SquareCase):
    def test_limits_are_decimals_that_hold_exactly(self):
        for count, *words in [(1, "--fov", 90), (2, "--fov", 89), (1, "--range", 141.43), (4, "--range", 70.72),
                              (2, "--range", 57.6, "--guards", "point"), (4, "--range", 36.5, "--guards", "point")]:
            self.assertEqual(len(self.proven(*words)), count, words)

    def test_what_no_guard_can_see_is_shown(self):
        done = run("guard", self.square, "--range", 70.71, "--json")
        answer = json.loads(done.stdout)
        self.assertEqual((done.returncode, answer["covered"], len(answer["guards"])), (1, False, 4))
        self.assertTrue(0.999 < answer["seen_share"] < 1)
        self.assertTrue(all(abs(x - 50) < 1 and abs(y - 50) < 1 for piece in answer["unseen"] for x, y in piece))

    def test_saved_headings_are_read_back(self):
        lens = ["--fov", 37, "--range", 120]
        table, features = self.folder / "g.csv", self.folder / "g.geojson"
        answer = run("guard", self.square, *lens, "--json", "--csv", table, "--geojson", features).stdout
        for saved in (table, features, self.saved("g.json", answer)):
            self.assertEqual(run("verify", self.square, *lens, "--guards-file", saved).returncode, 0, saved)

    def test_a_turned_camera_is_checked_as_turned(self):
        rows = "x,y,heading,sector\n0,0,{},(1 0 0 1)\n"
        for heading, share in [(45, 1), (90, 0.5), (180, 0)]:
            saved = self.saved("g.csv", rows.format(heading))
            answer = ask("verify", self.square, "--fov", 90, "--guards-file", saved)
            self.assertAlmostEqual(answer["seen_share"], share, places=4)

    def test_a_budget_is_no_failure(self):
        done = run("guard", self.square, "--range", 20, "--guards", "point", "--max-guards", 2, "--json")
        answer = json.loads(done.stdout)
        self.assertEqual((done.returncode, len(answer["guards"]), answer["covered"]), (0, 2, False))
        self.assertTrue(0.245 < answer["seen_share"] <= 0.25133 <= answer["seen_share_bound"] + 1e-5 < 0.2514)

    def test_a_budget_is_told_what_no_guards_can_exceed(self):
        words = ("guard", self.square, "--range", 20, "--guards", "point")
        summary = run(*words, "--max-guards", 2).stdout
        self.assertRegex(summary, r"2 guards see 25\.\d+% of the floor; no 2 can see more than 25\.133%")
        self.assertNotIn("lower bound", summary)
        self.assertIsNone(ask(*words, "--coverage", 0.2)["seen_share_bound"])

    def test_the_unit_of_a_range_is_stated(self):
        museum = DATA / "museum.geojson"
        self.assertIn("range 30 metres", run("guard", museum, "--range", 30).stdout)
        self.assertEqual(ask("guard", museum, "--range", 30, "--coordinates", "planar")["range_unit"], "file")
        continent = self.saved("continent.wkt", "POLYGON ((0 40, 20 40, 20 60, 0 60, 0 40))")
        self.refused("too large", "guard", continent, "--range", 1e6, "--coordinates", "degrees")

    def test_bad_values_and_combinations_are_named(self):
        for words in [("--range", 0), ("--fov", 400), ("--coverage", 1.2), ("--times", 0), ("--mast-height", 5),
                      ("--range", 0.001, "--guards", "point")]:
            self.refused(words[0], "guard", self.square, *words)
        self.refused("--guards boundary", "guard", DATA / "ridge.csv", "--terrain", "--guards", "point")
        self.refused("--edge", "guard", self.square, "--range", 90, "--edge", 0)
        self.refused("heading", "verify", self.square, "--fov", 90, "--at", 0)

    def test_counts_are_decimal(self):
        self.assertEqual(run("guard", self.square, "--swap-size", "09").returncode, 0)

    def test_each_view_has_its_own_colour_and_tooltip(self):
        picture = self.folder / "p.svg"
        run("guard", self.square, "--range", 60, "--svg", picture)
        colours = {}
        for group in xml.parse(picture).iter(SVG + "g"):
            if group.find(SVG + "title") is not None and group.find(SVG + "path") is not None:
                colours[group.find(SVG + "title").text.split(" at ")[0]] = group.get("fill")
        self.assertEqual(sorted(colours), [f"guard {number}" for number in (1, 2, 3, 4)])
        self.assertEqual(len(set(colours.values())), 4)
        self.assertIn("not seen", picture.read_text())


class Rules(SquareCase):
    def test_sites_outside_the_floor_are_named(self):
        done = run("guard", self.square, "--sites", self.saved("s.csv", "x,y\n30,40\n150,7\n"))
        self.assertIn("(30, 40)", done.stdout)
        self.assertIn("(150, 7) lies outside", done.stderr)

    def test_existing_guards_cost_nothing(self):
        self.assertEqual(self.proven("--existing", self.saved("e.wkt", "POINT (5 5)")), [])

    def test_targets_are_clipped_and_verified(self):
        target = self.saved("t.wkt", "POLYGON ((90 90, 300 90, 300 300, 90 300, 90 90))")
        rules = ["--targets", target, "--range", 15]
        self.assertEqual([guard["vertex"] for guard in self.proven(*rules)], [2])
        self.assertEqual([run("verify", self.square, *rules, "--at", at).returncode for at in (2, 0)], [0, 1])

    def test_a_target_is_what_its_file_says_or_else_points(self):
        polygon = self.saved("t.pol", "4 0/1 0/1 100/1 0/1 100/1 100/1 0/1 100/1 1 3 1/1 1/1 2/1 1/1 1/1 2/1")
        self.assertFalse(ask("guard", self.square, "--targets", polygon, "--range", 10)["covered"])
        self.assertEqual(len(self.proven("--sites", polygon, "--times", 7)), 7)
        for text in ("0,0\n100,0\n100,100", "[[0, 0], [100, 0], [100, 100]]", "(0, 0) (100, 0) (100, 100)"):
            done = run("guard", self.square, "--targets", self.saved("t.txt", text), "--range", 10)
            self.assertEqual(done.returncode, 0)
            self.assertIn("single points", done.stderr)

    def test_times_needs_different_spots(self):
        self.assertEqual(len(self.proven("--times", 3)), 3)
        self.assertEqual([run("verify", self.square, "--times", 2, "--at", at).returncode for at in ("0,1", "0,0")],
                         [0, 1])

    def test_rules_that_cannot_be_met_end_with_1(self):
        everywhere = self.saved("f.wkt", "POLYGON ((-1 -1, 101 -1, 101 101, -1 101, -1 -1))")
        for words in [("--times", 5), ("--forbid", everywhere), ("--forbid", everywhere, "--guards", "point")]:
            done = run("guard", self.square, *words, "--json")
            self.assertEqual((done.returncode, json.loads(done.stdout)["seen_share"]), (1, 0), words)

    def test_targets_that_miss_every_polygon_are_refused(self):
        target = self.saved("t.wkt", "POLYGON ((200 0, 210 0, 210 10, 200 0))")
        self.refused("--targets: they all lie outside", "guard", self.square, "--targets", target)
        two = "POLYGON ((0 0, 9 0, 0 9, 0 0))\nPOLYGON ((190 0, 290 0, 190 99, 190 0))"
        done = run("guard", self.saved("two.wkt", two), "--targets", target, "--json")
        self.assertEqual([len(answer["guards"]) for answer in json.loads(done.stdout)["polygons"]], [0, 1])
        self.assertIn("polygon 0: no target lies on this polygon", done.stderr)
        self.refused("--targets: they all lie outside", "guard", self.folder / "two.wkt", "--targets",
                     self.saved("far.wkt", "POINT (50 500)"))

    def test_a_guard_in_a_file_may_have_a_lens_of_its_own(self):
        point = {"type": "Point", "coordinates": [0, 0]}
        files = {"a.csv": "x,y,heading,FOV,Max range (m)\n0,0,45,30,4\n",
                 "b.csv": 'wkt,heading,fov,range\n"POINT (0 0)",45,30,4\n',
                 "c.json": json.dumps([{"x": 0, "y": 0, "heading": 45, "fov": 30, "range": 4}]),
                 "d.geojson": json.dumps({"type": "Feature", "geometry": point,
                                          "properties": {"heading": 45, "field_of_view": 30, "range": 4}})}
        paths = [self.saved(name, text) for name, text in files.items()] + [self.folder / "e.gpkg"]
        subprocess.run(["ogr2ogr", "-a_srs", "NONE", paths[-1], paths[-2]], check=True)
        for path in paths:
            answer = ask("verify", self.square, "--unit", "m", "--guards-file", path)
            self.assertAlmostEqual(answer["seen_share"], math.pi * 4 ** 2 / 12 / 100 ** 2, 8, path)
        done = run("guard", self.square, "--fov", 90, "--existing", path)
        self.assertIn("1 new guard sees all", done.stdout)
        self.assertIn("keep it, whatever --fov and --range say", done.stderr)

    def test_a_saved_list_of_no_guards_is_read_back(self):
        rules = ["--forbid", self.saved("f.wkt", "POLYGON ((-1 -1, 101 -1, 101 101, -1 101, -1 -1))")]
        table, features = self.folder / "g.csv", self.folder / "g.geojson"
        answer = run("guard", self.square, *rules, "--json", "--csv", table, "--geojson", features).stdout
        for saved in (table, features, self.saved("g.json", answer)):
            self.assertEqual(ask("verify", self.square, *rules, "--guards-file", saved)["seen_share"], 0)
            self.assertFalse(ask("verify", self.square, "--guards-file", saved)["covered"])
            self.assertEqual(len(self.proven("--existing", saved)), 1)
        self.refused("holds no point", "guard", self.square, "--sites", table)
        self.refused("holds no point", "verify", self.square, "--guards-file", self.square)


class Shortfalls(SquareCase):
    def test_a_plan_too_large_for_doubles_may_stay_dark(self):
        huge = self.saved("huge.wkt", "POLYGON ((0 0, 4e400 0, 0 3e400, 0 0))")
        pictures = ["--svg", self.folder / "huge.svg", "--html", self.folder / "huge.html"]
        found = ask("verify", huge, "--at", 0, "--range", "1e400", *pictures)
        self.assertAlmostEqual(found["seen_share"], math.pi / 4 / 6)
        self.refused("too large", "visibility", huge, "--at", 0, "--range", "1e400")

    def test_a_run_that_settles_says_so(self):
        done = run("guard", self.square, "--range", 30, "--guards", "boundary", "--json")
        answer = json.loads(done.stdout)
        self.assertEqual((done.returncode, answer["shortfall"], answer["optimal"]), (1, "settled", False))
        self.assertTrue(len(answer["guards"]) <= 16 and answer["seen_share"] >= 0.99 * 0.84)
        self.assertIn("99% of what can be seen", done.stderr)

    def test_a_run_that_is_cut_short_says_so(self):
        done = run("guard", self.square, "--fov", 0.001, "--time-limit", 0, "--json")
        answer = json.loads(done.stdout)
        self.assertEqual((done.returncode, answer["shortfall"], answer["covered"]), (1, "stopped", False))
        self.assertIn("stopped before", done.stderr)


class Manual(CommandCase):
    def test_the_worked_example_runs_as_written(self):
        page = (DATA.parents[1] / "docs" / "cameras.md").read_text("utf-8")
        for source in DATA.glob("shop*"):
            self.saved(source.name, source.read_bytes())
        script = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL))
        done = subprocess.run(["bash", "-ec", f'wvguard() {{ {shlex.quote(COMMAND)} "$@"; }}\n{script}'],
                              cwd=self.folder, capture_output=True, text=True)
        self.assertEqual((done.returncode, "warning" in done.stderr), (0, False))
        shown = "".join(re.findall(r"```text\n(.*?)```", page, re.DOTALL))
        self.assertEqual(re.sub(r"(?m)(^  .*\n)+", "  ...\n", done.stdout), shown)
        self.assertEqual(len((self.folder / "cameras.csv").read_text().splitlines()), 6)
        self.assertIn("existing guard", (self.folder / "cameras.svg").read_text())


if __name__ == "__main__":
    unittest.main()
