"""Queries agree with Shapely, on whole numbers for which that is exact too."""
import itertools
import math

import numpy as np
import pytest
from shapely.geometry import LineString, Point, Polygon, shape

import wvguard
from floors import PILLAR, SQUARE, hall

HALL = Polygon(hall(2)[0], hall(2)[1:])


def test_the_graph_and_the_matrix_agree_with_shapely():
    gallery = wvguard.Gallery(HALL)
    points = [point for point in itertools.product(range(0, 14, 2), range(1, 14, 2)) if HALL.covers(Point(point))]
    for ends, reach in ((gallery.vertices, None), (points, None), (points, 6)):
        expected = [[a is not b and math.dist(a, b) <= (reach or 99) and HALL.covers(LineString([a, b]))
                     for b in rows] for rows in [list(ends)] for a in rows]
        matrix = wvguard.visibility_matrix(gallery, ends, reach)
        assert matrix.toarray().tolist() == matrix.to_scipy().toarray().tolist() == expected
        assert matrix.pairs().tolist() == np.argwhere(np.triu(expected)).tolist()
        assert [matrix[0, j] for j in range(len(matrix))] == expected[0]
    rows = wvguard.visibility_matrix(gallery, range(len(gallery)))
    assert wvguard.visibility_graph(gallery) == [row.tolist() for row in rows]
    assert wvguard.visible_vertices(gallery, (0, 0)) == [0, *rows[0]]


def test_an_isovist_map_has_the_shape_of_its_grid():
    grid = np.stack(np.meshgrid(np.arange(-0.5, 14, 0.7), np.arange(0.1, 9, 0.9)), axis=-1)
    areas = wvguard.view_areas(HALL, grid)
    views = wvguard.rounded_views(HALL, grid.reshape(-1, 2))
    assert areas.shape == grid.shape[:2]
    for point, area, view in zip(grid.reshape(-1, 2), areas.ravel(), views, strict=True):
        if HALL.covers(Point(point)):
            assert area == pytest.approx(shape(wvguard.visibility_polygon(HALL, point)).area) == view.area
        else:
            assert math.isnan(area) and len(view) == 0


def test_floats_on_walls_and_corners_mean_their_decimals():
    polygon = [(0.1, 0.1), (1.1, 0.1), (1.1, 0.3), (0.7, 0.3), (0.1, 0.9)]
    points = polygon + [(round(k / 100, 2), round(1 - k / 100, 2)) for k in range(11, 70)] + [(1.1, 0.2)]
    expected = [wvguard.visibility_polygon(polygon, point).area for point in points]
    assert wvguard.view_areas(polygon, points) == pytest.approx(expected)


def test_batches_may_be_empty_and_name_a_faulty_point():
    assert wvguard.view_areas(SQUARE, []).shape == (0,)
    assert len(wvguard.rounded_views(SQUARE, np.zeros((0, 2)))) == wvguard.visibility_matrix(SQUARE, []).nnz == 0
    for query in (wvguard.view_areas, wvguard.rounded_views, wvguard.visibility_matrix):
        with pytest.raises(wvguard.BadPosition, match="position 1"):
            query(SQUARE, [(1, 1), (1, math.nan)])
    with pytest.raises(wvguard.BadPosition, match=r"position 0: the point \(5, 5\) lies outside"):
        wvguard.visibility_matrix([SQUARE, PILLAR], [(5, 5)])


def test_a_range_may_have_a_unit():
    room = wvguard.Gallery(SQUARE, unit="ft")
    assert wvguard.sees(room, 0, 1, "3.048m") and not wvguard.sees(room, 0, 1, "3.047m")
    assert wvguard.shoot_ray(room, (5, 5), (1, 0), 4) is None
