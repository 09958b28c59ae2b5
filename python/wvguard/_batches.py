"""Visibility queries for many positions at once, on all cores."""
from collections.abc import Callable, Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from . import _core, _values
from ._errors import BadPosition
from ._galleries import PolygonLike, compiled_plan
from ._geometries import Geometry
from ._notices import Notice, warn_of
from ._positions import batch_of
from ._queries import Range, range_on
from ._shapes import Floats, GeoJson, Polygon, RoundedPolygon, features_of, floats_of

OnProgress = Callable[[int, int], object] | None


class Views(Sequence[Polygon]):
    """A sequence of rounded views. GeoDataFrame.from_features() takes it, and an empty view has no geometry there."""

    def __init__(self, outlines: _core.Outlines) -> None:
        self._outlines = outlines

    def __len__(self) -> int:
        return len(self._outlines)

    @overload
    def __getitem__(self, index: int) -> Polygon: ...
    @overload
    def __getitem__(self, index: slice) -> list[Polygon]: ...

    def __getitem__(self, index: int | slice) -> Polygon | list[Polygon]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        return RoundedPolygon(floats_of(self._outlines.corners(range(len(self))[index])))

    @property
    def __geo_interface__(self) -> GeoJson:
        return features_of((view.__geo_interface__ if len(view) else None, {}) for view in self)

    def __repr__(self) -> str:
        return f"<Views: {len(self)} polygons>"

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)


class VisibilityMatrix:
    """Says which positions see each other. It is symmetric, and its diagonal is empty.

    `matrix[i, j]` is a bool, and `matrix[i]` has the numbers of the positions that i sees, ascending. Those are
    `columns[row_starts[i]:row_starts[i + 1]]`, as in any matrix of compressed sparse rows.
    """

    def __init__(self, row_starts: _core.Buffer, columns: _core.Buffer) -> None:
        self.row_starts: NDArray[np.int64] = np.asarray(row_starts)
        self.columns: NDArray[np.int32] = np.asarray(columns).view(np.int32)

    def __len__(self) -> int:
        return len(self.row_starts) - 1

    @property
    def shape(self) -> tuple[int, int]:
        return len(self), len(self)

    @property
    def nnz(self) -> int:
        """The number of true entries. Each pair that sees each other has two."""
        return len(self.columns)

    @overload
    def __getitem__(self, index: int) -> NDArray[np.int32]: ...
    @overload
    def __getitem__(self, index: tuple[int, int]) -> bool: ...

    def __getitem__(self, index: int | tuple[int, int]) -> NDArray[np.int32] | bool:
        if isinstance(index, tuple):
            row, column = index
            return range(len(self))[column] in self[row]
        row = range(len(self))[index]
        return self.columns[self.row_starts[row]:self.row_starts[row + 1]]

    def _rows(self) -> NDArray[np.int32]:
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.row_starts))

    def pairs(self) -> NDArray[np.int32]:
        """Returns each pair (i, j) with i < j that sees each other, as an array with two columns."""
        rows = self._rows()
        return np.column_stack((rows, self.columns))[rows < self.columns]

    def toarray(self) -> NDArray[np.bool_]:
        """Returns it as a dense array of bools."""
        dense = np.zeros(self.shape, dtype=bool)
        dense[self._rows(), self.columns] = True
        return dense

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.toarray(), dtype=dtype)

    def to_scipy(self) -> Any:
        """Returns it as a scipy.sparse.csr_array of bools. This needs SciPy."""
        from scipy.sparse import csr_array
        return csr_array((np.ones(self.nnz, dtype=bool), self.columns, self.row_starts), shape=self.shape)

    def __repr__(self) -> str:
        return f"<VisibilityMatrix: {len(self)} positions, of which {self.nnz // 2} pairs see each other>"


Settings = tuple[_values.Quantity | None, int, OnProgress]


def settings_of(plan: _core.Plan, range: Range, threads: int, on_progress: OnProgress) -> Settings:
    report = _values.optional(_values.function, on_progress, "on_progress")
    return range_on(plan, range), _values.count(threads, "threads"), report


def view_areas(polygon: PolygonLike, points: Geometry, range: Range = None, *, threads: int = 0,
               on_progress: OnProgress = None) -> Floats:
    """Returns the area that each point sees, as for an isovist map. It is NaN for a point outside the polygon.

    An array of the shape (rows, columns, 2) gives one of the shape (rows, columns). `on_progress` gets the number of
    points that are done, and the number of all; to end the call early, raise from it. With threads=0, each
    core gets a thread.
    """
    if isinstance(points, np.ndarray) and points.ndim > 2 and points.shape[-1] == 2:
        areas = view_areas(polygon, points.reshape(-1, 2), range, threads=threads, on_progress=on_progress)
        return areas.reshape(points.shape[:-1])
    plan, positions = compiled_plan(polygon, threads, points=points), batch_of(points, "points")
    if plan.is_geographic:
        warn_of([Notice("the polygon is in longitude and latitude, so the areas are square degrees")])
    return np.asarray(_core.view_areas(plan, positions, *settings_of(plan, range, threads, on_progress)))


def rounded_views(polygon: PolygonLike, points: Geometry, range: Range = None, *, threads: int = 0,
                  on_progress: OnProgress = None) -> Views:
    """Returns the rounded_view() of each point. It is empty for a point outside. The rest is as in view_areas()."""
    plan, positions = compiled_plan(polygon, threads, points=points), batch_of(points, "points")
    return Views(_core.rounded_views(plan, positions, *settings_of(plan, range, threads, on_progress)))


def visibility_matrix(polygon: PolygonLike, points: Geometry, range: Range = None, *, threads: int = 0,
                      on_progress: OnProgress = None) -> VisibilityMatrix:
    """Returns what sees() says of each pair of points, as a sparse matrix. Raises BadPosition for a point outside."""
    plan, positions = compiled_plan(polygon, threads, points=points), batch_of(points, "points")
    if isinstance(positions, np.ndarray) and not (is_finite := np.isfinite(positions).all(axis=1)).all():
        raise BadPosition(f"position {is_finite.argmin()}: a point has a coordinate that is not finite")
    exact: Any = positions if isinstance(positions, list) else _core.Points.of_floats(positions)
    return VisibilityMatrix(*_core.visibility_matrix(plan, exact, *settings_of(plan, range, threads, on_progress)))
