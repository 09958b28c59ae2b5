/* Looks up who sees a spot, in the views and stretches that the library has computed. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * A straight part of the targets that have no area. `position` is that of its start.
 * @typedef {{from: Point, to: Point, position: number, times: number, density: number}} Segment
 */

/**
 * @typedef {object} Spot
 * @property {Point} at
 * @property {{index: number, density: number}[]} seers Each gives at least that density here.
 * @property {{density: number, times: number}[]} needs
 */

class Sight {
  /**
   * @param {Stage} stage
   * @param {Fleet} fleet
   */
  constructor(stage, fleet) {
    this.fleet = fleet;
    this.isTerrain = stage.plan.ground !== null;
    this.stage = stage;
    this.areas = fleet.areas.map((area) => ({ ...area, paths: area.shapes ? pathsOf(area.shapes) : stage.floor }));
    /** The box round the view of each camera. */
    this.boxes = fleet.cameras.map(({ views }) => boxOf(unpacked(views?.[0] ?? [])));
    /** @type {Map<PackedPath, Path2D>} */
    this.viewPaths = new Map();

    /** @type {Segment[]} They are in order of position. */
    this.segments = [];
    let position = 0;
    for (const { times, density, points } of fleet.lines) {
      unpacked(points).forEach((from, i, line) => {
        if (i + 1 < line.length) this.segments.push({ from, to: line[i + 1], position, times, density });
        position++;
      });
    }
    /** For each camera, the positions at which it starts and ends to see the lines, in turn. */
    this.stretches = fleet.cameras.map(({ stretches = [] }) => {
      let sum = 0;
      return stretches.map((step) => (sum += step) / fleet.stepsInSegment);
    });
  }

  /**
   * Paths are made only when they are needed, so that a large plan opens at once.
   * @param {number} index
   * @param {number} level
   */
  viewOf(index, level) {
    const view = this.fleet.cameras[index].views?.[level] ?? [];
    const path = this.viewPaths.get(view) ?? new Path2D(pathText([view], true));
    this.viewPaths.set(view, path);
    return path;
  }

  /**
   * Returns what is known of the spot at a pixel, or null if it is not on the plan. A line or point that must
   * be seen wins if it is near, and on a terrain the ground below the pixel does.
   * @param {Point} pixel
   * @param {Viewport} viewport
   * @returns {Spot | null}
   */
  spotAt(pixel, viewport) {
    const at = viewport.toGrid(pixel);
    const onLine = this.nearSegment(pixel, viewport) ?? (this.isTerrain ? this.segmentBelow(at[0]) : null);
    if (onLine) return this.spotOnLine(...onLine);
    if (!this.stage.isOnFloor(at)) return null;
    const holds = (/** @type {Path2D} */ path) => pathHolds(path, at);
    const { levels } = this.fleet;
    const seers = [];
    for (const [index, box] of this.boxes.entries()) {
      if (!boxesMeet(box, boxAround(at, 0))) continue;
      const seenAt = levels.filter((_, level) => holds(this.viewOf(index, level))).pop();
      if (seenAt) seers.push({ index, density: seenAt.density });
    }
    const areas = this.areas.filter(({ paths }) => paths.some(holds));
    return { at, seers, needs: areas.map(({ level, times }) => ({ density: levels[level].density, times })) };
  }

  /**
   * Returns the nearest segment within a few pixels, and the share of it at which it is nearest.
   * @param {Point} pixel
   * @param {Viewport} viewport
   * @returns {[Segment, number] | null}
   */
  nearSegment(pixel, viewport) {
    /** @type {[Segment, number] | null} */
    let nearest = null;
    let least = 7;
    for (const segment of this.segments) {
      const [[x, y], end] = [viewport.toScreen(segment.from), viewport.toScreen(segment.to)];
      const [dx, dy] = [end[0] - x, end[1] - y];
      // The share stays a little off the ends, since the position of an end also belongs to the next segment.
      const share = clamped(((pixel[0] - x) * dx + (pixel[1] - y) * dy) / (dx * dx + dy * dy) || 0, 0.0005, 0.9995);
      const away = distance(pixel, [x + share * dx, y + share * dy]);
      if (away < least) [nearest, least] = [[segment, share], away];
    }
    return nearest;
  }

  /**
   * @param {number} x
   * @returns {[Segment, number] | null}
   */
  segmentBelow(x) {
    const segment = this.segments.find(({ from, to }) => from[0] <= x && x < to[0]);
    return segment ? [segment, (x - segment.from[0]) / (segment.to[0] - segment.from[0])] : null;
  }

  /**
   * @param {Segment} segment
   * @param {number} share
   * @returns {Spot}
   */
  spotOnLine(segment, share) {
    const { density, times } = segment;
    const position = segment.position + share;
    // A position is within a stretch if an odd number of starts and ends come before it.
    const seers = this.stretches.flatMap((ends, index) =>
      (ends.filter((end) => end <= position).length % 2 === 1 ? [{ index, density }] : []));
    return { at: pointOn(segment, share), seers, needs: [{ density, times }] };
  }
}

/**
 * @param {Segment} segment
 * @param {number} share
 * @returns {Point}
 */
function pointOn({ from, to }, share) {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/*)frame"/**/
