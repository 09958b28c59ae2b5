"""The HTML page, as far as it can be read without a browser."""
import os
import pickle
import re
import subprocess

import pytest
from shapely.geometry import box, shape
from shapely.ops import unary_union

import wvguard
from floors import COMB, PILLAR, SQUARE


def column(page, title):
    table = page[page.index('class="schedule"'):]
    titles = re.findall(r"<th[^>]*>([^<]*)</th>", table[:table.index("</thead>")])
    return [re.findall(r"<t[hd]>(?:<p>)?([^<]*)", row)[titles.index(title)] for row in re.findall(r"<tr><th>.*", table)]


def test_what_only_one_camera_sees_is_what_shapely_leaves_of_its_view():
    floor = wvguard.Gallery(box(0, 0, 30, 12).difference(box(9, 4, 13, 7)), unit="m")
    plan = wvguard.plan_cameras(floor, range=11, field=100, placement="boundary")
    views = [shape(view).buffer(0) for view in wvguard.camera_views(floor, plan)]
    alone = [view.difference(unary_union(views[:i] + views[i + 1:])).area for i, view in enumerate(views)]
    told = [float(cell.split(" m²")[0]) for cell in column(plan.to_html(), "Only it sees")]
    assert told == pytest.approx(alone, rel=0.006, abs=0.06)


def test_the_page_is_the_commands_and_survives_a_pickle(data, tmp_path):
    subprocess.run([os.environ["WVGUARD"], "guard", data / "cavern.wkt", "--html", tmp_path / "a.html"], check=True)
    result = wvguard.guard_polygon(wvguard.load_plan(data / "cavern.wkt"))
    pickle.loads(pickle.dumps(result)).save(tmp_path / "b.HTML")
    assert (tmp_path / "a.html").read_bytes() == (tmp_path / "b.HTML").read_bytes()


def test_each_kind_of_result_has_a_page():
    ridge = wvguard.Terrain([(0, 0), (1, 1), (2, 0), (3, 1)])
    for result, words in [(wvguard.Gallery(COMB), "The floor has"),
                          (wvguard.guard_boundary([SQUARE, PILLAR]), "guards see all of the walls"),
                          (wvguard.guard_terrain(ridge), "all of the ground"),
                          (wvguard.plan_cameras(COMB, field=90, max_cameras=1), "The limit was 1 camera."),
                          (wvguard.verify_guards(COMB, [5]), "The requirements are not met"),
                          (wvguard.view_from(COMB, 0), "sees an area of")]:
        assert words in result.to_html()


def test_a_proof_names_the_places_that_it_is_about():
    # One guard in the middle of edge 0 sees all, and no other guard on a wall does.
    fan = [(0, 0), (10, 0), (10, 1), (14, 9), (7, 2), (5, 10), (3, 2), (-4, 9), (0, 1)]
    edge = wvguard.Edge(0)
    off_the_base = "from the walls, if none stands between the ends of edge 0"
    for result, count, places in [(wvguard.guard_polygon(fan), 2, "from the corners"),
                                  (wvguard.guard_polygon(fan, placement="point"), 1, "wherever they stand"),
                                  (wvguard.guard_polygon(fan, placement="boundary"), 1, "from the walls"),
                                  (wvguard.guard_polygon(fan, placement="boundary", base=edge), 2, off_the_base),
                                  (wvguard.guard_wv_polygon(fan, placement="boundary"), 2, off_the_base)]:
        assert len(result.guards) == count
        assert re.search(f"It is proven that fewer guards cannot do this,? {places}[.]", result.to_html())


def test_a_page_says_when_views_are_too_many_to_show():
    # Each of these guards sees each wall.
    ring = [(x, x * x) for x in range(3300)]
    page = wvguard.verify_cameras(ring, list(range(3300)), walls_only=True).to_html()
    assert "The views overlap too much" in page and column(page, "No.")[-1] == "3300"
