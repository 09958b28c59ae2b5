"""What all results share: a summary in words, and the command's output formats."""
import json
import os
from dataclasses import dataclass, field
from typing import Any, Protocol

from . import _core, _values
from ._errors import bad_option
from ._notices import Notice, warn_of
from ._shapes import Exact, Floats, GeoJson, Places
from ._wording import for_python


class Report(Protocol):
    summary: list[str]
    is_met: bool
    def to_json(self) -> str: ...
    def to_csv(self) -> str: ...
    def to_geojson(self) -> str: ...
    def to_svg(self) -> str: ...
    def to_html(self) -> str: ...


class WrittenReport:
    """Stands in for a report in a pickle, since the compiled one cannot be stored."""

    def __init__(self, report: Report) -> None:
        self.summary = report.summary
        self.is_met = report.is_met
        self.texts = report.to_json(), report.to_csv(), report.to_geojson(), report.to_svg(), report.to_html()

    def to_json(self) -> str:
        return self.texts[0]

    def to_csv(self) -> str:
        return self.texts[1]

    def to_geojson(self) -> str:
        return self.texts[2]

    def to_svg(self) -> str:
        return self.texts[3]

    def to_html(self) -> str:
        return self.texts[4]


class Described:
    """Something that can be put in words, drawn and saved."""

    def _report_on_it(self) -> Report:
        raise NotImplementedError

    @property
    def summary(self) -> list[str]:
        """A few lines for people. The first is the headline."""
        return [for_python(line) for line in self._report_on_it().summary]

    def to_json(self) -> str:
        """Returns what the command prints with --json."""
        return self._report_on_it().to_json()

    def to_csv(self) -> str:
        """Returns a table of the guards that were placed, which load_guards() reads back exactly."""
        return self._report_on_it().to_csv()

    def to_geojson(self) -> str:
        """Returns the guards that were placed, or the parts of a floor, as GeoJSON."""
        return self._report_on_it().to_geojson()

    def to_svg(self) -> str:
        """Returns a picture."""
        return self._report_on_it().to_svg()

    def to_html(self) -> str:
        """Returns a page on which to explore it, which needs no other file."""
        return self._report_on_it().to_html()

    def save(self, path: _values.Path) -> None:
        """Writes a .json, .csv, .geojson, .svg or .html file. An old file stays until the new one is complete."""
        writers = {b".json": self.to_json, b".csv": self.to_csv, b".geojson": self.to_geojson, b".svg": self.to_svg,
                   b".html": self.to_html}
        target = _values.path(path, "path")
        write = writers.get(os.path.splitext(target)[1].lower())
        if write is None:
            raise bad_option("path", "it must end in " + ", ".join(ending.decode() for ending in writers))
        _core.save(target, write())

    def __str__(self) -> str:
        return "\n  ".join(self.summary)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.summary[0]}>"

    def _repr_svg_(self) -> str | None:
        return self.to_svg() or None


@dataclass(frozen=True, repr=False, eq=False)
class Answer(Described):
    """The base of the results."""
    _report: Report = field(kw_only=True)

    def _report_on_it(self) -> Report:
        return self._report

    @property
    def is_met(self) -> bool:
        """It is false if something that was asked for stays dark, or if a rule is broken."""
        return self._report.is_met

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_report": WrittenReport(self._report)}


class SearchAnswer(Answer):
    """The base of the results that have placed guards or cameras."""

    def _places(self) -> Places[Any]:
        raise NotImplementedError

    @property
    def points(self) -> Floats:
        """Where they stand, as an array with two columns."""
        return self._places().points

    def exact(self) -> list[Exact]:
        """Returns where they stand, as pairs of Fractions."""
        return self._places().exact()

    @property
    def __geo_interface__(self) -> GeoJson:
        """They are features, and the exact values in their properties survive a trip through GeoPandas."""
        features: GeoJson = json.loads(self.to_geojson())
        for feature in features["features"]:
            del feature["properties"]["polygon"], feature["properties"]["name"]
        return features


def with_warnings(report: _core.Report) -> _core.Report:
    """Gives the report's notices as warnings, and returns it."""
    warn_of(Notice(**notice) for notice in report.notices)
    return report
