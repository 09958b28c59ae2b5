"""Every way to give a polygon or a point means the same, and nothing faulty ends the interpreter."""
import inspect
import pickle
import warnings
from decimal import Decimal
from fractions import Fraction

import geopandas
import numpy as np
import pandas
import pytest
from shapely.geometry import LinearRing, LineString, MultiPoint, MultiPolygon, Point, Polygon, box, mapping

import wvguard
from floors import COMB, PILLAR, SQUARE

ROOM = Polygon(SQUARE, [PILLAR])


@pytest.mark.parametrize("polygon", [
    ROOM, mapping(ROOM), MultiPolygon([ROOM]), [SQUARE, PILLAR], (np.array(SQUARE), np.array(PILLAR, dtype="f4")),
    np.array([SQUARE, PILLAR]), {"type": "Feature", "properties": None, "geometry": mapping(ROOM)},
    geopandas.GeoSeries([ROOM]), [[(Fraction(x), Decimal(y)) for x, y in ring] for ring in (SQUARE, PILLAR)],
    [[Point(corner) for corner in ring] for ring in (SQUARE, PILLAR)], wvguard.Gallery(SQUARE, [PILLAR]).parts[0],
], ids=lambda polygon: type(polygon).__name__)
def test_all_forms_of_a_polygon_agree(polygon):
    assert wvguard.Gallery(polygon).exact() == SQUARE + PILLAR


@pytest.mark.parametrize("ring", [
    COMB, COMB + COMB[:1], np.array(COMB, dtype=">f8"), np.asfortranarray(COMB), np.repeat(COMB, 2, axis=0)[::2],
    LinearRing(COMB), LinearRing(COMB).coords, iter(COMB), [Point(corner) for corner in COMB],
    pandas.DataFrame(COMB), pandas.DataFrame(COMB, columns=["X", "Y"]).assign(id="a")[["id", "Y", "X"]],
    np.array(COMB)[:, None], [wvguard.Point(*corner) for corner in COMB]], ids=lambda ring: type(ring).__name__)
def test_all_forms_of_a_ring_agree(ring):
    assert wvguard.Gallery(ring).exact() == COMB


@pytest.mark.parametrize("positions", [
    [0, 2], np.array([0, 2]), range(0, 3, 2), [(0, 0), 2], np.array([(0.0, 0), (10, 10)]), MultiPoint(SQUARE[::2]),
    geopandas.GeoSeries([Point(0, 0), Point(10, 10)]), [Point(0, 0), {"type": "Point", "coordinates": [10, 10]}]])
def test_all_forms_of_positions_agree(positions):
    assert wvguard.view_areas(ROOM, positions) == pytest.approx([100 - 100 / 3 + 8] * 2)
    assert wvguard.verify_guards(ROOM, positions).hole_area == wvguard.verify_guards(ROOM, [0, 2]).hole_area


def test_a_lone_point_is_not_taken_for_two_vertices():
    for pair in ((1, 2), [1.0, 2.0]):
        with pytest.raises(TypeError, match="for one point"):
            wvguard.view_areas(ROOM, pair)


def test_an_obstacle_never_stands_in_for_a_missing_polygon():
    with pytest.raises(wvguard.TooFewVertices):
        wvguard.Gallery(Polygon(), [PILLAR])


def test_numbers_are_exact():
    big = 2**60 + 1
    assert wvguard.Gallery(np.array([(0, 0), (big, 0), (0, 1)])).vertex(1).exact() == (big, 0)
    assert wvguard.Gallery([(0, 0), (0.1, 0), (Fraction(1, 3), 10**400 // 10**399)]).exact()[1:] == [
        (Fraction(1, 10), 0), (Fraction(1, 3), 10)]


def test_a_point_of_a_result_keeps_its_exact_value():
    wedge = [(0, 0), (1, 0), (0, 1)]
    hit = wvguard.shoot_ray(wedge, (0, 0), (1, 12))
    assert (hit.point.exact(), hit.edge) == ((Fraction(1, 13), Fraction(12, 13)), 1)
    assert wvguard.view_from(wedge, pickle.loads(pickle.dumps(hit.point))).polygon.exact_area() == Fraction(1, 2)


def test_several_polygons_are_one_floor():
    with pytest.warns(wvguard.Notice, match="2 parts"):
        assert len(wvguard.guard_polygon(MultiPolygon([box(0, 0, 1, 1), box(2, 0, 3, 1)])).guards) == 2
    with pytest.warns(wvguard.Notice, match="united"):
        assert wvguard.Gallery([box(0, 0, 10, 10), box(1, 1, 2, 2)]).area == 100


def test_heights_are_dropped_with_a_warning_at_the_callers_line():
    with pytest.warns(wvguard.Notice, match="heights") as caught:
        assert wvguard.Gallery(Polygon([(x, y, 3) for x, y in COMB])).exact() == COMB
    assert caught[0].filename == __file__


def test_errors_have_the_members_of_those_in_cpp():
    with pytest.raises(wvguard.EdgesIntersect) as caught:
        wvguard.guard_polygon([(0, 0), (2, 2), (2, 0), (0, 2)])
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.first_ring, {error.first_edge, error.second_edge}, error.where) == (0, {0, 2}, [(1, 1)])
    with pytest.raises(wvguard.NonFiniteCoordinate) as caught:
        wvguard.Gallery([SQUARE + SQUARE[:1], [(4, 4), (5, np.nan), (4, 5)]])
    assert caught.value.vertex == 5
    with pytest.raises(wvguard.BadOption) as caught:
        wvguard.plan_cameras(SQUARE, range="5m")
    assert caught.value.option == "range" and "--" not in str(caught.value)
    with pytest.raises(wvguard.NotWeaklyVisible) as caught:
        wvguard.guard_wv_polygon(COMB, base=wvguard.Edge(1))
    assert caught.value.unseen_vertex is not None


@pytest.mark.parametrize("polygon, error, cause", [
    (None, TypeError, "polygon must be"), ("plan.dxf", TypeError, "load_plan"), ([], wvguard.TooFewVertices, "has 0"),
    (Polygon(), wvguard.TooFewVertices, "has 0"), (np.zeros((4, 3)), wvguard.BadOption, r"\(4, 3\)"),
    (LineString(COMB), wvguard.BadOption, "open line"), (Point(0, 0), wvguard.BadOption, "points"),
    ([("0", "0"), (1, 0), (0, 1)], TypeError, "a number, not str"), ({"type": "Circle"}, wvguard.BadOption, "GeoJSON"),
    (np.ma.masked_equal(COMB, 7), wvguard.NonFiniteCoordinate, "vertex 3")])
def test_a_faulty_polygon_is_named(polygon, error, cause):
    with pytest.raises(error, match=cause):
        wvguard.guard_polygon(polygon)


def test_a_misspelt_keyword_is_named():
    with pytest.raises(TypeError, match="plan_cameras.*'fov'"):
        wvguard.plan_cameras(SQUARE, fov=90)


JUNK = [None, "", "x\0\udc80", b"ab", -1, 10**30, 10**400, 1e308, np.nan, -np.inf, True, 1j, [], [[]], [None],
        [[[[1]]]], [(1,)], [(1, 2, 3)], [(1, np.nan)], (np.inf, 0), [1.5, "a"], {}, {"type": "Polygon"}, object(),
        np.array(3), {"type": "Polygon", "coordinates": [1]}, {"type": "MultiPoint", "coordinates": [[1, 2, 3], 4]},
        {"type": "Feature", "geometry": None}, np.zeros((0, 2)), np.zeros((2, 2, 2, 2)), np.array([["a", "b"]]),
        Polygon(), Point(), Decimal("nan"), wvguard.Edge(99), wvguard.Chord(0, None), [wvguard.Pose(None)],
        [wvguard.Model(None)], wvguard.Region.line([]), [wvguard.Region.points([[(1, 1)], [(2, 2)]])]]
SOUND = {"polygon": COMB, "profile": [(0, 0), (1, 1), (2, 0)], "position": 0, "a": 0, "b": 1, "guards": [0, 1, 3, 5],
         "cameras": [0], "points": [0], "direction": (1, 1), "region": [(1, 0), (2, 0), (1, 1)], "outlines": COMB,
         "array": [[True]], "plan": COMB, "role": "targets", "path": "missing.wkt"}


@pytest.mark.parametrize("function", [wvguard.Gallery, wvguard.Terrain, *(
    member for member in vars(wvguard).values() if inspect.isfunction(member) and member is not wvguard.build_info)])
def test_junk_in_any_argument_gives_a_result_or_a_plain_error(function):
    parameters = inspect.signature(function).parameters
    sound = {name: SOUND[name] for name in parameters if name in SOUND}
    refusals = 0
    for name in parameters:
        for junk in JUNK:
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")
                    function(**sound | {name: junk})
            except (wvguard.Error, TypeError, OverflowError) as error:
                assert "incompatible function arguments" not in str(error), (name, junk)
                refusals += 1
    assert refusals > len(JUNK) / 2
