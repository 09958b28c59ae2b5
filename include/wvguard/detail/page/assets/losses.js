/* Paints what goes dark without some cameras. It only lays the library's views over each other. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * Textures tell the losses apart without colour. Each has the red, green and blue of its ink, and tells which
 * pixels get that ink. The plan shows through the others.
 * @typedef {{ink: number[], covers: (x: number, y: number) => boolean}} Texture
 */

/** @type {Record<"dark" | "alone", Texture>} */
const textures = {
  dark: { ink: [59, 42, 87], covers: (x, y) => x % 6 > 1 || y % 6 > 1 },
  alone: { ink: [199, 110, 0], covers: (_, y) => y % 4 < 2 },
};

class Losses {
  /**
   * @param {Stage} stage
   * @param {Sight} sight
   */
  constructor(stage, sight) {
    this.viewport = stage.viewport;
    this.sight = sight;
    const contextOf = (/** @type {HTMLCanvasElement} */ canvas) =>
      /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
    this.shown = contextOf(find(stage.viewer, "canvas"));
    /** The views are counted on this hidden canvas. */
    this.counter = contextOf(document.createElement("canvas"));
    /** @type {Map<number, number[]>} Cameras on one point count as one, so they are kept in groups. */
    this.groups = new Map();
    sight.fleet.cameras.forEach(({ sharesPointWith }, index) => {
      const first = sharesPointWith ?? index;
      this.groups.set(first, [...(this.groups.get(first) ?? []), index]);
    });
    /** Each camera steps in where one of its stretches starts, and out where it ends. */
    this.changes = sight.stretches
      .flatMap((ends, index) => ends.map((position, i) => ({ position, index, step: i % 2 === 0 ? 1 : -1 })))
      .sort((a, b) => a.position - b.position);
    /** @type {{gone: Set<number>, texture: Texture, stretches: [Point, Point][]}[]} */
    this.coats = [];
  }

  /**
   * @param {Set<number>} off
   * @param {number | null} chosen
   */
  update(off, chosen) {
    const coats = [
      { gone: new Set(chosen === null ? [] : [chosen]), texture: textures.alone },
      { gone: off, texture: textures.dark },
    ];
    this.coats = coats.filter(({ gone }) => gone.size > 0)
      .map((coat) => ({ ...coat, stretches: this.lostStretches(coat.gone) }));
  }

  draw() {
    for (const { canvas } of [this.shown, this.counter]) {
      [canvas.width, canvas.height] = this.coats.length === 0 ? [1, 1] : [this.viewport.width, this.viewport.height];
    }
    for (const { gone, texture, stretches } of this.coats) {
      this.paintAreas(gone, texture);
      this.paintLines(stretches, texture);
    }
  }

  /**
   * Paints the areas that all cameras together see often enough, and those that are left do not.
   * @param {Set<number>} gone
   * @param {Texture} texture
   */
  paintAreas(gone, texture) {
    const { viewport } = this;
    const boxes = [...gone].map((index) => this.sight.boxes[index]).filter(({ left, right }) => left <= right);
    const changed = boxOf(boxes.flatMap(({ left, top, right, bottom }) => [[left, top], [right, bottom]]));
    const onScreen = boxOf([viewport.toGrid([0, 0]), viewport.toGrid([viewport.width, viewport.height])]);
    for (const area of boxesMeet(changed, onScreen) ? this.sight.areas : []) {
      const isNear = (/** @type {number} */ i) =>
        [changed, onScreen].every((box) => boxesMeet(this.sight.boxes[i], box));
      this.count(area, gone, isNear);
      this.paintCounted(area.times, changed, texture);
    }
  }

  /**
   * Adds up in three colours: blue where the area is, green for each group of cameras that sees there, and red
   * for each that still does.
   * @param {Sight["areas"][number]} area
   * @param {Set<number>} gone
   * @param {(index: number) => boolean} isNear
   */
  count({ paths, level, times }, gone, isNear) {
    const { counter, sight, viewport } = this;
    const onScreen = (/** @type {Path2D[]} */ shapes) => {
      const union = new Path2D();
      for (const shape of shapes) union.addPath(shape, viewport.matrix());
      return union;
    };
    counter.globalCompositeOperation = "source-over";
    counter.fillStyle = "black";
    counter.fillRect(0, 0, viewport.width, viewport.height);
    counter.fillStyle = "blue";
    for (const path of paths) counter.fill(onScreen([path]), "evenodd");
    counter.globalCompositeOperation = "lighter";
    // Rounded outlines do not quite meet, and a thin stroke closes the cracks between them.
    counter.lineWidth = 0.7 + 2 * sight.fleet.tolerance * viewport.scale[0];
    counter.lineJoin = "round";
    counter.strokeStyle = `rgb(${brightnessOfOne(times)} 0 0)`;
    for (const group of this.groups.values()) {
      const near = group.filter(isNear);
      if (near.length === 0) continue;
      counter.fillStyle = `rgb(0 ${brightnessOfOne(times)} 0)`;
      counter.fill(onScreen(near.map((index) => sight.viewOf(index, level))));
      const remaining = onScreen(near.filter((index) => !gone.has(index)).map((index) => sight.viewOf(index, level)));
      counter.fillStyle = counter.strokeStyle;
      counter.fill(remaining);
      counter.stroke(remaining);
    }
  }

  /**
   * @param {number} times
   * @param {Box} changed Nothing outside this box of the grid has changed.
   * @param {Texture} texture
   */
  paintCounted(times, changed, { ink, covers }) {
    const { viewport } = this;
    const { width, height } = viewport;
    const corners = [
      viewport.toScreen([changed.left, changed.top]),
      viewport.toScreen([changed.right, changed.bottom]),
    ];
    const [left, right] = corners.map(([x], i) => clamped(Math.floor(x) + i, i, width - 1 + i));
    const [top, bottom] = corners.map(([, y], i) => clamped(Math.floor(y) + i, i, height - 1 + i));
    const counts = this.counter.getImageData(left, top, right - left, bottom - top).data;
    const picture = this.shown.getImageData(left, top, right - left, bottom - top);
    const enough = (times - 0.5) * brightnessOfOne(times);
    const colour = [...ink, 255];
    for (let y = top, at = 0; y < bottom; y++) {
      for (let x = left; x < right; x++, at += 4) {
        const isLost = counts[at + 2] >= 128 && counts[at + 1] >= enough && counts[at] < enough;
        if (isLost && covers(x, y)) picture.data.set(colour, at);
      }
    }
    this.shown.putImageData(picture, left, top);
  }

  /**
   * Walks along the lines, and counts the groups of cameras that see each stretch.
   * @param {Set<number>} gone
   * @returns {[Point, Point][]}
   */
  lostStretches(gone) {
    const { cameras } = this.sight.fleet;
    const { changes } = this;
    const [all, remaining] = [new GroupCount(), new GroupCount()];
    /** @type {[Point, Point][]} */
    const lost = [];
    let next = 0;
    for (const segment of this.sight.segments) {
      for (let share = 0; share < 1;) {
        for (; next < changes.length && changes[next].position - segment.position <= share; next++) {
          const { index, step } = changes[next];
          const group = cameras[index].sharesPointWith ?? index;
          all.change(group, step);
          if (!gone.has(index)) remaining.change(group, step);
        }
        const end = Math.min(1, (changes[next]?.position ?? Infinity) - segment.position);
        if (all.size >= segment.times && remaining.size < segment.times) {
          lost.push([pointOn(segment, share), pointOn(segment, end)]);
        }
        share = end;
      }
    }
    return lost;
  }

  /**
   * @param {[Point, Point][]} stretches
   * @param {Texture} texture
   */
  paintLines(stretches, texture) {
    const { shown, viewport } = this;
    shown.fillStyle = shown.strokeStyle = /** @type {CanvasPattern} */ (shown.createPattern(tileOf(texture), "repeat"));
    shown.lineCap = "round";
    shown.lineWidth = 10;
    const lines = new Path2D();
    for (const [from, to] of stretches) {
      const [start, end] = [viewport.toScreen(from), viewport.toScreen(to)];
      // A target point has its own dot on top, so it gets a larger one.
      if (distance(from, to) === 0 && !this.sight.isTerrain) shown.fill(new Path2D(circleText(start, 10)));
      lines.moveTo(...start);
      lines.lineTo(...end);
    }
    shown.stroke(lines);
  }
}

/**
 * Returns a texture on white, for lines. The wall or the ground below a line must not show through its gaps.
 * @param {Texture} texture
 */
function tileOf({ ink, covers }) {
  const tile = document.createElement("canvas");
  tile.width = tile.height = 12; // Both textures repeat after this many pixels.
  const context = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
  for (let y = 0; y < tile.height; y++) {
    for (let x = 0; x < tile.width; x++) {
      context.fillStyle = covers(x, y) ? `rgb(${ink.join(" ")})` : "white";
      context.fillRect(x, y, 1, 1);
    }
  }
  return tile;
}

/**
 * One view adds this much to a colour, so that `times` of them just fit.
 * @param {number} times
 */
function brightnessOfOne(times) {
  return Math.floor(255 / times);
}

/** Counts the groups to which at least one of some cameras belongs. */
class GroupCount {
  constructor() {
    /** @type {Map<number, number>} */
    this.camerasIn = new Map();
  }

  /**
   * @param {number} group
   * @param {number} step
   */
  change(group, step) {
    const count = (this.camerasIn.get(group) ?? 0) + step;
    if (count > 0) this.camerasIn.set(group, count);
    else this.camerasIn.delete(group);
  }

  get size() {
    return this.camerasIn.size;
  }
}

/*)frame"/**/
