"""Writes small DXF drawings for the tests."""


def entity(kind, layer, *groups):
    """The groups are codes and values in turn."""
    return "".join(f"{item}\n" for item in (0, kind, 8, layer, *groups))


def polyline(layer, points, closed=False, more=()):
    """A point may have further groups after its x and y."""
    groups = [item for x, y, *rest in points for item in (10, x, 20, y, *rest)]
    return entity("LWPOLYLINE", layer, 90, len(points), 70, int(closed), *more, *groups)


def corners(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def box(layer, *sides, more=()):
    return polyline(layer, corners(*sides), True, more)


def line(layer, x0, y0, x1, y1, *more):
    return entity("LINE", layer, 10, x0, 20, y0, 11, x1, 21, y1, *more)


def arc(layer, x, y, radius, start, end, *more):
    return entity("ARC", layer, 10, x, 20, y, 40, radius, 50, start, 51, end, *more)


def insert(layer, name, x=0, y=0, *more):
    return entity("INSERT", layer, 2, name, 10, x, 20, y, *more)


def hatch(layer, *rings):
    loops = [item for ring in rings
             for item in (92, 2, 72, 0, 73, 1, 93, len(ring), *(v for x, y in ring for v in (10, x, 20, y)))]
    return entity("HATCH", layer, 91, len(rings), *loops, 75, 0)


def dxf(*entities, unit=None, code_page=None, layers=(), blocks=None):
    """A layer is its name, its flags and its colour. A block is a list of entities."""
    def section(name, body):
        return f"0\nSECTION\n2\n{name}\n{body}0\nENDSEC\n"

    header = f"9\n$INSUNITS\n70\n{unit}\n" * bool(unit) + f"9\n$DWGCODEPAGE\n3\n{code_page}\n" * bool(code_page)
    table = "0\nLTYPE\n2\nDASHED\n73\n2\n" + "".join("0\nLAYER\n2\n%s\n70\n%d\n62\n%d\n" % layer for layer in layers)
    defined = "".join(f"0\nBLOCK\n2\n{name}\n{''.join(body)}0\nENDBLK\n" for name, body in (blocks or {}).items())
    return (section("HEADER", header) + section("TABLES", table) + section("BLOCKS", defined)
            + section("ENTITIES", "".join(entities)) + "0\nEOF\n")
