"""From an architect's drawing to its floor."""
import json
import math
import random
import unittest
from xml.etree import ElementTree

from drawings import arc, box, corners, dxf, hatch, insert, line, polyline
from harness import DATA, CommandCase, ask, run

OPEN_ROOM = [(5, 0), (10, 0), (10, 6), (0, 6), (0, 0), (4, 0)]
DOUBLE_WALL = OPEN_ROOM + [(4, -0.2), (-0.2, -0.2), (-0.2, 6.2), (10.2, 6.2), (10.2, -0.2), (5, -0.2)]


def building(text, *words):
    return ask("floor", "-", "--building", *words, text=text)


class LayersTest(CommandCase):
    def test_walls_are_known_by_name_in_many_languages(self):
        others = [line("xyz", 7, 1, 7, 5), line("A-WALL-PATT", 2, 0, 2, 6)]
        for walls in ["A-WALL-FULL", "Außenwände", "MURS", "muros", "Paredes", "Ściany", "Стены", "墙体", "壁", "A-21---E",
                      "InnerWalls", "plan|Duvar", "S-COLS-WALL"]:
            found = building(dxf(polyline(walls, OPEN_ROOM), *others, unit=6))
            self.assertEqual([found[key] for key in ("area", "parts", "layers", "warnings")], ["60", 1, [walls], []])

    def test_without_a_layer_of_walls_all_but_clutter_is_taken(self):
        clutter = [line(name, x + 1, 0, x + 1, 6) for x, name in enumerate(["Möbel", "cotas", "Текст", "AXES", "家具"])]
        others = [line("0", 8, 0, 8, 6, 6, "DASHED"), insert("0", "Chair 2", 7, 3), hatch("0", corners(0, 0, 5, 6)),
                  box("0", -9, -9, 21, 12), box("pillars", 8, 4, 9, 5)]
        text = dxf(polyline("0", OPEN_ROOM), *clutter, *others, unit=6, blocks={"Chair 2": [box("0", 0, 0, 1, 1)]})
        found = building(text)
        self.assertEqual([found["square_metres"], found["parts"]], [59, 1])
        self.assertRegex(" ".join(found["warnings"]), "no layer is named.*frame")

    def test_a_ready_outline_needs_no_bridges(self):
        found = building(dxf(box("Walkable area", 0, 0, 20, 10), box("obstacles", 1, 4, 19, 4.5), unit=6))
        self.assertEqual([found["square_metres"], found["bridges"]], [191, []])

    def test_a_hatched_wall_is_solid_however_thick(self):
        text = dxf(box("walls", 0, 0, 10, 6), hatch("walls", corners(2, 2, 5, 5)), unit=6)
        self.assertEqual(building(text)["area"], "51")

    def test_names_and_line_types_mislead_nothing(self):
        blocks = {"b": [line("0", 5, 0, 5, 6)]}
        text = dxf(box("0", 0, 0, 10, 6), insert("0", "b"), insert("over", "b", 2), line("Растения", 20, 0, 20, 1),
                   unit=6, blocks=blocks, layers=[("over", 0, 7)]).replace("62\n7\n", "62\n7\n6\nDASHED\n")
        self.assertEqual(building(text)["parts"], 2)
        self.refused("hatches", "floor", "-", "--building", text=dxf(hatch("0", corners(0, 0, 9, 9)), unit=6))

    def test_the_largest_part_has_only_its_own_bridges(self):
        text = dxf(box("walls", 20, 0, 40, 9), polyline("walls", OPEN_ROOM), unit=6)
        self.assertEqual([building(text, "--largest-part")[key] for key in ("bridges", "warnings")], [[], []])

    def test_doors_on_a_layer_of_their_own(self):
        walls = [box("walls", 0, 0, 12, 4)] + [line("walls", x, y, x, y + 1.5) for x in (4, 8) for y in (0, 2.5)]
        blocks = {"D1": [line("0", 0, 0, 1, 0), arc("0", 0, 0, 1, 0, 90)]}
        text = dxf(*walls, insert("Türen", "D1", 4, 1.5), line("Türen", 8, 1.5, 8, 2.5), unit=6, blocks=blocks)
        self.assertEqual([building(text, "--doors", state)["parts"] for state in ("open", "closed")], [1, 3])

    def test_layers_also_serve_the_obstacles(self):
        things = self.saved("things.dxf", dxf(box("pillars", 1, 1, 2, 2), box("carpet", 3, 1, 9, 5)))
        found = ask("floor", "-", "--obstacles", things, "--layer", "Pillars", text="POLYGON ((0 0, 10 0, 10 6, 0 6))")
        self.assertEqual([found["area"], found["left_out_layers"]], ["59", ["carpet"]])
        text = dxf(box("walls", 0, 0, 10, 6), line("furniture", 5, 0, 5, 6), unit=6)
        self.assertEqual(building(text, "--obstacles", things, "--layer", "pillars")["area"], "59")
        self.assertIn("furniture count as walls", run("floor", "-", "--floor", text=text).stderr)


class TellingTest(CommandCase):
    def test_every_run_says_what_floor_it_took(self):
        text = dxf(polyline("walls", DOUBLE_WALL, True), box("furniture", 1, 1, 2, 2), unit=6)
        self.assertRegex(run("guard", "-", "--building", text=text).stderr,
                         "60.2 m².*10 by 6.2 m.*unit is m.*used: walls.*6.36 m² of masonry.*on furniture.*1 opening")
        self.assertRegex(run("guard", "-", "--floor", text=text).stderr, "warning: the floor is only .*--building")
        closed = dxf(box("a", 0, 0, 10, 6), box("a", -0.2, -0.2, 10.2, 6.2))
        self.assertRegex(run("floor", "-", "--floor", text=closed).stderr, "warning: .*thin part.*--building")

    def test_what_may_be_a_wall_or_a_corridor_is_warned_of(self):
        for doubtful, told in [(line("Concrete", 5, 0, 5, 6), "lines on Concrete"),
                               (line("walls", 5, 0, 5, 6, 6, "DASHED"), "lines on walls"),
                               (line("walls", 0, 1, 10, 1), "narrow space")]:
            self.assertIn(told, "".join(building(dxf(box("walls", 0, 0, 10, 6), doubtful, unit=6))["warnings"]))

    def test_the_picture_and_the_geojson(self):
        picture, shapes = self.folder / "f.svg", self.folder / "f.geojson"
        text = dxf(polyline("walls", DOUBLE_WALL, True), box("walls", 2, 2, 3, 3), box("text", 5, 1, 6, 2), unit=6)
        run("floor", "-", "--building", "--svg", picture, "--geojson", shapes, text=text)
        self.assertRegex("".join(ElementTree.parse(picture).getroot().itertext()), "(?s)left out.*not used.*opening")
        self.assertEqual(len(json.loads(shapes.read_text())["features"][0]["geometry"]["coordinates"]), 2)
        again = ask("floor", shapes)
        self.assertEqual([again[key] for key in ("area", "square_metres", "unit")], ["296/5", None, None])

    def test_options_that_cannot_work_are_refused_by_name(self):
        text = dxf(polyline("walls", OPEN_ROOM), box("sofa", 1, 1, 2, 2), unit=6)
        for cause, words in [("--building", ["--gap", "2"]), ("--inside", ["--inside", "1,1"]),
                             ("--inside", ["--building", "--inside", "50,1"]), ("--unit", ["--unit", "12"]),
                             ("--gap", ["--building", "--gap", "-1"]), ("sofa", ["--building", "--gap", "50cm"])]:
            self.refused(cause, "floor", "-", *words, text=text)


class SampleTest(CommandCase):
    def test_the_manual_shows_what_the_command_says(self):
        said = run("floor", DATA / "shop.dxf", "--building").stdout
        self.assertIn(f"```text\n{said}```", (DATA.parents[1] / "docs" / "buildings.md").read_text("utf-8"))

    def test_the_sample_gives_one_floor_however_it_is_placed(self):
        """It wraps the sample's entities in a block, and inserts that turned, mirrored and in another unit."""
        text = (DATA / "shop.dxf").read_text()
        head, body = text.split("0\nENDSEC\n0\nSECTION\n2\nENTITIES\n")
        lines = body.splitlines(keepends=True)[:-4]
        starts = [i for i in range(0, len(lines), 2) if lines[i] == "0\n"] + [len(lines)]
        entities = ["".join(lines[a:b]) for a, b in zip(starts, starts[1:])]
        for seed in range(16):
            dice = random.Random(seed)
            doors = ["--doors", dice.choice(["open", "closed"])]
            code, scale = dice.choice([(4, 1), (5, 0.1), (6, 0.001), (1, 1 / 25.4), (2, 1 / 304.8), (0, 0.1)])
            dice.shuffle(entities)
            placed = insert("0", "all", dice.uniform(-900, 900), 0, 41, scale * dice.choice([1, -1]), 42, scale,
                            50, dice.uniform(0, 360))
            disguised = (head.replace("$INSUNITS\n70\n4", f"$INSUNITS\n70\n{code}") + "0\nBLOCK\n2\nall\n"
                         + "".join(entities) + f"0\nENDBLK\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n{placed}0\nENDSEC\n")
            wanted, found = building(text, *doors), building(disguised, *doors)
            self.assertTrue(math.isclose(found["square_metres"], wanted["square_metres"], abs_tol=0.03), (seed, found))
            self.assertEqual(*[(one["parts"], one["doors"], len(one["bridges"])) for one in (wanted, found)], seed)


if __name__ == "__main__":
    unittest.main()
