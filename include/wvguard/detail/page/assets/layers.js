/* Lets the user switch the layers of a drawing and pick a point. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

class LayerController {
  /**
   * @param {HTMLElement} article
   * @param {Stage} stage
   * @param {Drawing} drawing
   */
  constructor(article, stage, drawing) {
    this.stage = stage;
    this.drawing = drawing;
    this.section = find(article, ".layer-form");
    this.point = drawing.inside;
    const group = addSvg(stage.above, "g");
    // The layers that are used come last, so that they lie on top.
    const paths = new Map([...drawing.layers].sort((a, b) => Number(a.isUsed) - Number(b.isUsed)).map((layer) =>
      [layer, addSvg(group, "path", { class: "layer off", d: pathText(layer.lines, false) })]));
    stage.above.prepend(group);
    const rows = this.section.querySelectorAll(".layers tbody tr");
    this.layers = drawing.layers.filter(({ name }) => name !== "").map((layer, i) => {
      const path = /** @type {SVGElement} */ (paths.get(layer));
      return { ...layer, path, box: this.addSwitch(rows[i], layer.isUsed, path) };
    });
    this.addButtons();
    this.update();
  }

  /**
   * Puts a checkbox before the layer's name, and returns it. Pointing at the row makes the layer stand out.
   * @param {Element} row
   * @param {boolean} isOn
   * @param {SVGElement} path
   */
  addSwitch(row, isOn, path) {
    const box = newCheckbox(isOn);
    const cell = find(row, ".name");
    const label = document.createElement("label");
    label.append(box, ...cell.childNodes);
    cell.append(label);
    box.addEventListener("change", () => {
      path.classList.remove("pointed");
      this.update();
    });
    row.addEventListener("pointerenter", () => path.classList.add("pointed"));
    row.addEventListener("pointerleave", () => path.classList.remove("pointed"));
    return box;
  }

  addButtons() {
    const { section, stage } = this;
    section.querySelector(".show-unused")
      ?.addEventListener("change", () => stage.element.classList.toggle("hides-unused"));
    find(section, ".forget-point").addEventListener("click", () => this.setPoint(null));
    find(section, ".reset-form").addEventListener("click", () => {
      for (const { box, isUsed } of this.layers) box.checked = isUsed;
      this.setPoint(this.drawing.inside);
    });
    for (const line of section.querySelectorAll(".copyable")) {
      find(line, "button").addEventListener("click", () => this.copy(find(line, "textarea")));
    }
    for (const [label, stroke] of this.layers.length > 0 ? [["layer that is on", "#202328"], ["off", "#b4b7bc"]] : []) {
      stage.addToLegend({ form: "line", label, paint: `stroke="${stroke}"`, width: 1.5, radius: 0 });
    }
  }

  /** @param {HTMLTextAreaElement} field */
  async copy(field) {
    const advice = find(this.section, ".advice");
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      advice.textContent = "Copied.";
    } catch {
      advice.textContent = "This browser keeps the page from copying. The text is selected, so you can copy it.";
    }
  }

  /** @param {PickedPoint | null} point */
  setPoint(point) {
    this.point = point;
    this.update();
  }

  update() {
    const { drawing, layers, point, section } = this;
    for (const { path, box } of layers) path.classList.toggle("off", !box.checked);
    // Naming layers switches off the rules that choose among their lines, so an unchanged choice names none.
    const isChanged = layers.some(({ box, isUsed }) => box.checked !== isUsed);
    const names = isChanged ? layers.filter(({ box }) => box.checked).map(({ name }) => name) : drawing.namedLayers;
    const { command, python } = optionsFor(drawing, names, point);
    const isEmpty = isChanged && names.length === 0;
    /** @type {HTMLTextAreaElement} */ (find(section, ".options")).value = isEmpty ? "" : command;
    /** @type {HTMLTextAreaElement} */ (find(section, ".keywords")).value = isEmpty ? "" : python;
    find(section, ".advice").textContent = isEmpty ? "Switch on at least one layer." : this.adviceOnPoint();
    /** @type {HTMLButtonElement} */ (find(section, ".forget-point")).disabled = point === null;
    this.stage.drawSoon();
  }

  adviceOnPoint() {
    const { point } = this;
    if (!point || this.stage.isOnFloor(point.at)) return "";
    return "The point is off the floor that was taken. That is right only if it lies in a room of another building.";
  }

  draw() {
    const { overlay, viewport } = this.stage;
    overlay.replaceChildren();
    if (!this.point) return;
    const at = viewport.toScreen(this.point.at);
    addSvg(overlay, "path", { class: "picked", d: `${circleText(at, 7)}M${at}m-13 0h26m-13 -13v26` });
  }

  /**
   * Returns the point at a pixel. Its coordinates get just enough digits to stay within that pixel.
   * @param {Point} pixel
   * @returns {PickedPoint}
   */
  pointAt(pixel) {
    const { plan, viewport } = this.stage;
    const at = viewport.toGrid(pixel);
    const words = [0, 1].map((axis) => {
      const exponent = Math.floor(Math.log10(plan.step[axis] / viewport.scale[axis]));
      const value = plan.corner[axis] + (axis === 0 ? 1 : -1) * at[axis] * plan.step[axis];
      return String(Number(value.toFixed(clamped(-exponent, 0, 100))));
    });
    return { at, words };
  }

  /** @param {Point | null} pixel */
  hovered(pixel) {
    this.stage.showTip(pixel ? this.pointAt(pixel).words.join(", ") : "", pixel ?? undefined);
  }

  /** @param {Point} pixel */
  picked(pixel) {
    this.setPoint(this.pointAt(pixel));
  }
}

/*)frame"/**/
