/* Gives the rows of the schedule their switches and buttons, and shows a long one in parts. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/** A browser takes about a second to lay out 3,000 rows, so the screen shows only this many at a time. */
const rowsAtATime = 250;

class Schedule {
  /**
   * @param {HTMLElement} section
   * @param {CameraController} controller
   */
  constructor(section, controller) {
    this.controller = controller;
    this.rows = [...section.querySelectorAll("tbody tr")];
    const { cameras } = controller.fleet;
    /** @type {HTMLSelectElement} */
    this.partMenu = find(section, "select");
    for (let first = 0; first < cameras.length; first += rowsAtATime) {
      const last = Math.min(first + rowsAtATime, cameras.length) - 1;
      this.partMenu.add(new Option(`${cameras[first].label} to ${cameras[last].label}`));
    }
    find(section, ".part-menu").hidden = this.partMenu.length < 2;
    this.partMenu.addEventListener("change", () => this.update());
  }

  /**
   * Turns to the part that holds a camera, and returns its row.
   * @param {number} index
   */
  turnTo(index) {
    this.partMenu.selectedIndex = Math.floor(index / rowsAtATime);
    this.update();
    return this.rows[index];
  }

  update() {
    const { chosen, off } = this.controller;
    this.rows.forEach((row, index) => {
      const isShown = Math.floor(index / rowsAtATime) === this.partMenu.selectedIndex;
      row.classList.toggle("elsewhere", !isShown);
      if (!isShown) return;
      (row.querySelector("input") ?? this.addControls(row, index)).checked = !off.has(index);
      row.classList.toggle("off", off.has(index));
      row.classList.toggle("chosen", index === chosen);
      find(row, "button").setAttribute("aria-pressed", String(index === chosen));
    });
  }

  /**
   * Returns the row's checkbox. A click anywhere else in the row chooses its camera.
   * @param {Element} row
   * @param {number} index
   */
  addControls(row, index) {
    const { controller } = this;
    const name = controller.words.nameOf(index);
    const box = newCheckbox(true);
    box.setAttribute("aria-label", `${name} is on`);
    box.disabled = !controller.fleet.hasViews;
    const button = document.createElement("button");
    button.textContent = controller.fleet.cameras[index].label;
    button.setAttribute("aria-label", name);
    find(row, "th").replaceChildren(box, button);
    row.addEventListener("click", ({ target }) => {
      if (target === box) controller.toggle(index);
      else controller.chooseFromSchedule(index);
    });
    return box;
  }
}

/*)frame"/**/
