/* Turns the mouse, touch and keys into moves of the viewport, and into pointing and picking. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * @typedef {object} Listener
 * @property {() => void} moved The viewport has changed.
 * @property {(pixel: Point | null) => void} hovered The mouse is over this pixel, or has left.
 * @property {(pixel: Point, isTouch: boolean) => void} picked There was a click, a tap or Enter.
 */

const zoomStep = 1.5;

class Gestures {
  /**
   * @param {HTMLElement} stage
   * @param {Viewport} viewport
   * @param {Listener} listener
   */
  constructor(stage, viewport, listener) {
    this.stage = stage;
    this.viewport = viewport;
    this.listener = listener;
    /** @type {Map<number, Point>} Each finger or button that is down has its last position here. */
    this.pressed = new Map();
    this.isDragging = false;
    stage.addEventListener("pointerdown", (event) => this.press(event));
    stage.addEventListener("pointermove", (event) => this.move(event));
    stage.addEventListener("pointerup", (event) => this.release(event));
    stage.addEventListener("pointercancel", (event) => this.release(event));
    stage.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && listener.hovered(null));
    stage.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
    stage.addEventListener("keydown", (event) => this.pressKey(event));
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  pixelOf(event) {
    const { left, top } = this.stage.getBoundingClientRect();
    return [event.clientX - left - this.stage.clientLeft, event.clientY - top - this.stage.clientTop];
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (event.button !== 0) return;
    this.stage.setPointerCapture(event.pointerId);
    this.stage.classList.remove("keyed");
    this.pressed.set(event.pointerId, this.pixelOf(event));
    this.isDragging = this.pressed.size > 1;
  }

  /** @param {PointerEvent} event */
  move(event) {
    const now = this.pixelOf(event);
    const before = this.pressed.get(event.pointerId);
    if (!before) return this.listener.hovered(now);
    // A hand shakes a little in every click, and more in a tap.
    if (!this.isDragging && distance(now, before) < (event.pointerType === "mouse" ? 4 : 10)) return;
    this.isDragging = true;
    this.stage.classList.add("dragged");
    const other = [...this.pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      this.pinch(before, now, other);
    } else {
      this.viewport.panBy(now[0] - before[0], now[1] - before[1]);
    }
    this.pressed.set(event.pointerId, now);
    this.listener.moved();
  }

  /**
   * Zooming about the other finger follows this one only along the line between them. So the plan also pans by
   * half of the rest of its move, and the other finger's move adds the other half.
   * @param {Point} before
   * @param {Point} now
   * @param {Point} other
   */
  pinch(before, now, other) {
    const factor = Math.max(1, distance(now, other)) / Math.max(1, distance(before, other));
    const drift = (/** @type {number} */ i) => (now[i] - other[i] - (before[i] - other[i]) * factor) / 2;
    this.viewport.zoomBy(factor, other);
    this.viewport.panBy(drift(0), drift(1));
  }

  /** @param {PointerEvent} event */
  release(event) {
    if (!this.pressed.delete(event.pointerId)) return;
    this.stage.classList.remove("dragged");
    if (!this.isDragging && event.type === "pointerup") {
      this.listener.picked(this.pixelOf(event), event.pointerType !== "mouse");
    }
  }

  /** @param {WheelEvent} event */
  turnWheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    // A pinch on a touchpad comes as small turns of the wheel with the Ctrl key.
    const turns = clamped(pixels / (event.ctrlKey ? 40 : 150), -1, 1);
    this.viewport.zoomBy(zoomStep ** -turns, this.pixelOf(event));
    this.listener.moved();
  }

  /** @param {KeyboardEvent} event */
  pressKey(event) {
    const { viewport } = this;
    const step = event.shiftKey ? 8 : 60;
    /** @type {Record<string, (() => void) | undefined>} */
    const moves = {
      "ArrowLeft": () => viewport.panBy(step, 0),
      "ArrowRight": () => viewport.panBy(-step, 0),
      "ArrowUp": () => viewport.panBy(0, step),
      "ArrowDown": () => viewport.panBy(0, -step),
      "+": () => viewport.zoomBy(zoomStep),
      "=": () => viewport.zoomBy(zoomStep),
      "-": () => viewport.zoomBy(1 / zoomStep),
      "0": () => viewport.showAll(),
    };
    const move = moves[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || (!move && event.key !== "Enter")) return;
    event.preventDefault();
    this.stage.classList.add("keyed");
    if (!move) return this.listener.picked(viewport.middle(), false);
    move();
    this.listener.moved();
  }
}

/*)frame"/**/
