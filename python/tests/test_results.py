"""Results agree with the command and with Shapely, and can be looked at, stored and passed back."""
import doctest
import json
import pickle
from fractions import Fraction
from xml.etree import ElementTree

import geopandas
import numpy as np
import pytest
from shapely.geometry import LineString, Point, Polygon, box, shape

import wvguard
from floors import COMB, PILLAR, SQUARE, hall

pytestmark = pytest.mark.filterwarnings("ignore::wvguard.Notice")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("function, keywords, flags", [
    (wvguard.guard_polygon, {}, ""),
    (wvguard.guard_polygon, {"placement": "point", "keep_witnesses": True}, "--guards point --witnesses"),
    (wvguard.guard_boundary, {"epsilon": 0.5}, "--boundary-only --epsilon 0.5"),
    (wvguard.plan_cameras, {"range": 7.1, "field": 90}, "--range 7.1 --fov 90"),
    (wvguard.plan_cameras, {"range": "20ft", "unit": "m", "coverage": 0.9, "placement": "boundary"},
     "--range 20ft --unit m --coverage 0.9 --guards boundary")])
def test_a_geometry_gives_the_guards_of_the_command(command, tmp_path, seed, function, keywords, flags):
    polygon = Polygon(hall(2, seed)[0], hall(2, seed)[1:])
    (tmp_path / "hall.json").write_text(json.dumps(polygon.__geo_interface__))
    expected = command("guard", tmp_path / "hall.json", "--coordinates", "planar", *flags.split())
    assert json.loads(function(polygon, **keywords).to_json()) == expected


def test_files_give_the_cameras_of_the_command(command, data):
    shop = wvguard.load_plan(data / "shop.dxf", as_building=True)
    rules = {"models": data / "catalogue.csv", "targets": data / "shop-zones.csv", "forbidden": data / "shop-glass.wkt"}
    plan = wvguard.plan_cameras(shop, **rules)
    assert json.loads(plan.to_json()) == command("guard", data / "shop.dxf", "--building", "--models", rules["models"],
                                                 "--targets", rules["targets"], "--forbid", rules["forbidden"])
    assert plan.cost_bound <= plan.cost == sum(camera.model.price for camera in plan.cameras)
    assert wvguard.verify_cameras(shop, plan, **rules).covered
    assert not wvguard.verify_cameras(shop, plan.cameras[1:], **rules)


def test_terrains_give_the_masts_of_the_command(command, data):
    profile = np.loadtxt(data / "ridge.csv", delimiter=",", skiprows=1)
    result = wvguard.guard_terrain(LineString(profile))
    assert json.loads(result.to_json()) == command("guard", data / "ridge.csv", "--terrain")
    assert wvguard.verify_guards(wvguard.Terrain(profile), result).covered
    assert not wvguard.verify_guards(wvguard.Terrain(profile), result.guards[1:]).covered
    masts = wvguard.plan_cameras(wvguard.load_plan(data / "ridge.csv", as_terrain=True), mast_height=20)
    assert json.loads(masts.to_json()) == command("guard", data / "ridge.csv", "--terrain", "--mast-height", 20)
    assert wvguard.Terrain(profile).summary == [f"the profile has {len(profile)} points"]
    assert len(wvguard.sky_above(profile)) == len(profile) + 2


def test_guards_come_as_floats_fractions_and_geometries():
    result = wvguard.guard_wv_polygon(COMB)
    corners = [COMB[guard.vertex] for guard in result.guards]
    assert result.exact() == corners and isinstance(result.exact()[0][0], Fraction)
    assert np.array_equal(result.points, corners) and np.array_equal(result.guards, corners)
    assert [point.coords[0] for point in shape(result.guards).geoms] == corners
    assert (result.kind, result.base.edge, result.optimal, result.lower_bound) == ("edge", 0, True, len(corners))
    assert repr(result).startswith(f"<Result: {len(corners)} guards see the whole polygon")


def test_cameras_survive_geopandas_files_and_pickles(tmp_path):
    asked = {"models": [wvguard.Model("wide", 100, 100, 8),
                        {"model": "narrow", "price": "€ 60", "fov": 35, "range": 15}]}
    plan = wvguard.plan_cameras([SQUARE, PILLAR], placement="point", **asked)
    plan.save(tmp_path / "cameras.csv")
    copy = pickle.loads(pickle.dumps(plan))
    assert copy.cameras == plan.cameras and copy.to_svg() == plan.to_svg()
    for cameras in (copy, geopandas.GeoDataFrame.from_features(plan), tmp_path / "cameras.csv"):
        assert wvguard.verify_cameras([SQUARE, PILLAR], cameras, **asked).covered
        assert not wvguard.plan_cameras([SQUARE, PILLAR], existing=cameras, **asked).cameras


def test_a_geodataframe_in_degrees_has_ranges_in_metres(data):
    museum = geopandas.GeoDataFrame.from_features([json.loads((data / "museum.geojson").read_text())], crs=4326)
    plan = wvguard.plan_cameras(museum, range=15)
    assert plan.exact() == wvguard.plan_cameras(wvguard.load_plan(data / "museum.geojson"), range=15).exact()
    with pytest.raises(wvguard.BadOption, match="reference system"):
        wvguard.plan_cameras(museum, targets=museum.to_crs(3857))


def test_planned_cameras_keep_their_lenses():
    plan = wvguard.plan_cameras(SQUARE, range=5, field=45)
    share = plan.coverage.seen_share
    for cameras in (plan, plan.cameras, geopandas.GeoDataFrame.from_features(plan)):
        assert wvguard.verify_cameras(SQUARE, cameras).seen_share == pytest.approx(share) and share < 1
    assert wvguard.verify_cameras(SQUARE, plan, range=20, field=360).covered


def test_a_reference_system_counts_whether_it_comes_from_a_file_or_a_table(tmp_path):
    degrees = geopandas.GeoSeries([box(13.4, 52.5, 13.401, 52.5005)], crs=4326)
    degrees.to_file(tmp_path / "degrees.geojson")
    metres = degrees.to_crs(32633)
    wvguard.Gallery(metres).save(tmp_path / "metres.geojson")
    loaded = wvguard.load_plan(tmp_path / "metres.geojson")
    assert loaded.crs == "EPSG:32633" and wvguard.sees(metres, 0, 2, "90m") and not wvguard.sees(metres, 0, 2, "85m")
    assert wvguard.plan_cameras(metres, targets=tmp_path / "degrees.geojson").coverage.covered
    for call in (lambda: wvguard.plan_cameras(loaded, forbidden=degrees), lambda: wvguard.Gallery(metres, degrees),
                 lambda: wvguard.rounded_view(loaded, geopandas.GeoSeries([Point(13.4, 52.5)], crs=4326))):
        with pytest.raises(wvguard.BadOption, match="reference system"):
            call()
    with pytest.raises(wvguard.BadOption, match="longitude"):
        wvguard.sees(degrees, 0, 2, range=5)
    with pytest.warns(wvguard.Notice, match="square degrees"):
        wvguard.view_areas(degrees, [0])
    with pytest.warns(wvguard.Notice, match="looks like longitude"):
        wvguard.plan_cameras(degrees[0], range=20)


def test_rules_take_geometries_and_their_columns():
    targets = geopandas.GeoDataFrame({"times": [2, None]}, geometry=[Point(1, 1), LineString([(9, 7), (9, 9)])])
    plan = wvguard.plan_cameras(SQUARE, targets=targets, forbidden=box(-1, -1, 1, 11))
    assert sorted(plan.points.tolist()) == [[10, 0], [10, 10]]
    dark = wvguard.verify_cameras(SQUARE, [wvguard.Pose((5, 5), heading=0)], field=90)
    assert dark.seen_share == pytest.approx(0.25, abs=1e-3)
    assert geopandas.GeoDataFrame.from_features(dark).area.sum() == pytest.approx(75, abs=0.1)
    assert wvguard.camera_views(SQUARE, [wvguard.Pose((5, 5), 0)], field=90)[0].area == pytest.approx(25, abs=0.1)
    with pytest.raises(wvguard.BadOption, match="Region.points"):
        wvguard.plan_cameras(SQUARE, targets=np.array(PILLAR))
    assert len(wvguard.plan_cameras(SQUARE, targets=wvguard.Region.points(PILLAR).needing(times=3)).cameras) == 3


def test_the_parts_of_the_paper_fit_together(data):
    polygon = wvguard.load_plan(data / "hole.wkt")
    found = wvguard.verify_guards(polygon, [1, 6, 20])
    assert found.boundary_covered and not found.covered
    dark = shape(polygon)
    for guard in (1, 6, 20):
        view = wvguard.view_from(polygon, guard)
        hidden = sum(pocket.region.exact_area() for pocket in view.pockets)
        assert view.polygon.exact_area() + hidden == polygon.parts[0].exact_area()
        dark = dark.difference(shape(view))
    assert dark.area == pytest.approx(float(found.hole_area))
    added = wvguard.complete_guards(polygon, [1, 6, 20], wvguard.find_base(polygon)).added
    assert wvguard.verify_guards(polygon, [1, 6, 20, *added]).covered
    guard = wvguard.guard_convex_region(polygon, found.holes[0].region)
    assert all(wvguard.sees(polygon, guard, corner) for corner in found.holes[0].region.exact())
    assert 0 in wvguard.weak_edges(polygon) and wvguard.find_chord(COMB).edge is None


def test_results_have_pictures():
    for result in (wvguard.Gallery(COMB), wvguard.Terrain([(0, 0), (1, 1)]), wvguard.guard_polygon(COMB),
                   wvguard.plan_cameras(COMB, field=90), wvguard.verify_guards(COMB, [0]), wvguard.view_from(COMB, 0),
                   wvguard.verify_cameras(COMB, [0], range=3), wvguard.rounded_view(COMB, 0, 2)):
        assert ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")


def test_every_public_name_is_explained():
    assert [name for name in wvguard.__all__ if not getattr(wvguard, name).__doc__] == []
    assert doctest.testmod(wvguard).failed == 0
