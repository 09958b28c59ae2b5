// The data that the library writes into the page: see live_plan.hpp, live_cameras.hpp and layer_form.hpp.

/** It has x and y. On the plan's grid and on the screen, y runs downwards. */
type Point = [number, number];

/** Points on the plan's grid: x and y of the first, and then of each step to the next. */
type PackedPath = number[];

/** The rings of one area, or some lines. */
type Shape = PackedPath[];

interface Style {
  form: "area" | "line" | "dots";
  /** It is empty for what needs no entry in the legend. */
  label: string;
  /** SVG attributes, as in a tag. */
  paint: string;
  width: number;
  radius: number;
}

interface Mark {
  style: Style;
  isBelowViews: boolean;
  isFloor: boolean;
  shapes: Shape[];
}

interface ShownUnit {
  name: string;
  largeName: string;
  /** So many of this unit make one unit of the file, and one large unit. */
  factor: number;
  inLarge: number;
}

interface Plan {
  /** The width and the height of the grid. */
  size: Point;
  /** The plan is truly so many times as wide as high. */
  aspect: number;
  /** The grid's top left corner, and one step of the grid, in the file's coordinates. */
  corner: Point;
  step: Point;
  /** The scale bars for x and for y are in these units, if those of the file are known. */
  units: [ShownUnit | null, ShownUnit | null];
  /** Only a terrain has this. */
  ground: PackedPath | null;
  marks: Mark[];
  fleet?: Fleet;
  drawing?: Drawing;
}

/** The cameras, and what they must see. */
interface Fleet {
  /** It is "camera", "mast" or "guard". */
  noun: string;
  /** It names what the shares are of, such as "the floor". */
  subject: string;
  styles: { camera: Style; existing: Style; view: Style; rim: Style | null };
  hasViews: boolean;
  /** The outline of a view, and the end of a stretch, may be off by so many steps of the grid. */
  tolerance: number;
  /** Pixels a metre, ascending. A level with a style shades the floor. */
  levels: { density: number; style: Style | null }[];
  /** The areas that must be seen so many times, at that level. Without shapes, it is the whole floor. */
  areas: { level: number; times: number; shapes: Shape[] | null }[];
  /** The walls, ground, lines and points that must be seen. live_lines.hpp explains positions on them. */
  lines: { times: number; density: number; points: PackedPath }[];
  /** Positions on those lines are whole multiples of one over this. */
  stepsInSegment: number;
  cameras: Camera[];
}

interface Camera {
  label: string;
  at: Point;
  /** A step on the grid in the direction of its heading. */
  ahead?: Point;
  /** The index of the first camera on the same point. Such cameras count as one. */
  sharesPointWith?: number;
  isExisting?: true;
  hasPixels?: true;
  /** What it sees at each level. */
  views?: PackedPath[];
  /** Where its stretches of the lines start and end. LiveLines::json_of() has an example. */
  stretches?: number[];
  /** What goes dark without it, in words and as a share. It is missing if nothing does. */
  lost?: { words: string; share: number };
}

interface Drawing {
  layers: { name: string; isUsed: boolean; lines: Shape }[];
  /** The file was loaded with --building, with --floor, or with neither. */
  mode: "building" | "floor" | null;
  /** These are its other options, but for --layer and --inside, which follow. */
  options: string[];
  namedLayers: string[];
  inside: PickedPoint | null;
}

interface PickedPoint {
  at: Point;
  /** Its coordinates in the file. */
  words: string[];
}

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}
