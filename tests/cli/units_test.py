"""Units, reference systems and bearings."""
import csv
import json
import math
import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from drawings import arc, box, dxf, line
from harness import COMMAND, CommandCase, ask, feature, run


def yard(left, bottom, width, height, code=None):
    ring = [[left, bottom], [left + width, bottom], [left + width, bottom + height], [left, bottom + height]]
    named = {"crs": {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}} if code else {}
    return json.dumps({**feature(None, "Polygon", [ring + ring[:1]]), **named})


class UnitsTest(CommandCase):
    def test_a_length_with_a_unit_is_the_same_in_any_file(self):
        for text, words in [(dxf(box("a", 0, 0, 8000, 6000), unit=4), []),
                            ("x (cm),y (cm)\n0,0\n800,0\n800,600\n0,600", []),
                            ("POLYGON ((0 0, 160 0, 160 120, 0 120))", ["--unit", "0.05m"])]:
            self.assertEqual(ask("floor", "-", *words, text=text)["square_metres"], 48)
            seen = [ask("verify", "-", "--at", 0, "--range", reach, *words, text=text)["covered"]
                    for reach in ["10m", "9999 mm", "32.81ft", "32.8'"]]
            self.assertEqual(seen, [True, False, True, False])
        self.refused("--unit", "guard", "-", "--range", "9m", text="POLYGON ((0 0, 9 0, 0 9))")
        self.refused("--range", "guard", "-", "--range", "9 furlongs", text="POLYGON ((0 0, 9 0, 0 9))")

    def test_an_absurd_unit_is_doubted_and_for_a_building_replaced(self):
        text = dxf(box("walls", 0, 0, 10, 6), unit=4)
        self.assertRegex(run("floor", "-", "--floor", text=text).stderr, "warning: .*--unit, most likely m")
        found = ask("floor", "-", "--building", text=text)
        self.assertEqual([found["square_metres"], "--unit m" in found["warnings"][0]], [60, True])
        in_inches = dxf(box("walls", 0, 0, 400, 240), line("walls", 200, 0, 200, 100),
                        arc("doors", 200, 100, 32, 0, 90))
        self.assertEqual(ask("floor", "-", "--building", text=in_inches)["unit"], "in")

    def test_the_axes_of_a_profile_have_their_own_units(self):
        # The mast's top is 300 m up, so it reaches 400 m along the ground.
        text = "d (km),Elevation (ft)\n0,0\n1,0\n"
        words = ["verify", "-", "--terrain", "--at", 0, "--mast-height", "300m", "--range"]
        self.assertAlmostEqual(ask(*words, "500m", text=text)["seen_share"], 0.4, 3)
        self.assertIn("warning: x is in km", run(*words, "500", text=text).stderr)
        # From 100 m up, a field of 90 degrees that points down takes in 100 m on each side.
        down = ["--point", "0.5,0", "--mast-height", "100m", "--fov", 90, "--heading", 270]
        self.assertAlmostEqual(ask("verify", "-", "--terrain", *down, text=text)["seen_share"], 0.2)
        told = run("guard", "-", "--terrain", text="d (km),h (m)\n0,0\n100,0").stderr
        self.assertIn("raises the middle by 196.2 m", told)

    def test_a_share_of_the_ground_is_of_its_true_length(self):
        ramp = self.saved("ramp.csv", "distance (km),height (m)\n0,0\n9,0\n9.5,100\n10,0\n")
        slope = math.hypot(500, 100)
        for more in [[], ["--mast-height", "2m"], ["--range", "100km"]]:
            found = ask("verify", ramp, "--terrain", "--at", 0, *more)
            self.assertAlmostEqual(found["seen_share"], (9000 + slope) / (9000 + 2 * slope), 9)
        page = self.folder / "ramp.html"
        run("verify", ramp, "--terrain", "--at", 0, "--html", page)
        self.assertIn("1 mast sees 94.911% of the ground", page.read_text())
        ground = [(0, 0), (3000, 0), (3100, 900), (3200, 0), (3300, 0), (3400, 950), (3500, 0), (3600, 400)]
        shares = []
        for unit, metres in [("m", 1), ("km", 1000)]:
            text = f"distance ({unit}),height (m)\n" + "".join(f"{x / metres},{y}\n" for x, y in ground)
            shares.append(ask("guard", "-", "--terrain", "--max-guards", 1, text=text)["seen_share"])
        self.assertAlmostEqual(*shares, 9)

    def test_a_share_of_walls_in_degrees_is_of_their_true_length(self):
        # At a latitude of 60 degrees, a degree of longitude is half as long. So the lines are equally long.
        for size in [0.001, 1]:
            corners = [(0, -1), (4, -1), (4, 1), (3, 1), (3, 0), (0, 0)]
            floor = [[8 + size * x, 60 + size * y] for x, y in corners]
            lines = f"MULTILINESTRING ((8 60, {8 + 2 * size} 60), ({8 + 3 * size} 60, {8 + 3 * size} {60 + size}))"
            found = ask("verify", self.saved("floor.json", json.dumps(floor)), "--coordinates", "degrees", "--at", 0,
                        "--targets", self.saved("lines.wkt", lines))
            self.assertAlmostEqual(found["seen_share"], 0.5, 2)

    def test_web_mercator_has_true_metres(self):
        # At this northing the latitude is 60 degrees, and the map is twice the true size.
        text = yard(1000, 8399678, 160, 120, 3857)
        self.assertAlmostEqual(ask("floor", "-", text=text)["square_metres"], 4800, delta=1)
        self.assertEqual([ask("verify", "-", "--at", 0, "--range", reach, text=text)["covered"]
                          for reach in ["100.1m", "99.9m", "199"]], [True, False, False])

    def test_a_catalogue_from_standard_input_serves_plans_of_different_scale(self):
        north, south = (json.loads(yard(1000, y, 160, 120, 3857)) for y in (8399678, 0))
        plans = {"type": "FeatureCollection", "crs": north["crs"], "features": [north, south]}
        found = ask("guard", self.saved("yards.geojson", json.dumps(plans)), "--models", "-",
                    text="model,price,fov,range\nmast,1,360,250m\n")
        self.assertEqual([round(plan["guards"][0]["range"], -1) for plan in found["polygons"]], [500, 250])

    def test_a_building_in_degrees_is_measured_in_metres(self):
        found = ask("floor", "-", "--building", text=yard(10.7001, 60, 0.0002, 0.0001))
        self.assertAlmostEqual(found["square_metres"], 11.16 * 11.141, delta=0.1)


@unittest.skipUnless(shutil.which("ogr2ogr"), "GDAL is not installed")
class SystemsTest(CommandCase):
    def test_degrees_and_units_come_from_the_definition(self):
        self.assertEqual(ask("floor", "-", text=yard(151, -34, 1, 1, 7844))["unit"], "degrees")
        self.assertEqual(ask("floor", "-", text=yard(0.125, 0.125, 30, 30, 2263))["unit"], "us-ft")

    def test_a_map_that_is_far_from_true_is_corrected(self):
        # At 60 degrees north, this map is twice the true size from east to west.
        found = ask("floor", "-", text=yard(1000, 6679169, 200, 100, 4087))
        self.assertAlmostEqual(found["square_metres"], 10000, delta=50)

    def test_a_file_of_rules_is_reprojected_or_refused(self):
        # The meridian of 9 degrees is the middle of this zone, where a metre of the map is 0.9996 true ones.
        plan = self.saved("plan.geojson", yard(499900, -100, 200, 200, 25832))
        shed = self.saved("shed.geojson", yard(9, 0, 0.0001, 0.0001))
        self.assertAlmostEqual(ask("floor", plan, "--obstacles", shed)["square_metres"], 40000 - 122.99, delta=0.01)
        self.assertIn("reprojected", run("guard", plan, "--targets", shed, "--unit", "m").stderr)
        bare = run("floor", "-", "--obstacles", shed, text=dxf(box("a", 900, 0, 990, 9)))
        self.assertIn("warning: it looks like longitude", bare.stderr)
        without = {**os.environ, "WVGUARD_GDAL": str(self.folder / "none.so")}
        self.refused("EPSG:4326, and the plan in EPSG:25832", "guard", plan, "--forbid", shed, env=without)
        cameras = self.saved("cameras.csv", "lon,lat,heading\n9,0,1")
        self.refused("headings", "guard", plan, "--fov", 90, "--existing", cameras)
        self.refused("names none", "guard", "-", "--sites", cameras, text=dxf(box("a", 0, 0, 20, 9)))

    def test_the_layers_of_a_geopackage_share_one_system(self):
        path = self.folder / "both.gpkg"
        for name, text in [("a", yard(499900, -100, 200, 200, 25832)), ("b", yard(9, 0, 0.0001, 0.0001))]:
            subprocess.run(["ogr2ogr", "-append", "-nln", name, path, self.saved("layer.geojson", text)], check=True)
        self.assertAlmostEqual(ask("floor", path, "--floor")["square_metres"], 40000 - 122.99, delta=0.01)

    def test_an_overlay_is_no_outline(self):
        text = ('<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Placemark><Polygon><outerBoundaryIs>'
                "<LinearRing><coordinates>1,1 2,1 2,2 1,1</coordinates></LinearRing></outerBoundaryIs></Polygon>"
                "</Placemark><GroundOverlay><Icon><href>a.png</href></Icon><LatLonBox><north>5</north>"
                "<south>0</south><east>5</east><west>0</west></LatLonBox></GroundOverlay></Document></kml>")
        self.assertEqual(ask("floor", "-", "--floor", text=text)["area"], "1/2")

    @unittest.skipUnless(Path("/proc/self/task", str(os.getpid()), "children").exists(), "children cannot be listed")
    def test_the_reader_does_not_outlive_the_command(self):
        # Loading this "library" blocks for ever, since nobody writes to it.
        os.mkfifo(self.folder / "gdal")
        for way in [signal.SIGKILL, signal.SIGINT]:
            command = subprocess.Popen([COMMAND, "guard", self.saved("a.kml", "<kml/>")], stdout=subprocess.PIPE,
                                       env={**os.environ, "WVGUARD_GDAL": str(self.folder / "gdal")},
                                       preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            children = Path(f"/proc/{command.pid}/task/{command.pid}/children")
            while command.poll() is None and not children.read_text():
                time.sleep(0.01)
            command.send_signal(way)
            # The output ends only once the child has closed it too.
            self.assertEqual((command.communicate(timeout=60)[0], command.returncode), (b"", -way))


class GlobeTest(CommandCase):
    def test_bearings_are_written_and_read(self):
        plan, table = self.saved("plan.geojson", yard(10.7001, 60, 0.0002, 0.0001)), self.folder / "c.csv"
        guard, = ask("guard", plan, "--fov", 100, "--csv", table)["guards"]
        self.assertAlmostEqual((guard["heading"] + guard["bearing"]) % 360, 90)

        def covered():
            return ask("verify", plan, "--fov", 100, "--guards-file", table)["covered"]

        row, = csv.DictReader(table.read_text().splitlines())
        self.assertTrue(covered())
        for edited in ["heading", "bearing"]:
            table.write_text(",".join(row) + "\n" + ",".join({**row, edited: str(float(row[edited]) + 30)}.values()))
            self.assertFalse(covered())
        for title, degrees, sees_all in [("azimuth", "315°", True), ("heading", "135 deg", True),
                                         ("bearing", 135, False)]:
            table.write_text(f"lon,lat,{title}\n{10.7001 + 0.0002},60,{degrees}\n", "utf-8")
            self.assertEqual(covered(), sees_all)

    def test_a_mast_on_a_track_has_its_place_on_the_globe(self):
        pause = "8.001,50,60\n8.001,50,62\n8.001,50,61\n"
        track = self.saved("track.csv", f"lon,lat,ele\n8,50,10\n{pause}8.001,50.002,10\n")
        for flag, name in [("--csv", "m.csv"), ("--geojson", "m.geojson")]:
            mast, = ask("guard", track, "--terrain", flag, self.folder / name)["guards"]
            self.assertEqual([mast["longitude"], mast["latitude"]], [8.001, 50])
            self.assertIn("longitude", (self.folder / name).read_text())
            self.assertTrue(ask("verify", track, "--terrain", "--guards-file", self.folder / name)["covered"])


if __name__ == "__main__":
    unittest.main()
