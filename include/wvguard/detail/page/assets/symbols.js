/* Draws the cameras as dots with arrows, and finds room for their labels at each zoom. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * A camera on the screen.
 * @typedef {object} CameraSymbol
 * @property {number} index
 * @property {Point} at
 * @property {number | null} angle The direction of its arrow, if it has one.
 * @property {Box} [labelBox]
 */

// These sizes are in pixels, and are those of labels.hpp, which places the labels of the still pictures.
const symbolRadius = 5.5;
const fullArrowLength = 20;
const labelSize = 13;
// An arrow has the same shape as in svg_pen.hpp.
const barbAngle = (48 * Math.PI) / 180;

/** With less area than this for each camera, the symbols shrink, and with still less their labels go. */
const areaForFullSize = 3600;
const areaForLabel = 2000;

/**
 * @param {Point} from
 * @param {number} angle
 * @param {number} length
 * @returns {Point}
 */
function stepped([x, y], angle, length) {
  return [x + length * Math.cos(angle), y + length * Math.sin(angle)];
}

/** Remembers the boxes that are taken, in a coarse grid so that it is quick to ask. */
class TakenRoom {
  constructor() {
    /** @type {Map<number, Box[]>} */
    this.cells = new Map();
    /** @type {Set<Box>} These of the boxes are the dots of cameras. */
    this.dots = new Set();
  }

  /** @param {Box} box */
  cellsUnder({ left, top, right, bottom }) {
    const cells = [];
    for (let x = Math.floor(left / 32); x <= right / 32; x++) {
      for (let y = Math.floor(top / 32); y <= bottom / 32; y++) {
        const key = 1024 * x + y;
        const boxes = this.cells.get(key) ?? [];
        this.cells.set(key, boxes);
        cells.push(boxes);
      }
    }
    return cells;
  }

  /** @param {Box} box */
  take(box) {
    for (const boxes of this.cellsUnder(box)) boxes.push(box);
  }

  /**
   * @param {Point} centre
   * @param {number} radius
   */
  takeDot(centre, radius) {
    const box = boxAround(centre, radius);
    this.dots.add(box);
    this.take(box);
  }

  /**
   * @param {Point} centre
   * @param {number} reach
   */
  hasDotWithin(centre, reach) {
    return this.cellsUnder(boxAround(centre, reach)).flat().some((box) =>
      this.dots.has(box) && distance([(box.left + box.right) / 2, (box.top + box.bottom) / 2], centre) < reach);
  }

  /** @param {Box} box */
  isFree(box) {
    return this.cellsUnder(box).every((boxes) => !boxes.some((other) => boxesMeet(box, other)));
  }
}

class Symbols {
  /**
   * @param {Stage} stage
   * @param {Fleet} fleet
   */
  constructor(stage, fleet) {
    this.stage = stage;
    this.viewport = stage.viewport;
    this.fleet = fleet;
    this.group = find(stage.viewer, ".symbols");
    /** @type {CameraSymbol[]} */
    this.shown = [];
    this.radius = 0;
    this.arrowLength = 0;
  }

  /**
   * @param {Set<number>} off
   * @param {number | null} chosen
   */
  draw(off, chosen) {
    const { viewport } = this;
    const [scaleX, scaleY] = viewport.scale;
    this.shown = this.fleet.cameras
      .map(({ at, ahead }, index) => (
        { index, at: viewport.toScreen(at), angle: ahead ? Math.atan2(ahead[1] * scaleY, ahead[0] * scaleX) : null }))
      .filter(({ at }) => viewport.shows(at, 5));
    // In a crowd the symbols shrink, and only the chosen camera keeps its label.
    const { left, top, right, bottom } = boxOf(this.shown.map(({ at }) => at));
    const rim = 5 * fullArrowLength;
    const roomForEach = ((right - left + rim) * (bottom - top + rim)) / Math.max(1, this.shown.length);
    const size = this.shown.length > 0 ? clamped(Math.sqrt(roomForEach / areaForFullSize), 0.35, 1) : 1;
    [this.radius, this.arrowLength] = [symbolRadius * size, fullArrowLength * size];

    this.group.replaceChildren();
    const leaders = addSvg(this.group, "path", { class: "leaders" });
    this.drawBodies(off, size);
    const first = this.shown.filter(({ index }) => index === chosen);
    for (const { at } of first) addSvg(this.group, "path", { class: "halo", d: circleText(at, this.radius + 4) });
    const others = roomForEach < areaForLabel ? [] : this.shown.filter(({ index }) => index !== chosen);
    leaders.setAttribute("d", this.drawLabels([...first, ...others], off));
  }

  /**
   * All symbols of one kind share their paths, which keeps thousands of them quick.
   * @param {Set<number>} off
   * @param {number} size
   */
  drawBodies(off, size) {
    const { cameras, styles } = this.fleet;
    const kindOf = (/** @type {number} */ i) => (off.has(i) ? "off" : cameras[i].isExisting ? "existing" : "camera");
    for (const kind of /** @type {const} */ (["off", "existing", "camera"])) {
      const symbols = this.shown.filter(({ index }) => kindOf(index) === kind);
      // White rims would swallow the dots of a crowd.
      const paint = kind === "off" ? {} : paintOf(styles[kind], size < 0.5 && kind === "camera" ? 0 : size);
      const group = addSvg(this.group, "g", { ...paint, "class": kind, "fill-rule": "nonzero" });
      addSvg(group, "path", { class: "arrows", d: symbols.map((symbol) => this.arrowText(symbol)).join("") });
      addSvg(group, "path", { d: symbols.map(({ at }) => circleText(at, this.radius)).join("") });
    }
  }

  /** @param {CameraSymbol} symbol */
  arrowText({ at, angle }) {
    if (angle === null) return "";
    const barb = (/** @type {number} */ side) => stepped(at, angle + side * barbAngle, 1.5 * this.radius);
    return `M${at}L${barb(-1)}L${stepped(at, angle, this.arrowLength)}L${barb(1)}z`;
  }

  /**
   * Returns the lines that lead to those labels which are not where one would look for them.
   * @param {CameraSymbol[]} symbols The first get the best places.
   * @param {Set<number>} off
   */
  drawLabels(symbols, off) {
    const room = new TakenRoom();
    const stage = this.stage.element.getBoundingClientRect();
    for (const control of this.stage.viewer.querySelectorAll(".tools, .scale, .scale span")) {
      const { left, top, right, bottom } = control.getBoundingClientRect();
      room.take(boxOf([[left - stage.left, top - stage.top], [right - stage.left, bottom - stage.top]]));
    }
    // A lone label may cover other symbols, so that the chosen camera has its label even in a crowd.
    for (const symbol of symbols.length > 1 ? this.shown : []) {
      room.takeDot(symbol.at, 0.8 * this.radius);
      room.take(boxAround(this.handleOf(symbol), 0.8 * this.radius));
    }
    let leaders = "";
    for (const symbol of symbols) {
      const { label } = this.fleet.cameras[symbol.index];
      const place = this.placeFor(symbol, label, room);
      if (!place) continue;
      room.take((symbol.labelBox = place.box));
      const [x, y] = place.centre;
      addSvg(this.group, "text", { class: off.has(symbol.index) ? "label off" : "label", x, y: y + 0.35 * labelSize })
        .append(label);
      if (place.leaderEnd) leaders += `M${symbol.at}L${place.leaderEnd}`;
    }
    return leaders;
  }

  /**
   * Tries the place ahead of the arrow first, and then ever wider circles, as labels.hpp does for still pictures.
   * @param {CameraSymbol} symbol
   * @param {string} label
   * @param {TakenRoom} room
   */
  placeFor({ at, angle }, label, room) {
    const { viewport } = this;
    const [halfWidth, halfHeight] = [0.38 * labelSize * label.length + 1, 0.6 * labelSize];
    for (const circle of [0, 1, 2]) {
      const gap = (angle === null ? this.radius : this.arrowLength) + labelSize * circle;
      for (const twelfths of [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6]) {
        const way = (angle ?? -Math.PI / 3) + (twelfths * Math.PI) / 6;
        const toCentre = halfWidth * Math.abs(Math.cos(way)) + halfHeight * Math.abs(Math.sin(way));
        const centre = stepped(at, way, gap + toCentre);
        const box = boxAround(centre, halfWidth, halfHeight);
        const isOnScreen = viewport.shows([box.left, box.top], 0) && viewport.shows([box.right, box.bottom], 0);
        if (!isOnScreen || !room.isFree(box)) continue;
        const needsLeader = circle > 0 || (angle !== null && twelfths !== 0);
        // A label without a leader would be read as that of the nearest dot.
        if (!needsLeader && room.hasDotWithin(centre, distance(centre, at) - 1)) continue;
        return { centre, box, leaderEnd: needsLeader ? stepped(at, way, gap + 2) : null };
      }
    }
    return null;
  }

  /**
   * Returns the middle of the arrow, by which cameras on one point can be told apart.
   * @param {CameraSymbol} symbol
   */
  handleOf({ at, angle }) {
    return angle === null ? at : stepped(at, angle, 0.5 * this.arrowLength);
  }

  /**
   * Returns the index of the camera whose label or symbol is at a pixel, or null.
   * @param {Point} pixel
   * @param {boolean} isTouch A finger needs more room.
   */
  cameraAt(pixel, isTouch) {
    const labelled = this.shown.find(({ labelBox }) => labelBox && boxesMeet(labelBox, boxAround(pixel, 0)));
    if (labelled) return labelled.index;
    let nearest = null;
    let least = 0.5 * this.arrowLength + (isTouch ? 8 : 2);
    for (const symbol of this.shown) {
      const away = distance(this.handleOf(symbol), pixel);
      if (away < least) [nearest, least] = [symbol.index, away];
    }
    return nearest;
  }
}

/*)frame"/**/
