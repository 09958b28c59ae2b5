/* Keeps track of the part of the plan that is on the screen. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

class Viewport {
  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    /** The screen must have room for these points of a terrain: its ground and the tops of its masts. */
    this.skyline = plan.ground && [...unpacked(plan.ground), ...(plan.fleet?.cameras ?? []).map(({ at }) => at)];
    this.skyline?.sort((a, b) => a[0] - b[0]);
    this.width = 1;
    this.height = 1;
    /** @type {Point} This point of the grid is in the middle of the screen. */
    this.centre = [plan.size[0] / 2, plan.size[1] / 2];
    /** It is 1 if the whole plan just fits. */
    this.zoom = 1;
    /** @type {Point} A step of the grid is so many pixels wide, and so many high. */
    this.scale = [1, 1];
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    [this.width, this.height] = [width, height];
    this.settle();
  }

  showAll() {
    this.centre = [this.plan.size[0] / 2, this.plan.size[1] / 2];
    this.zoom = 1;
    this.settle();
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  panBy(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale[0], this.centre[1] - dy / this.scale[1]];
    this.settle();
  }

  /**
   * What is under the pixel stays there.
   * @param {number} factor
   * @param {Point} pixel
   */
  zoomBy(factor, pixel = this.middle()) {
    const fixed = this.toGrid(pixel);
    this.zoom *= factor;
    this.settle();
    const moved = this.toScreen(fixed);
    this.panBy(pixel[0] - moved[0], pixel[1] - moved[1]);
  }

  /**
   * Brings a point into the middle if it is off the screen. Zooms in if its surroundings are tiny.
   * @param {Point} point
   * @param {Box} surroundings
   */
  reveal(point, { left, top, right, bottom }) {
    const pixels = Math.max((right - left) * this.scale[0], this.skyline ? 0 : (bottom - top) * this.scale[1]);
    const [tinyPixels, plainPixels] = [40, 150];
    const isTiny = pixels > 0 && pixels < tinyPixels;
    if (isTiny) this.zoom *= plainPixels / pixels;
    if (isTiny || !this.shows(this.toScreen(point), -10)) this.centre = [...point];
    this.settle();
  }

  /** @returns {Point} */
  middle() {
    return [this.width / 2, this.height / 2];
  }

  /**
   * @param {Point} pixel
   * @param {number} margin
   */
  shows([x, y], margin) {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toScreen([x, y]) {
    const [scaleX, scaleY] = this.scale;
    return [(x - this.centre[0]) * scaleX + this.width / 2, (y - this.centre[1]) * scaleY + this.height / 2];
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toGrid([x, y]) {
    const [scaleX, scaleY] = this.scale;
    return [(x - this.width / 2) / scaleX + this.centre[0], (y - this.height / 2) / scaleY + this.centre[1]];
  }

  /** Returns the map from the grid to the screen. */
  matrix() {
    return new DOMMatrix([this.scale[0], 0, 0, this.scale[1], ...this.toScreen([0, 0])]);
  }

  /** Keeps the zoom and the centre within their limits, and works out the scale. */
  settle() {
    const [gridWidth, gridHeight] = this.plan.size;
    // The margin below the plan holds the scale bar and the buttons.
    const fittingWidth = this.skyline ? Infinity : Math.max(0.7 * this.height, this.height - 90) * this.plan.aspect;
    const wholeWidth = Math.min(Math.max(0.9 * this.width, this.width - 70), fittingWidth);
    // A drawing may have lines far outside its picture, so one can zoom out and pan farther there.
    const [leastZoom, beyond] = this.plan.drawing ? [0.1, 5] : [0.5, 0];
    // If a step of the grid were larger than this, its rounding would show.
    const mostPixelsOfStep = 2;
    this.zoom = clamped(this.zoom, leastZoom, (mostPixelsOfStep * gridWidth) / wholeWidth);
    const drawnWidth = wholeWidth * this.zoom;
    this.scale = [drawnWidth / gridWidth, drawnWidth / this.plan.aspect / gridHeight];
    this.centre = [
      clamped(this.centre[0], -beyond * gridWidth, (1 + beyond) * gridWidth),
      clamped(this.centre[1], -beyond * gridHeight, (1 + beyond) * gridHeight),
    ];
    if (this.skyline) this.fitHeights(this.skyline);
  }

  /**
   * A terrain is stretched so that the heights of the part in view fill the screen.
   * @param {Point[]} skyline
   */
  fitHeights(skyline) {
    const [left, right] = [this.toGrid([0, 0])[0], this.toGrid([this.width, 0])[0]];
    const inView = skyline.filter((_, i) => (skyline[i + 1] ?? skyline[i])[0] >= left
      && (skyline[i - 1] ?? skyline[i])[0] <= right);
    const { top, bottom } = boxOf(inView);
    // The heights get about half of the screen, and less of a narrow one, where slopes would be too steep.
    const room = Math.min(0.55 * this.height, 0.4 * this.width);
    // Zooming in never makes slopes steeper than they are drawn in the whole profile.
    this.scale[1] = room / Math.max(bottom - top, this.plan.size[1] / this.zoom);
    this.centre[1] = (top + bottom) / 2;
  }
}

/*)frame"/**/
