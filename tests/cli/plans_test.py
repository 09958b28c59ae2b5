"""Plans as people hold them: in parts, with faults, and in other programs' formats."""
import json
import os
import resource
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from drawings import dxf, polyline
from harness import DATA, HOLE, SQUARE, CommandCase, ask, feature, run

ROOM = "POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0))\n"
PILLAR = "POLYGON ((4 4, 7 4, 7 8, 4 8, 4 4))\n"
BOW = "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))"


class PartsTest(CommandCase):
    def count(self, *words, **options):
        return len(ask("guard", *words, **options)["guards"])

    def test_an_outline_with_obstacles_as_further_features(self):
        self.assertIn("--floor", run("guard", "-", text=PILLAR + ROOM).stderr)
        self.assertEqual(run("guard", "-", text=ROOM + "POLYGON ((20 0, 25 0, 20 12))").stderr, "")
        self.assertEqual(self.count("-", "--floor", text=PILLAR + ROOM), 2)
        self.assertEqual(self.count("-", "--obstacles", self.saved("pillar.wkt", PILLAR), text=ROOM), 2)
        view = run("visibility", "-", "--floor", "--at", "5", text=PILLAR + ROOM)
        self.assertTrue(view.stdout.startswith("(20, 0) sees"))

    def test_lines(self):
        closed = "LINESTRING (0 0, 9 0, 9 7, 0 7, 0 0)\n"
        self.assertEqual(self.count("-", text=closed), 1)
        self.refused("no polygon", "guard", "-", "--strict", text=closed)
        rooms = closed + "LINESTRING (4 0, 4 7)"
        self.refused("--floor", "guard", "-", text=rooms)
        self.assertEqual(self.count("-", "--floor", text=rooms), 2)
        self.assertEqual(self.count("-", "--floor", "--largest-part", text=rooms), 1)
        self.assertEqual(ask("verify", "-", "--floor", "--wall-thickness", "1", "--point", "1,1",
                             text=rooms)["hole_area"], "24")

    def test_layers_of_a_drawing(self):
        text = dxf(polyline("walls", SQUARE), polyline("doors", [(2, 0), (2, 4)]))
        self.assertEqual(self.count("-", "--floor", text=text), 2)
        self.assertEqual(self.count("-", "--layer", "walls", text=text), 1)
        self.refused("doors, walls", "guard", "-", "--layer", "roof", text=text)

    def test_tuples_with_a_count_or_a_ring_to_a_line(self):
        self.assertEqual(ask("floor", "-", text="4\n(0,0) (8,0)\n(8,3) (0,3)")["area"], "24")
        self.refused("4 follow", "floor", "-", text="5\n(0,0) (8,0) (8,3) (0,3)")
        self.assertEqual(len(ask("floor", "-", text="(0,0) (3,0) (3,3) (0,3)\n(5,1) (9,1) (9,4) (5,4)")["polygons"]), 2)
        self.assertEqual(ask("floor", "-", text="(0,0) (2,-1) (4,0)\n(4,4) (2,5) (0,4)")["area"], "20")

    def test_default_thickness_is_told_in_the_unit_of_its_option(self):
        rooms = "POLYGON ((8 60, 8.002 60, 8.002 60.001, 8 60.001))\nLINESTRING (8.001 60, 8.001 60.0005)"
        for coordinates, thickness in [("degrees", "about 0.11 m"), ("planar", "0.000001")]:
            done = run("guard", "-", "--floor", "--coordinates", coordinates, text=rooms)
            self.assertIn(f"lines are {thickness} thick", done.stderr)

    def test_the_leftmost_of_equal_parts_is_the_largest(self):
        for outline in ["0 0, 8 0, 8 7, 0 7, 0 0", "8 7, 8 0, 0 0, 0 7, 8 7"]:
            for wall in ["4 0, 4 7", "0 3.5, 8 3.5", "8 0, 0 7"]:
                rooms = f"LINESTRING ({outline})\nLINESTRING ({wall})"
                found = ask("verify", "-", "--floor", "--largest-part", "--point", "1,1", text=rooms)
                self.assertTrue(found["covered"])

    def test_a_base_that_is_of_no_use_gets_a_notice(self):
        done = run("verify", "-", "--at", "0", "--boundary-only", "--edge", "1", text="POLYGON ((0 0, 9 0, 0 7))")
        self.assertEqual([done.returncode, done.stderr.count("base is ignored")], [0, 1])

    def test_mends_are_told_and_counted(self):
        spiky = "POLYGON ((0 0, 9 0, 9 3, 13 3, 9 3, 9 7, 0 7))\n"
        done = run("guard", "-", text=spiky * 50)
        self.assertEqual([done.returncode, done.stderr.count("spike")], [0, 1])
        self.assertIn("at (13, 3)", done.stderr)
        self.assertIn("49 more", done.stderr)
        self.refused("(9, 3)", "guard", "-", "--strict", text=spiky)
        self.refused("--strict", "guard", "-", "--floor", "--strict", text=ROOM + PILLAR + PILLAR)

    def test_a_fault_is_placed_and_drawn(self):
        picture = self.folder / "p.svg"
        self.refused("(2, 2); --repair", "guard", "-", "--svg", picture, text=BOW)
        self.assertIn("fault", "".join(ElementTree.parse(picture).getroot().itertext()))
        self.assertEqual(self.count("-", "--repair", text=BOW), 1)

    def test_a_moved_guard_is_checked_where_it_now_stands(self):
        table = self.folder / "g.csv"
        run("guard", DATA / "bay.wkt", "--guards", "boundary", "--csv", table)
        header, row = table.read_text().splitlines()
        table.write_text(f"{header}\n0,0,{row.split(',', 2)[2]}\n")
        self.assertEqual(run("verify", DATA / "bay.wkt", "--guards-file", table).returncode, 1)


class OutputTest(CommandCase):
    def test_the_reference_system_is_kept(self):
        crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}
        saved = self.folder / "g.geojson"
        for text in [json.dumps({**feature("a", "Polygon", [SQUARE]), "crs": crs}), "SRID=25832;" + ROOM]:
            run("guard", "-", "--geojson", saved, text=text)
            self.assertEqual(json.loads(saved.read_text())["crs"], crs)

    def test_a_log_is_appended_to(self):
        log = self.saved("log", "before\n")
        with log.open("a") as stream:
            run("guard", HOLE, "--csv", "/dev/stdout", stdout=stream)
        self.assertRegex(log.read_text(), r"(?s)^before\n4 guards.*\nx,y,vertex")

    def test_standard_input_is_not_overwritten(self):
        plan = self.saved("plan.wkt", ROOM)
        with plan.open() as stream:
            self.refused("overwrite", "guard", "-", "--csv", plan, stdin=stream)
        self.assertEqual(plan.read_text(), ROOM)

    def test_a_closed_pipe_loses_no_file(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        run("guard", HOLE, "--csv", self.folder / "g.csv", stdout=writer)
        self.assertEqual(len((self.folder / "g.csv").read_text().splitlines()), 5)

    def test_the_last_letter_of_a_code_page_arrives(self):
        path = self.saved("plan.csv", f'WKT,name\n"{ROOM.strip()}",אב'.encode("cp1255"))
        self.assertEqual(ask("guard", path, "--encoding", "CP1255")["name"], "אב")


class FormatsTest(CommandCase):
    def test_what_cannot_be_read_is_named(self):
        for name, content in [("PNG", b"\x89PNG\r\n\x1a\n\0\0"), ("SVG", '<svg xmlns="x"/>'),
                              ("PDF", "%PDF-1.4\n0 0\n9 0\n0 9")]:
            self.refused(name, "guard", self.saved("plan", content))
        without = {**os.environ, "WVGUARD_GDAL": str(self.folder / "none.so")}
        self.refused("KML needs GDAL", "guard", "-", text="<kml></kml>", env=without)

    def test_limits_hold_within_a_gigabyte(self):
        many = 5_000_001
        grid = "".join(f"LINESTRING (0 {i}, 1000 {i})\nLINESTRING ({i} 0, {i} 1000)\n" for i in range(1000))
        for text, flags in [("[" + "(1,2)," * many + "]", []), ("1 2\n\n" * many, []), (grid, ["--floor"]),
                            ("geom\n0102000000" + many.to_bytes(4, "little").hex() + "0" * 32 * many, []),
                            ("a,geom\n" + "a,POLYGON((0 0))\n" * 500_001, [])]:
            self.refused("limit", "guard", "-", *flags, text=text, limit=(resource.RLIMIT_AS, 10**9))


@unittest.skipUnless(shutil.which("ogr2ogr"), "GDAL is not installed")
class GdalTest(CommandCase):
    def test_gis_formats_give_what_their_source_does(self):
        ring = [[8 + x / 1000, 50 + y / 1000] for x,
                y in [(0, 0), (9, 0), (9, 6), (7, 1), (5, 6), (3, 1), (0, 6), (0, 0)]]
        source = self.saved("source.geojson", json.dumps(feature('Café #2, "east"', "Polygon", [ring[::-1]])))
        wanted = ask("guard", source)
        for extension in ["shp", "gpkg", "kml"]:
            path = self.folder / f"plan.{extension}"
            subprocess.run(["ogr2ogr", path, source], check=True, capture_output=True)
            files = sorted(os.listdir(self.folder))
            found = ask("guard", path, limit=(resource.RLIMIT_AS, 10**9))
            self.assertEqual([found["name"], len(found["guards"]), sorted(os.listdir(self.folder))],
                             [wanted["name"], 2, files])
            self.refused("GDAL", "guard", self.saved("cut", path.read_bytes()[:150]))
        self.refused("overwrite", "guard", self.folder / "plan.shp", "--csv", self.folder / "plan.dbf")
        subprocess.run(["ogr2ogr", "-a_srs", "EPSG:25832", self.folder / "utm.gpkg", source], check=True)
        run("guard", self.folder / "utm.gpkg", "--geojson", self.folder / "g.geojson")
        self.assertIn("EPSG::25832", (self.folder / "g.geojson").read_text())

    def test_a_track(self):
        def track(*heights):
            points = "".join(f'<trkpt lat="{i / 1000}" lon="20">{height}</trkpt>' for i, height in enumerate(heights))
            return f'<?xml version="1.0"?><gpx version="1.1"><trk><trkseg>{points}</trkseg></trk></gpx>'

        done = run("visibility", "-", "--terrain", "--at", "1", text=track("<ele>10</ele>", "<ele>30</ele>"))
        self.assertRegex(done.stdout, r"^\(110\.574\d*, 30\)")
        self.refused("no height", "guard", "-", "--terrain", text=track("<ele>10</ele>", "", "<ele>30</ele>"))


if __name__ == "__main__":
    unittest.main()
