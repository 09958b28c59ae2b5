"""Floors from parts, from grids and from files."""
import numpy as np
import pytest
from shapely.geometry import LineString, box, shape

import wvguard
from floors import SQUARE


def test_a_floor_from_parts_is_what_shapely_makes_of_them():
    obstacles = [box(2, 2, 5, 5), box(4, 4, 12, 6)]
    with pytest.warns(wvguard.Notice):
        floor = wvguard.make_floor(SQUARE, obstacles, LineString([(1, 7), (1, 9)]), wall_thickness="20cm", unit="m")
    expected = box(0, 0, 10, 10) - obstacles[0] - obstacles[1] - box(0.9, 6.9, 1.1, 9.1)
    assert shape(floor).symmetric_difference(expected).area < 1e-9
    assert {mend.kind for mend in floor.mends} == {"overlap", "meets_wall"}
    assert wvguard.verify_guards(floor, wvguard.guard_polygon(floor)).covered


def test_the_entrance_of_a_building_is_bridged():
    walls = [(5000, 0), (10000, 0), (10000, 6000), (0, 6000), (0, 0), (4000, 0)]
    floor = wvguard.make_floor(walls=walls, building=wvguard.Building(unit="mm"))
    assert [sorted(bridge) for bridge in floor.survey.bridges] == [[(4000, 0), (5000, 0)]]
    assert "60 m²" in floor.summary[0]


def test_row_0_of_a_grid_is_its_top():
    grid = np.zeros((40, 60), dtype=bool)
    grid[:10, 20:] = grid[39, 0] = True
    with pytest.warns(wvguard.Notice, match="1 speck"):
        floor = wvguard.floor_from_grid(grid, "5cm", origin=(-1, 2))
    assert shape(floor).equals(box(0, 3.5, 2, 4)) and floor.bounds == (0, 3.5, 2, 4)
    assert floor.specks == [wvguard.Speck((-0.975, 2.025), 0.0025)]
    assert wvguard.plan_cameras(floor, range="3m").coverage.covered


@pytest.mark.parametrize("grid, cause", [([[205, 254]], "array > 230"), ([[np.nan]], "other values"), ([1], "shape"),
                                         ([[False]], "no pixel"), (np.broadcast_to(True, (9000, 9000)), "limit")])
def test_a_faulty_grid_is_refused(grid, cause):
    with pytest.raises(wvguard.Error, match=cause):
        wvguard.floor_from_grid(grid, 1)


def test_a_picture_loads_as_its_grid_does(tmp_path):
    grid = np.tri(30, dtype=bool)
    (tmp_path / "map.pgm").write_bytes(b"P5\n30 30\n255\n" + (grid * np.uint8(255)).tobytes())
    with pytest.warns(wvguard.Notice, match="the floor has"):
        plan = wvguard.load_plan(tmp_path / "map.pgm", unit="0.05m")
    assert plan.exact() == wvguard.floor_from_grid(grid, 1).exact()
    with pytest.raises(wvguard.ForeignFormat, match='unit="0.05m"'):
        wvguard.load_plan(tmp_path / "map.pgm")


def test_a_faulty_plan_does_not_spoil_the_others(tmp_path):
    path = tmp_path / "two.wkt"
    path.write_text("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))\nPOLYGON ((0 0, 1 0, 0 1, 0 0))\n")
    faulty, sound = wvguard.load_plans(path)
    assert len(wvguard.guard_polygon(sound).guards) == 1
    with pytest.raises(wvguard.RingCrossesItself, match="repair"):
        wvguard.guard_polygon(faulty)
    with pytest.raises(wvguard.BadFile, match="2 plans"):
        wvguard.load_plan(path)


def test_a_parse_error_has_its_place(tmp_path):
    (tmp_path / "bad.csv").write_text("x,y\n0,0\n1,oops\n")
    with pytest.raises(wvguard.ParseError) as caught:
        wvguard.load_plan(tmp_path / "bad.csv")
    assert (caught.value.line, caught.value.column) == (3, 3)
