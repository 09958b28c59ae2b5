/* Draws the plan with its scale bar and legend. What is special to cameras or layers goes on top. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * @typedef {object} Controller
 * @property {() => void} draw Draws what depends on the viewport.
 * @property {Listener["hovered"]} hovered
 * @property {Listener["picked"]} picked
 */

class Stage {
  /**
   * @param {HTMLElement} viewer
   * @param {Plan} plan
   */
  constructor(viewer, plan) {
    this.viewer = viewer;
    this.plan = plan;
    this.element = find(viewer, ".stage");
    this.viewport = new Viewport(plan);
    /** These two groups are in the grid's coordinates. Views lie on the first, and walls on the second. */
    this.below = find(viewer, ".below .world");
    this.above = find(viewer, ".above .world");
    /** This group is in the screen's coordinates. */
    this.overlay = find(viewer, ".overlay");
    /** @type {Controller | null} */
    this.controller = null;
    this.isDrawPending = false;
    this.hatch = find(viewer, "pattern");
    this.hatch.id = `live-hatch-${document.querySelectorAll(".viewer").length}`;
    this.floor = pathsOf(plan.marks.filter(({ isFloor }) => isFloor).flatMap(({ shapes }) => shapes));
    this.addMarks();
    this.listen();
  }

  addMarks() {
    for (const { style, isBelowViews, shapes } of this.plan.marks) {
      this.addToLegend(style);
      if (style.form === "dots") continue;
      const group = addSvg(isBelowViews ? this.below : this.above, "g", paintOf(style));
      if (style.paint.includes("#hatch")) group.setAttribute("fill", `url(#${this.hatch.id})`);
      for (const shape of shapes) addSvg(group, "path", { d: pathText(shape, style.form === "area") });
    }
  }

  listen() {
    const { viewport } = this;
    const moved = () => {
      this.controller?.hovered(null);
      this.drawSoon();
    };
    new Gestures(this.element, viewport, {
      moved,
      hovered: (pixel) => this.controller?.hovered(pixel),
      picked: (pixel, isTouch) => this.controller?.picked(pixel, isTouch),
    });
    const onClick = (/** @type {string} */ button, /** @type {() => void} */ move) =>
      find(this.viewer, button).addEventListener("click", () => {
        move();
        moved();
      });
    onClick(".zoom-in", () => viewport.zoomBy(zoomStep));
    onClick(".zoom-out", () => viewport.zoomBy(1 / zoomStep));
    onClick(".zoom-all", () => viewport.showAll());
    new ResizeObserver(() => {
      if (this.element.clientWidth === 0 || this.element.clientHeight === 0) return;
      viewport.resize(this.element.clientWidth, this.element.clientHeight);
      this.draw();
    }).observe(this.element);
  }

  /** @param {Point} point */
  isOnFloor(point) {
    return this.floor.some((path) => pathHolds(path, point));
  }

  /** Several changes before the next frame lead to one drawing. */
  drawSoon() {
    if (this.isDrawPending) return;
    this.isDrawPending = true;
    requestAnimationFrame(() => {
      this.isDrawPending = false;
      this.draw();
    });
  }

  draw() {
    const matrix = this.viewport.matrix();
    for (const world of [this.below, this.above]) world.setAttribute("transform", String(matrix));
    this.hatch.setAttribute("patternTransform", String(matrix.inverse()));
    this.drawDots();
    this.drawScale(find(this.viewer, ".across"), 0);
    this.drawScale(find(this.viewer, ".upright"), 1);
    this.controller?.draw();
  }

  /** Dots keep their size, so they are drawn in the screen's coordinates. */
  drawDots() {
    const group = find(this.viewer, ".dots");
    group.replaceChildren();
    for (const { style, shapes } of this.plan.marks.filter((mark) => mark.style.form === "dots")) {
      const pixels = shapes.map(([[x, y]]) => this.viewport.toScreen([x, y]));
      const dots = pixels.filter((pixel) => this.viewport.shows(pixel, 10)).map((at) => circleText(at, style.radius));
      addSvg(group, "path", { ...paintOf(style), "fill-rule": "nonzero", "d": dots.join("") });
    }
  }

  /**
   * The bar is 1, 2 or 5 times a power of ten long, as in scale_bar.hpp. Only a terrain needs the upright one.
   * @param {HTMLElement} bar
   * @param {0 | 1} axis
   */
  drawScale(bar, axis) {
    const unit = this.plan.units[axis];
    const mostPixels = axis === 0 ? 130 : 70;
    const small = (mostPixels * this.plan.step[axis] * (unit?.factor ?? 1)) / this.viewport.scale[axis];
    const isLarge = unit !== null && small >= unit.inLarge;
    const [longest, name] = isLarge ? [small / unit.inLarge, unit.largeName] : [small, unit?.name];
    bar.hidden = (axis === 1 && !this.plan.ground) || !(longest > 0 && Number.isFinite(longest));
    if (bar.hidden) return;
    const decade = 10 ** Math.floor(Math.log10(longest));
    const length = decade * ([5, 2].find((factor) => factor * decade <= longest) ?? 1);
    bar.style[axis === 0 ? "width" : "height"] = `${(mostPixels * length) / longest}px`;
    find(bar, "span").textContent = `${Number(length.toPrecision(1))} ${name ?? (length === 1 ? "unit" : "units")}`;
  }

  /**
   * Returns the entry, which the legend gets only if the style has a label.
   * @param {Style} style
   */
  addToLegend(style) {
    const entry = document.createElement("li");
    const sample = addSvg(entry, "svg");
    const outlines = { area: "M1 1h22v12H1z", line: "M0 7h24", dots: circleText([12, 7], style.radius) };
    addSvg(sample, "path", { ...paintOf(style), d: outlines[style.form] });
    if (style.paint.includes("#hatch")) {
      find(sample, "path").setAttribute("fill", "none");
      addSvg(sample, "path", { ...paintOf(style), fill: "none", d: "M1 13L13 1M7 13L19 1M13 13L23 3M1 7L7 1" });
    }
    entry.append(style.label);
    if (style.label) find(this.viewer, ".legend").append(entry);
    return entry;
  }

  /**
   * Shows words beside a pixel, or hides them if they are empty.
   * @param {string} words
   * @param {Point} pixel
   */
  showTip(words, [x, y] = [0, 0]) {
    const tip = find(this.viewer, ".tip");
    tip.textContent = words;
    if (!words) return;
    const isLow = y + 18 + tip.offsetHeight > this.viewport.height;
    tip.style.left = `${clamped(x + 14, 0, this.viewport.width - tip.offsetWidth)}px`;
    tip.style.top = `${Math.max(0, isLow ? y - 14 - tip.offsetHeight : y + 18)}px`;
  }
}

/*)frame"/**/
