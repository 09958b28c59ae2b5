"""Catalogues, budgets and pixel densities, through the command."""
import csv
import json
import re
import shutil
import subprocess
import unittest
import xml.etree.ElementTree as xml

from harness import COMMAND, DATA, CommandCase, ask, run

PIXELS = "model,price,fov,pixels\n2MP,80,90,1920\n8MP,250,90,3840\n"


class LobbyCase(CommandCase):
    def setUp(self):
        super().setUp()
        self.lobby = [self.saved("lobby.wkt", "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0))"), "--unit", "m"]

    def models(self, content=PIXELS):
        return ["--models", self.saved("models.csv", content)]


class Reading(LobbyCase):
    def only_model(self, content, *words):
        guard, = ask("guard", *self.lobby, *self.models(content), *words)["guards"]
        return [guard[key] for key in ("model", "price", "fov", "range", "pixels")]

    def test_tables_as_people_save_them(self):
        for content in ['Model;PRICE;FoV;Range;Pixels\r\nDôme;€ 1.299,00;103°;12,5;2688x1520\r\n',
                        'sep=,\nNo.,Name,List price,HFOV,Max range,Resolution,\n1,Dôme,"$1,299",103,12.5m,2688,\n',
                        'Price list\n\nmodel\tprice (EUR)\tfov\trange [cm]\tpixels\nDôme\t1 299\t103 °\t1250\t2,688 px',
                        '| model | price | fov | range | pixels |\n|--|--|--|--|--|\n'
                        '| Dôme | CHF 1\'299.- | 103° x 55° | 12.5 | 2688 × 1520 |\n',
                        'model;price;fov;range;pixels\nDôme;1299;H: 103°, V: 55°;12.5 m (41 ft);4MP (2688x1520)\n',
                        'model price fov range pixels\nDôme  1299  103  12.5  2688\n',
                        'vfov;fov;pixels;range;price;model\nIndoor\n55;103;2688;12,5;1.299,-;Dôme\nTotal;;;;1299;\n']:
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
                self.assertEqual(self.only_model(content.encode(encoding)), ["Dôme", 1299, 103, 12.5, 2688], content)

    def test_titles_say_what_a_column_holds(self):
        table = 'model,price,FOV (V),FOV (H),Resolution (MP),Resolution (H x V),"Range (ft, day)"\n'
        self.assertEqual(self.only_model(table + "a,1 299 Kč,50,90,20,5472x3648,50"), ["a", 1299, 90, 15.24, 5472])

    def test_a_column_that_may_limit_sight_is_not_passed_over_in_silence(self):
        table = "model,price,fov,IR distance (m),pixels\na,1,103°(H) 55°(V),3,1920"
        self.assertIn("'IR distance (m)' is ignored", run("guard", *self.lobby, *self.models(table)).stderr)
        self.refused("two units", "guard", *self.lobby, *self.models("model,price,fov,range (m/ft)\na,1,90,15"))

    def test_a_small_mixed_plan_is_no_dearer_than_one_model_alone(self):
        floor = self.saved("floor.wkt", "POLYGON((0 0,15 1,13 9,8 4,2 10,0 0))")
        table = "model,price,fov,range,pixels\nM0,151,60,6,1920\nM1,185,270,20,1280"
        found = ask("guard", floor, "--unit", "m", "--density", 62.5, "--guards", "point", *self.models(table))
        self.assertLessEqual(found["cost"], 4 * 185)

    def test_other_columns_of_a_list_of_cameras_change_nothing(self):
        cameras = self.saved("g.csv", "x,y,mount radius,view,resolution\n3,3,0.1,lobby,4MP\n")
        done = run("verify", *self.lobby, "--range", 5, "--guards-file", cameras)
        self.assertEqual(done.returncode, 0)
        self.assertIn("'mount radius' is ignored", done.stderr)

    def test_three_digits_are_thousands_unless_something_says_otherwise(self):
        head = "model,price,fov,range\na,1.299,90,10\n"
        self.assertEqual(self.only_model(head)[1], 1299)
        self.assertIn("read '1.299' as 1299", run("guard", *self.lobby, *self.models(head)).stderr)
        self.assertEqual(self.only_model(head + "b,2.5,90,10\n")[1], 1.299)
        self.assertIn("since other prices", run("guard", *self.lobby, *self.models(head + "b,2.5,90,10\n")).stderr)
        self.assertEqual(self.only_model(head, "--decimal-mark", "point")[1], 1.299)

    def test_faults_name_their_place(self):
        head = "model,price,fov,range,pixels\na,10,90,10,\n"
        for row, cause in [("b,-5,90,10,", "line 3, column 3: '-5' is a negative price"),
                           ("b,(5),90,10,", "negative price"), ("b,on request,90,10,", "is not a price"),
                           ("b,,90,10,", "'b' has no price"), ("b,$1,299,90,10,", "put quotes"),
                           ("b,5,30-103°,10,", "zoom lens"), ("b,5,H: 103° V: 55° H: 31° V: 17°,10,", "zoom lens"),
                           ("b,5,103° x 55° - 31° x 17°,10,", "zoom lens"),
                           ("b,5,90,30 m (10 m),", "not one length"), ("b,5,400,10,", "line 3, column 5"),
                           ("b,5,90,,", "neither a range nor pixels"), ("b,5,90,,4MP", "pixels across"),
                           ("b,5,90,0,", "not positive"), ("A,5,90,10,", "on line 2 already"),
                           (",5,90,10,", "no name"),
                           ("b,5,4x90°,10,", "several sensors"), ("b,1.2 k€,90,10,", "is not a price")]:
            self.refused(cause, "guard", *self.lobby, *self.models(head + row))
        for price in ("#DIV/0!", "=B2", "Tier 2", "Q3", "3 weeks", "99p", "50¢", "$.99", "5万", "2 T€", "$9/mo", "5 MP"):
            self.refused("is not a price", "guard", *self.lobby, *self.models(f"{head}b,{price},90,10,"))
        self.refused("no column for fov", "guard", *self.lobby, *self.models("model,price,fov (rad),range\na,1,1.57,9"))
        many = head + "".join(f"m{i},10,90,10,\n" for i in range(200))
        self.refused("models.csv: line 202, column 1: the catalogue has more than", "guard", *self.lobby,
                     *self.models(many))
        self.refused("no column for price", "guard", *self.lobby, *self.models("model,fov,range\na,90,10"))
        self.refused("--density: it is in pixels a metre", "guard", self.lobby[0], *self.models(), "--density", 25)
        self.refused("--density: 'sharp' is no number", "guard", *self.lobby, *self.models(), "--density", "sharp")
        self.refused("old.csv: line 3: the catalogue has no model '4MP'", "guard", *self.lobby, *self.models(),
                     "--existing", self.saved("old.csv", "x,y,heading,model\n0,0,45,2mp\n6,6,225,4MP\n"))
        self.refused("will not overwrite", "guard", *self.lobby, *self.models(), "--csv", self.folder / "models.csv")

    def test_what_is_set_aside_or_doubtful_is_told(self):
        told = run("guard", self.lobby[0], "--unit", "ft",
                   *self.models("model,price,fov,range\ngood,$10,90,10\npoor,€12,60,10\n")).stderr
        for words in ("poor (by good)", "added up as they stand", "so they are in the plan's, ft"):
            self.assertIn(words, told)


class Needs(LobbyCase):
    def test_targets_have_their_own_needs_in_any_format(self):
        def target(density, times, kind, coordinates):
            return {"type": "Feature", "properties": {"Density": density, "times": times},
                    "geometry": {"type": kind, "coordinates": coordinates}}

        features = [target("identify", None, "Point", [1, 1]), target(None, 2, "Point", [3, 3]),
                    target("250", 1, "Point", [5, 5])]
        files = {"a.csv": "x,y,density,times\n1,1,identify,\n3,3,,2\n5,5,250,1\n",
                 "b.csv": "density;times;wkt\n250;;POINT (1 1)\n;2;POINT (3 3)\nIdentification;;POINT (5 5)\n",
                 "c.geojson": json.dumps({"type": "FeatureCollection", "features": features})}
        paths = [self.saved(name, text) for name, text in files.items()] + [self.folder / "d.gpkg"]
        subprocess.run(["ogr2ogr", "-a_srs", "NONE", paths[-1], paths[-2]], check=True)
        sites = self.saved("sites.csv", "x,y\n0,0\n0,6\n")
        for path in paths:
            answer = ask("guard", *self.lobby, *self.models(), "--density", 25, "--targets", path, "--sites", sites)
            self.assertEqual((answer["cost"], answer["cost_bound"], answer["optimal"]), (330, 330, True), path)

    def test_a_density_in_another_unit_is_not_taken_for_pixels_a_metre(self):
        words = ["guard", *self.lobby, *self.models(), "--targets"]
        self.refused("names another unit", *words, self.saved("a.csv", "x,y,density (px/ft)\n1,1,76\n"))
        self.assertIn("'PPF' is ignored", run(*words, self.saved("b.csv", "x,y,PPF\n1,1,76\n")).stderr)

    def test_a_lens_that_is_not_as_written_is_told(self):
        words = ["verify", *self.lobby, "--guards-file"]
        cameras = self.saved("a.csv", "x,y,heading,fov,range\n2,2,0,90,3\n4,4,0,,\n")
        self.assertIn("see all round", run(*words, cameras).stderr)
        cameras = self.saved("b.csv", "x,y,heading,model,range\n0,0,45,2MP,2\n")
        self.assertIn("ranges beside them are ignored", run(*words, cameras, *self.models()).stderr)

    def test_a_budget_buys_the_cheapest_plan_though_one_model_is_far_dearer(self):
        words = ["guard", self.saved("p.wkt", "POLYGON ((3 0, 3 8, 5 8, 5 9, 9 9, 9 4, 8 4, 8 0, 3 0))"), "--unit", "m",
                 *self.models("model,price,fov,range,pixels\nfar,1000,60,5,8000\nnear,1,270,13,2688\n"),
                 "--existing", self.saved("e.csv", "x,y,fov,range,pixels\n7,3,360,3,4000\n"),
                 "--density", 250, "--guards", "boundary"]
        cheapest = ask(*words)["cost"]
        answer = ask(*words, "--budget", cheapest)
        self.assertEqual((answer["cost"], answer["seen_share"]), (cheapest, 1))

    def test_a_budget_is_for_each_polygon(self):
        rooms = self.saved("two.wkt", "MULTIPOLYGON (((0 0, 6 0, 0 6, 0 0)), ((9 0, 15 0, 9 6, 9 0)))")
        self.assertIn("each polygon may cost", run("guard", rooms, *self.models(), "--budget", 80).stderr)

    def test_a_budget_is_what_was_asked_unless_a_share_is(self):
        words = ["guard", *self.lobby, *self.models(), "--density", "identify", "--budget", "€ 100,00"]
        done = run(*words)
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"1 guard sees 52\.1\d+% of the floor for 80; no guards for 100 can see more")
        self.assertEqual(run(*words, "--coverage", 0.9).returncode, 1)
        self.assertEqual(ask(*words)["shortfall"], "budget")
        self.refused("buys no camera", *words[:-1], "2.500", "--decimal-mark", "point")

    def test_a_budget_is_not_met_by_cameras_without_a_price(self):
        cameras = self.saved("g.csv", "x,y,fov,range\n3,3,360,5\n")
        done = run("verify", *self.lobby, *self.models(), "--guards-file", cameras, "--budget", 100)
        self.assertEqual((done.returncode, "cannot be checked" in done.stdout), (1, True))


class Output(LobbyCase):
    def test_a_schedule_is_verified_with_or_without_its_catalogue(self):
        models = self.models("model,price,fov,pixels\n=2MP,79.9,103,1920\n")
        table, features = self.folder / "g.csv", self.folder / "g.geojson"
        answer = run("guard", *self.lobby, *models, "--density", 250, "--json", "--csv", table, "--geojson", features)
        rows = list(csv.DictReader(table.read_text().splitlines()))
        self.assertEqual([rows[0][key] for key in ("model", "price", "fov", "pixels")],
                         ["'=2MP", "79.9", "103", "1920"])
        self.assertAlmostEqual(float(rows[0]["range"]), 4.272, 3)
        for saved in (table, features, self.saved("g.json", answer.stdout)):
            check = ["verify", *self.lobby, "--guards-file", saved]
            self.assertEqual(run(*check).returncode, 0)
            self.assertEqual(run(*check, "--density", 260).returncode, 1)
            self.assertEqual(ask(*check, *models, "--density", 250)["cost"], 319.6)
            self.assertIn("more than --budget", run(*check, *models, "--budget", 319.59).stdout)
            self.assertEqual(ask("guard", *self.lobby, *models, "--density", 250, "--existing", saved)["cost"], 0)

    def test_the_picture_shades_the_densities_that_count(self):
        run("guard", *self.lobby, *self.models(), "--density", "recognise", "--svg", self.folder / "p.svg")
        texts = [node.text for node in xml.parse(self.folder / "p.svg").iter() if "px/m" in (node.text or "")]
        self.assertEqual(texts, ["recognise, 125 px/m", "identify, 250 px/m"])

    def test_the_manual_shows_what_its_commands_print(self):
        page = (DATA.parents[1] / "docs" / "catalogues.md").read_text()
        shutil.copytree(DATA, self.folder, dirs_exist_ok=True)
        script = f'wvguard() {{ "{COMMAND}" "$@"; }}\n' + "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL))
        done = subprocess.run(["bash", "-ec", script], cwd=self.folder, capture_output=True, text=True, check=True)
        for line in "".join(re.findall(r"```text\n(.*?)```", page, re.DOTALL)).splitlines():
            self.assertIn(line.removesuffix("..."), done.stdout)


if __name__ == "__main__":
    unittest.main()
