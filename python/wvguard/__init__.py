"""The fewest guards that see a whole polygon, exactly and with a proven bound.

    >>> import wvguard
    >>> wvguard.guard_polygon([(0, 0), (4, 0), (4, 4), (0, 4)])
    <Result: 1 guard sees the whole polygon; lower bound 1, so this is optimal>

A polygon is a Shapely geometry, anything with __geo_interface__, an array or a list. load_plan() reads one from a file.
"""
from . import _core
from ._batches import Views, VisibilityMatrix, rounded_views, view_areas, visibility_matrix
from ._build import build_info
from ._cameras import CameraPlan, Coverage, SetAside, camera_views, plan_cameras, verify_cameras
from ._errors import (BadChord, BadFile, BadFloor, BadOption, BadPosition, BadProfile, BadRegion, BadRing,
                      BoundaryNotGuarded, EdgesIntersect, Error, ForeignFormat, MisplacedObstacle, NonFiniteCoordinate,
                      NotWeaklyVisible, ParseError, RingCrossesItself, TargetsOutside, TooFewVertices, ZeroArea)
from ._files import Plan, load_guards, load_models, load_plan, load_plans, load_regions
from ._floors import Building, Floor, GridFloor, Mend, Speck, Survey, floor_from_grid, make_floor
from ._galleries import Gallery, Terrain, sky_above
from ._guarding import Guard, Result, guard_boundary, guard_polygon, guard_terrain, guard_wv_polygon
from ._models import Model
from ._notices import Notice
from ._options import Base, Chord, Edge, Progress
from ._paper import (Completion, GuardedTriangle, Hole, HoleSide, Pocket, Verification, View, Window, complete_guards,
                     find_base, find_chord, guard_convex_region, verify_guards, view_from, weak_edges)
from ._poses import Camera, Pose
from ._queries import RayHit, rounded_view, sees, shoot_ray, visibility_graph, visibility_polygon, visible_vertices
from ._regions import Region
from ._shapes import Places, Point, Polygon

__version__ = _core.version
__all__ = ["BadChord", "BadFile", "BadFloor", "BadOption", "BadPosition", "BadProfile", "BadRegion", "BadRing", "Base",
           "BoundaryNotGuarded", "Building", "Camera", "CameraPlan", "Chord", "Completion", "Coverage", "Edge",
           "EdgesIntersect", "Error", "Floor", "ForeignFormat", "Gallery", "GridFloor", "Guard", "GuardedTriangle",
           "Hole", "HoleSide", "Mend", "MisplacedObstacle", "Model", "NonFiniteCoordinate", "NotWeaklyVisible",
           "Notice", "ParseError", "Places", "Plan", "Pocket", "Point", "Polygon", "Pose", "Progress", "RayHit",
           "Region", "Result", "RingCrossesItself", "SetAside", "Speck", "Survey", "TargetsOutside", "Terrain",
           "TooFewVertices", "Verification", "View", "Views", "VisibilityMatrix", "Window", "ZeroArea", "build_info",
           "camera_views", "complete_guards", "find_base", "find_chord", "floor_from_grid", "guard_boundary",
           "guard_convex_region", "guard_polygon", "guard_terrain", "guard_wv_polygon", "load_guards", "load_models",
           "load_plan", "load_plans", "load_regions", "make_floor", "plan_cameras", "rounded_view", "rounded_views",
           "sees", "shoot_ray", "sky_above", "verify_cameras", "verify_guards", "view_areas", "view_from",
           "visibility_graph", "visibility_matrix", "visibility_polygon", "visible_vertices", "weak_edges"]

# Tracebacks, help() and pickles then use the public names, instead of those of the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
