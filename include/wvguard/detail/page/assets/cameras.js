/* Lets the user choose cameras, switch them off and point at spots, on the plan and in the schedule. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

class CameraController {
  /**
   * @param {HTMLElement} article
   * @param {Stage} stage
   * @param {Fleet} fleet
   */
  constructor(article, stage, fleet) {
    this.stage = stage;
    this.fleet = fleet;
    this.sight = new Sight(stage, fleet);
    this.symbols = new Symbols(stage, fleet);
    this.losses = new Losses(stage, this.sight);
    this.words = new CameraWords(fleet);
    /** @type {number | null} */
    this.chosen = null;
    /** @type {Set<number>} */
    this.off = new Set();
    this.views = addSvg(stage.below, "g", { class: "views" });
    this.readout = find(stage.viewer, ".readout");
    this.readout.hidden = fleet.cameras.length === 0;
    this.schedule = fleet.cameras.length > 0 ? new Schedule(find(article, ".schedule"), this) : null;
    this.addButtons();
    this.addLegend();
    article.addEventListener("keydown", ({ key }) => key === "Escape" && this.choose(null));
    this.update();
  }

  addButtons() {
    find(this.readout, ".switch").addEventListener("click", () => this.chosen !== null && this.toggle(this.chosen));
    find(this.readout, ".unchoose").addEventListener("click", () => this.choose(null));
    find(this.readout, ".all-on").addEventListener("click", () => this.toggle(...this.off));
  }

  addLegend() {
    const { cameras, styles, levels, hasViews } = this.fleet;
    if (cameras.some(({ isExisting }) => !isExisting)) this.stage.addToLegend(styles.camera);
    if (cameras.some(({ isExisting }) => isExisting)) this.stage.addToLegend(styles.existing);
    if (!hasViews || cameras.length === 0) return;
    if (cameras.some(({ hasPixels }) => !hasPixels)) this.stage.addToLegend(styles.view);
    for (const { style } of levels) if (style) this.stage.addToLegend(style);
    const addTexture = (/** @type {Texture} */ { ink, covers }, /** @type {string} */ label) => {
      const pixels = Array.from({ length: 24 * 12 }, (_, i) => [i % 24, 1 + Math.floor(i / 24)]);
      const d = pixels.filter(([x, y]) => covers(x + 3, y + 2)).map(([x, y]) => `M${x} ${y}h1v1h-1z`).join("");
      addSvg(find(this.stage.addToLegend({ ...styles.view, label }), "svg"), "path", { d, fill: `rgb(${ink})` });
    };
    addTexture(textures.alone, `needs the chosen ${this.fleet.noun}`);
    addTexture(textures.dark, "goes dark");
  }

  /** @param {number | null} index */
  choose(index) {
    this.chosen = index;
    this.update();
  }

  /** @param {number} index */
  chooseFromSchedule(index) {
    this.choose(index === this.chosen ? null : index);
    if (this.chosen !== null) this.stage.viewport.reveal(this.fleet.cameras[index].at, this.sight.boxes[index]);
  }

  /** @param {number[]} indices */
  toggle(...indices) {
    for (const index of indices) if (!this.off.delete(index)) this.off.add(index);
    this.update();
  }

  /** Shows which camera is chosen, and which are off. */
  update() {
    const { chosen, off, readout } = this;
    find(readout, ".about-chosen").textContent = this.words.aboutChosen(chosen, off);
    find(readout, ".about-off").textContent = this.words.aboutOff(off);
    find(readout, ".switch").textContent = chosen !== null && off.has(chosen) ? "Switch on" : "Switch off";
    find(readout, ".switch").hidden = chosen === null || !this.fleet.hasViews;
    find(readout, ".unchoose").hidden = chosen === null;
    find(readout, ".all-on").hidden = off.size === 0;
    this.losses.update(off, chosen);
    this.schedule?.update();
    this.hovered(null);
    this.drawViews();
    this.stage.drawSoon();
  }

  /** Higher densities lie on top, as in camera_pictures.hpp, so each spot shows the best that any camera gives it. */
  drawViews() {
    const { cameras, styles, levels } = this.fleet;
    const shown = cameras.filter((_, index) => !this.off.has(index) && (this.chosen ?? index) === index);
    // Neighbours share a path. Thousands of paths would be slow to lay out, and a single one slow to paint.
    const blockSize = Math.max(...this.stage.plan.size) / 8;
    const blockOf = (/** @type {Point} */ at) => String(at.map((coordinate) => Math.floor(coordinate / blockSize)));
    const draw = (/** @type {Record<string, string | number>} */ paint, /** @type {Camera[]} */ some, level = 0) => {
      /** @type {Map<string, string>} */
      const paths = new Map();
      for (const { at, views } of some) {
        if (views) paths.set(blockOf(at), (paths.get(blockOf(at)) ?? "") + pathText([views[level]], true));
      }
      const group = addSvg(this.views, "g", { ...paint, "fill-rule": "nonzero" });
      for (const d of paths.values()) addSvg(group, "path", { d });
    };
    this.views.replaceChildren();
    draw(paintOf(styles.view), shown.filter(({ hasPixels }) => !hasPixels));
    const shading = shown.filter(({ hasPixels }) => hasPixels);
    levels.forEach(({ style }, level) => style && draw(paintOf(style), shading, level));
    if (this.chosen !== null) draw({ class: "chosen-rim" }, [cameras[this.chosen]]);
    else if (styles.rim) draw(paintOf(styles.rim), shown);
  }

  draw() {
    this.symbols.draw(this.off, this.chosen);
    this.losses.draw();
  }

  /** @param {Point | null} pixel */
  hovered(pixel) {
    const camera = pixel && this.symbols.cameraAt(pixel, false);
    this.stage.element.classList.toggle("over-camera", camera !== null);
    this.stage.overlay.replaceChildren();
    if (!pixel) this.stage.showTip("");
    else if (camera !== null) this.stage.showTip(this.words.nameOf(camera), pixel);
    else this.showSeersAt(pixel);
  }

  /**
   * @param {Point} pixel
   * @param {boolean} isTouch
   */
  picked(pixel, isTouch) {
    const camera = this.symbols.cameraAt(pixel, isTouch);
    this.choose(camera === this.chosen ? null : camera);
    if (camera === null || !this.schedule) return this.showSeersAt(pixel);
    // Where the schedule is below the plan, scrolling to it would push the verdict away.
    const row = this.schedule.turnTo(camera);
    const isBeside = row.getBoundingClientRect().left >= this.stage.element.getBoundingClientRect().right;
    if (isBeside) row.scrollIntoView({ block: "nearest" });
  }

  /**
   * Names the cameras that see a spot, and draws a line to each.
   * @param {Point} pixel
   */
  showSeersAt(pixel) {
    const { viewport, overlay } = this.stage;
    const spot = this.fleet.hasViews ? this.sight.spotAt(pixel, viewport) : null;
    this.stage.showTip(spot ? this.words.aboutSpot(spot, this.off) : "", pixel);
    if (!spot) return;
    const at = viewport.toScreen(spot.at);
    const seers = spot.seers.filter(({ index }) => !this.off.has(index));
    const lines = seers.map(({ index }) => `M${at}L${viewport.toScreen(this.fleet.cameras[index].at)}`);
    addSvg(overlay, "path", { class: "sight-lines", d: circleText(at, 3) + lines.join("") });
  }
}

/*)frame"/**/
