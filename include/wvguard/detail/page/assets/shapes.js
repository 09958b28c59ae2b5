/* Unpacks the library's shapes, and works with points and boxes. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * @param {PackedPath} path
 * @returns {Point[]}
 */
function unpacked(path) {
  /** @type {Point[]} */
  const points = [];
  for (let i = 0, x = 0, y = 0; i < path.length; i += 2) points.push([(x += path[i]), (y += path[i + 1])]);
  return points;
}

/**
 * Returns the `d` attribute of a path.
 * @param {Shape} shape
 * @param {boolean} isClosed
 */
function pathText(shape, isClosed) {
  const textOf = (/** @type {PackedPath} */ path) =>
    `M${path[0]} ${path[1]}l${path.slice(2).join(" ") || "0 0"}${isClosed ? "z" : ""}`;
  return shape.filter((path) => path.length > 0).map(textOf).join("");
}

/** @param {Shape[]} areas */
function pathsOf(areas) {
  return areas.map((area) => new Path2D(pathText(area, true)));
}

/** Only a canvas can tell whether a path holds a point. */
const spareCanvas = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/**
 * @param {Path2D} path
 * @param {Point} point
 */
function pathHolds(path, point) {
  return spareCanvas.isPointInPath(path, ...point, "evenodd");
}

/**
 * @param {Point} centre
 * @param {number} radius
 */
function circleText([x, y], radius) {
  const half = `a${radius} ${radius} 0 0 1`;
  return `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0z`;
}

/**
 * @param {Point[]} points
 * @returns {Box}
 */
function boxOf(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box;
}

/**
 * @param {Point} centre
 * @param {number} halfWidth
 * @returns {Box}
 */
function boxAround([x, y], halfWidth, halfHeight = halfWidth) {
  return { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function boxesMeet(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/**
 * @param {Point} a
 * @param {Point} b
 */
function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function clamped(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/*)frame"/**/
