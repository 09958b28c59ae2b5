"""Rewords the library's messages for Python. They name the command's flags, where Python has keywords."""
import re

RENAMED_FLAGS = {
    "--boundary-only": "walls_only", "--building": "as_building", "--coordinates planar": "geographic=False",
    "--coordinates": "geographic", "--exact --time-limit S": "exact=True with a time_limit", "--floor": "as_floor",
    "--forbid": "forbidden", "--fov": "field", "--guards boundary": 'placement="boundary"', "--json": "to_json()",
    "--largest-part": "largest_part_only", "--layer": "layers", "--max-guards": "max_cameras",
    "--obstacles": "obstacle_files", "--rings one": 'rings="one"', "--rings several": 'rings="several"',
    "--svg": "to_svg()", "--html": "to_html()",
    "--terrain": "as_terrain", "--unit 0.05m": 'unit="0.05m"',
    "Placement::boundary (--guards boundary)": 'placement="boundary"', "the file's units": "the plan's units",
    "as --unit says": "as given", "--largest-part leaves": "largest_part_only, in load_plan() or make_floor(), leaves",
}
SAME_NAMES = ("budget columns decimal-mark density doors encoding exact gap inside least-area mast-height models range "
              "repair strict time-limit unit wall-thickness").split()
KEYWORDS = RENAMED_FLAGS | {"--" + name: name.replace("-", "_") for name in SAME_NAMES}
ANY_FLAG = re.compile(r"(?<![\w-])(" + "|".join(map(re.escape, sorted(KEYWORDS, reverse=True))) + r")(?![\w-])")


def for_python(text: str) -> str:
    return ANY_FLAG.sub(lambda flag: KEYWORDS[flag[0]], text)
