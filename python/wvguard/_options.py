"""What a caller can ask of a search."""
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Literal

from . import _values
from ._positions import Position, position_of
from ._shapes import Exact, Point

Stage = Literal["boundary", "triangles", "improve"]
STAGES: tuple[Stage, ...] = ("boundary", "triangles", "improve")
PLACEMENTS = ("vertex", "boundary", "point")


@dataclass(frozen=True)
class Edge:
    """Names an edge as the base. Edge i runs from vertex i to the next."""
    index: int


@dataclass(frozen=True)
class Chord:
    """Names a chord as the base. Its ends are vertex numbers or points on the boundary."""
    source: Position
    target: Position


@dataclass(frozen=True)
class Base:
    """An edge or a chord from which a polygon is weakly visible. For a chord, `edge` is None."""
    edge: int | None
    source: Point
    target: Point

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "LineString", "coordinates": [tuple(self.source), tuple(self.target)]}


BaseChoice = Edge | Chord | Base | None


def found_base(found: dict[str, Any] | None) -> Base | None:
    return None if found is None else Base(found["edge"], Point(*found["source"]), Point(*found["target"]))


def base_of(base: object) -> int | tuple[int | Exact, int | Exact] | None:
    if isinstance(base, Edge):
        return _values.count(base.index, "base")
    if isinstance(base, Base) and base.edge is not None:
        return _values.count(base.edge, "base")
    if isinstance(base, (Chord, Base)):
        return position_of(base.source, "base"), position_of(base.target, "base")
    if base is not None:
        raise _values.wrong_type("base", "an Edge, a Chord or a Base", base)
    return None


@dataclass(frozen=True)
class Progress:
    """How far a search has come. Its guards may still leave something dark."""
    stage: Stage
    guards: int
    lower_bound: int
    witnesses: int


@dataclass(kw_only=True)
class SearchOptions:
    """Keywords for the search:

    placement: Guards stand on a "vertex", anywhere on the "boundary", or at any "point".
    improve: If this is false, the search ends with its first answer.
    exact: The search goes on until the optimum is proven.
    threads: Zero is one for each core. The guards do not depend on this.
    time_limit: After so many seconds, the search ends with the best that it has.
    cancelled: The search ends likewise once this function returns true. Ctrl-C raises KeyboardInterrupt instead.
    on_progress: This function gets a Progress after each round. Both functions run on the calling thread.
    """
    placement: Literal["vertex", "boundary", "point"] = "vertex"
    improve: bool = True
    exact: bool = False
    threads: int = 0
    time_limit: float | timedelta | None = None
    cancelled: Callable[[], bool] | None = None
    on_progress: Callable[[Progress], object] | None = None


@dataclass(kw_only=True)
class Options(SearchOptions):
    """Keywords for the paper's algorithm:

    epsilon: The eps of the promised ratio.
    base: The Edge or Chord to guard from. By default it is found.
    swap_size: Fixes how many guards the local search swaps at once. The ratio is then not promised.
    keep_witnesses: The result lists points that need `lower_bound` guards among themselves.
    """
    epsilon: float = 0.1
    base: BaseChoice = None
    swap_size: int | None = None
    keep_witnesses: bool = False


def option_entries(options: SearchOptions) -> dict[str, Any]:
    paper = options if isinstance(options, Options) else Options()
    report = _values.optional(_values.function, options.on_progress, "on_progress")
    limit = options.time_limit.total_seconds() if isinstance(options.time_limit, timedelta) else options.time_limit

    def on_progress(stage: int, guards: int, lower_bound: int, witnesses: int) -> None:
        if report:
            report(Progress(STAGES[stage], guards, lower_bound, witnesses))

    return {"placement": _values.choice(options.placement, "placement", PLACEMENTS),
            "epsilon": _values.real(paper.epsilon, "epsilon"),
            "base": base_of(paper.base),
            "improve": _values.flag(options.improve, "improve"),
            "exact": _values.flag(options.exact, "exact"),
            "swap_size": _values.optional(_values.count, paper.swap_size, "swap_size"),
            "keep_witnesses": _values.flag(paper.keep_witnesses, "keep_witnesses"),
            "threads": _values.count(options.threads, "threads"),
            "time_limit": _values.optional(_values.real, limit, "time_limit"),
            "cancelled": _values.optional(_values.function, options.cancelled, "cancelled"),
            "on_progress": on_progress}
