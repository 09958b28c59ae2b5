"""A DXF is read as a CAD program shows it."""
import math
import os
import unittest
from fractions import Fraction

from drawings import arc, box, corners, dxf, entity, hatch, insert, line, polyline
from harness import CommandCase, ask, run

ROOM = box("walls", 0, 0, 10, 6)


def floor(text, *words):
    return ask("floor", "-", "--floor", *words, text=text)


def area(text, *words):
    return float(Fraction(floor(text, *words)["area"]))


class ShownTest(CommandCase):
    def test_what_is_not_shown_is_no_wall(self):
        layers = [("Cold", 1, 7), ("dark", 0, -7)]
        for hidden, told in [(line("COLD", 5, 0, 5, 6), "Cold"), (line("dark", 5, 0, 5, 6), "dark"),
                             (line("walls", 5, 0, 5, 6, 60, 1), "invisible"),
                             (line("walls", 5, 0, 5, 6, 67, 1), "paper space"),
                             (entity("DIMENSION", "walls", 2, "wall"), "dimension"),
                             (entity("3DSOLID", "walls"), "3D"), (insert("Cold", "wall"), "Cold"),
                             (entity("POLYLINE", "walls", 70, 64) + entity("VERTEX", "walls", 10, 1, 20, 1) * 3, "3D"),
                             (insert("walls", "missing"), "does not define")]:
            text = dxf(ROOM, hidden, layers=layers, blocks={"wall": [line("walls", 5, 0, 5, 6)]})
            self.assertEqual(area(text), 60)
            self.assertIn(told, run("floor", "-", "--floor", text=text).stderr)
        text = dxf(ROOM, line("Cold", 5, 0, 5, 6), layers=layers)
        self.assertEqual(floor(text, "--layer", "walls", "--layer", "cold")["parts"], 2)

    def test_entities_of_a_block_keep_their_layers_unless_that_is_0(self):
        blocks = {"pair": [line("walls", 3, 0, 3, 6), line("0", 6, 0, 6, 6)]}
        text = dxf(ROOM, insert("other", "PAIR"), blocks=blocks)
        self.assertEqual([floor(text, "--layer", "Walls")["parts"], floor(text)["parts"]], [2, 3])
        switched_off = dxf(ROOM, insert("other", "pair"), blocks=blocks, layers=[("other", 0, -1)])
        self.assertEqual(floor(switched_off)["parts"], 2)

    def test_blocks_are_scaled_turned_mirrored_and_repeated(self):
        blocks = {"unit": [box("0", 0, 0, 2, 1)], "outer": [insert("0", "unit", 1, 0, 41, 3)]}
        for placed, bounds in [(insert("a", "outer", 5, 5, 50, 90), [["4", "6"], ["5", "12"]]),
                               (insert("a", "unit", 5, 5, 230, -1), [["-7", "5"], ["-5", "6"]]),
                               (insert("a", "unit", 0, 0, 70, 3, 71, 2, 44, 4, 45, 5), [["0", "0"], ["10", "6"]])]:
            self.assertEqual(floor(dxf(placed, blocks=blocks))["bounds"], bounds)

    def test_blocks_that_multiply_or_recur_end_soon(self):
        for leaf in [[line("0", 0, 0, 1, 1)], []]:
            blocks = {"0": leaf, **{str(i): [insert("0", i - 1, j) for j in range(10)] for i in range(1, 13)}}
            self.refused("limit", "floor", "-", "--floor", text=dxf(insert("0", 12), blocks=blocks))
        self.refused("limit", "floor", "-", text=dxf(insert("0", "a", 0, 0, 70, 30000, 71, 30000), blocks={"a": []}))
        self.assertEqual(area(dxf(insert("0", "a"), blocks={"a": [ROOM, insert("0", "a")]})), 60)

    def test_layer_names_in_any_encoding(self):
        for name, written, encoding, page in [("WÄNDE", "Wände", "utf-8", "ANSI_1252"), ("壁", "壁", "cp932", "ANSI_932"),
                                              ("стены", "Стены", "cp1251", "ANSI_1251"),
                                              ("ΤΟΊΧΟΣ", "Τοίχος", "utf-16", None),
                                              ("Wände", r"W\U+00E4nde", "ascii", None)]:
            text = dxf(box(written, 0, 0, 10, 6), line("other", 5, 0, 5, 6), code_page=page)
            for end in ["\r\n", "\r"]:
                path = self.saved("plan.dxf", text.replace("\n", end).encode(encoding))
                self.assertEqual(ask("floor", path, "--floor", "--layer", name)["area"], "60")

    def test_faults_are_placed(self):
        self.refused("cut off", "floor", "-", "--floor", text=dxf(ROOM)[:-20])
        text = dxf(line("a", 0, 0, "1x", 1))
        self.refused(f"line {text.splitlines().index('1x') + 1},", "floor", "-", "--floor", text=text)

    def test_one_absurd_coordinate_does_not_stall_the_overlay(self):
        circles = [entity("CIRCLE", "a", 10, x / 7, 20, x / 3, 40, 1) for x in range(30)]
        self.refused("stray", "floor", "-", "--floor", text=dxf(*circles, line("a", 0, 0, 1e99, 1)))
        self.refused("limit", "floor", "-", "--floor", "--wall-thickness", "1e96", text=dxf(*circles))

    def test_stray_shapes_do_not_thicken_the_walls(self):
        plan = [ROOM, *[entity("CIRCLE", "a", 10, x, 20, 3, 40, 0.4) for x in range(1, 10)]]
        for far in [1e4, 1e7, 1e12]:
            for stray in [line("a", -1, 0, -far, 1), entity("CIRCLE", "a", 10, far, 20, far, 40, 1)]:
                room = floor(dxf(*plan, stray), "--inside", "5,1", "--unit", "m")
                self.assertAlmostEqual(room["square_metres"], 60 - 9 * math.pi * 0.16, delta=0.5)

    def test_a_small_circle_does_not_thin_the_walls(self):
        marks = [entity("CIRCLE", "a", 10, 5, 20, 3, 40, radius) for radius in [0.01, 0.02]]
        self.assertIn("are 0.01 thick", run("floor", "-", "--floor", text=dxf(ROOM, *marks)).stderr)

    def test_blocks_that_make_too_many_lines_are_refused_before_the_floor(self):
        text = dxf(ROOM, insert("walls", "post", 0, 0, 70, 2500, 44, 3), blocks={"post": [arc("0", 0, 0, 1, 0, 359)]})
        for how in ["--floor", "--building"]:
            self.refused("its lines have", "floor", "-", how, text=text)

    def test_it_needs_no_gdal(self):
        without = {**os.environ, "WVGUARD_GDAL": str(self.folder / "none.so")}
        self.assertTrue(ask("guard", "-", text=dxf(ROOM), env=without)["covered"])


class ShapesTest(CommandCase):
    def test_curves_enclose_their_true_areas(self):
        circle = [v for x, y in [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
                  for v in (10, x, 20, y, 41, 1 if x * y == 0 else 0.5**0.5)]
        knots = [v for knot in [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4] for v in (40, knot)]
        for shapes, wanted in [([entity("CIRCLE", "a", 10, 1, 20, 1, 40, 2)], 4 * math.pi),
                               ([arc("a", 0, 0, 1, 270, 90), line("a", 0, -1, 0, 1)], math.pi / 2),
                               ([polyline("a", [(0, 0, 42, 1), (2, 0), (2, 2), (0, 2)], True)], 4 + math.pi / 2),
                               ([entity("ELLIPSE", "a", 11, 2, 21, 2, 40, 0.5, 41, 0, 42, 6.283185)], 4 * math.pi),
                               ([entity("SPLINE", "a", 71, 2, *knots, *circle)], math.pi)]:
            self.assertAlmostEqual(area(dxf(*shapes)) / wanted, 1, delta=0.007)

    def test_a_spline_passes_smoothly_through_its_fit_points(self):
        fit = [v for i in range(5) for v in (11, math.cos(i * math.pi / 4), 21, math.sin(i * math.pi / 4))]
        half_circle = entity("SPLINE", "a", 71, 3, 12, 0, 22, 1, 13, 0, 23, -1, *fit)
        self.assertAlmostEqual(area(dxf(half_circle, line("a", -1, 0, 1, 0))), math.pi / 2, delta=0.01)

    def test_a_polyline_is_as_thick_as_its_width(self):
        old_style = (entity("POLYLINE", "a", 70, 1, 40, 1, 41, 1)
                     + "".join(entity("VERTEX", "a", 10, x, 20, y) for x, y in corners(0, 0, 10, 6)) + "0\nSEQEND\n")
        for outline in [box("a", 0, 0, 10, 6, more=(43, 1)), old_style]:
            self.assertEqual(area(dxf(outline)), 45)
        tapered = polyline("a", [(2, 3, 40, 2, 41, 1), (6, 3)])
        self.assertAlmostEqual(area(dxf(ROOM, tapered)), 54, delta=0.001)

    def test_a_hatch_fills_every_island_and_spares_its_holes(self):
        rings = [corners(7, 1, 8, 2), corners(2, 2, 4, 4), corners(1, 1, 5, 5), corners(2.5, 2.5, 3.5, 3.5)]
        self.assertEqual(area(dxf(ROOM, hatch("a", *rings))), 60 - 1 - 16 + 4 - 1)
        # The arc runs clockwise, from the top of its circle to the bottom, through its right side.
        half_disc = entity("HATCH", "a", 91, 1, 92, 1, 93, 2, 72, 1, 10, 9, 20, 2, 11, 9, 21, 4,
                           72, 2, 10, 9, 20, 3, 40, 1, 50, 270, 51, 90, 73, 0, 75, 0)
        text = dxf(ROOM, half_disc)
        self.assertAlmostEqual(area(text), 60 - math.pi / 2, delta=0.01)
        self.refused("outside", "visibility", "-", "--floor", "--point", "9.5,3", text=text)
        solid = entity("SOLID", "a", 10, 1, 20, 1, 11, 3, 21, 1, 12, 1, 22, 2, 13, 3, 23, 2)
        self.assertEqual(area(dxf(ROOM, solid)), 58)

    def test_a_multiline_is_a_wall_of_two_lines(self):
        def vertex(x, y):
            return [11, x, 21, y, 12, 0, 22, 1, 13, 1, 23, 0, 74, 2, 41, 0.5, 41, 0, 74, 2, 41, -0.5, 41, 0]

        text = dxf(ROOM, entity("MLINE", "a", 71, 1, *vertex(5, 0), *vertex(5, 6)))
        self.assertAlmostEqual(area(text, "--inside", "5,3"), 6, delta=0.1)

    def test_a_line_in_space_is_a_track(self):
        points = "".join(entity("VERTEX", "a", 10, x, 20, y, 30, z) for x, y, z in [(0, 0, 1), (3, 4, 9), (6, 8, 1)])
        found = ask("guard", "-", "--terrain", text=dxf(entity("POLYLINE", "a", 70, 8) + points))
        self.assertEqual([(guard["x"], guard["y"]) for guard in found["guards"]], [("5", "9")])


if __name__ == "__main__":
    unittest.main()
