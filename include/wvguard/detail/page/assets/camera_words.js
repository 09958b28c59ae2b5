/* Puts a choice of cameras, and the cameras that see a spot, into sentences. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

class CameraWords {
  /** @param {Fleet} fleet */
  constructor(fleet) {
    this.fleet = fleet;
    this.isOnceEnough = [...fleet.areas, ...fleet.lines].every(({ times }) => times === 1);
  }

  /** @param {number} index */
  nameOf(index) {
    const { noun, cameras } = this.fleet;
    return `${noun[0].toUpperCase()}${noun.slice(1)} ${cameras[index].label}`;
  }

  /**
   * Returns words such as "cameras 3, 7 and 9".
   * @param {string[]} labels
   */
  listed(labels) {
    const most = 12;
    const items = labels.length > most + 1 ? [...labels.slice(0, most), `${labels.length - most} more`] : [...labels];
    const last = items.pop();
    return items.length > 0 ? `${this.fleet.noun}s ${items.join(", ")} and ${last}` : `${this.fleet.noun} ${last}`;
  }

  /**
   * @param {number | null} chosen
   * @param {Set<number>} off
   */
  aboutChosen(chosen, off) {
    const { noun, hasViews, cameras } = this.fleet;
    if (chosen === null) {
      if (off.size > 0) return "";
      const help = `Choose a ${noun}, here or in the schedule. Point at a spot to learn who sees it.`;
      return `${hasViews ? help : ""} Drag to pan, and scroll or pinch to zoom.`;
    }
    const name = this.nameOf(chosen);
    const { lost } = cameras[chosen];
    // The sentence about those that are off names it, and needs the room.
    if (off.has(chosen)) return "";
    if (!hasViews) return `${name} is chosen.`;
    const start = `${name}: ${off.size > 0 ? "with all others on, " : ""}`;
    if (!lost) return `${start}nothing goes dark without it.`;
    return this.isOnceEnough ? `${start}only it sees ${lost.words}.` : `${start}it is needed for ${lost.words}.`;
  }

  /** @param {Set<number>} off */
  aboutOff(off) {
    const { subject, cameras } = this.fleet;
    if (off.size === 0) return "";
    const indices = [...off].sort((a, b) => a - b);
    const start = `Dark without ${this.listed(indices.map((index) => cameras[index].label))}:`;
    const { lost } = cameras[indices[0]];
    if (off.size === 1) return `${start} ${lost ? lost.words : "nothing"}.`;
    // The library has measured each camera alone. What only two of them see together is painted, but not measured.
    const shares = indices.map((index) => cameras[index].lost?.share ?? 0);
    const least = shares.reduce((sum, share) => (this.isOnceEnough ? sum + share : Math.max(sum, share)));
    const percent = Math.floor(least * 1e4) / 100;
    return `${start} all that is dotted${percent > 0 ? `, including at least ${percent}% of ${subject}` : ""}.`;
  }

  /**
   * @param {Spot} spot
   * @param {Set<number>} off
   */
  aboutSpot({ seers, needs }, off) {
    const { noun, cameras, levels } = this.fleet;
    const labelsOf = (/** @type {boolean} */ areOff) => seers.filter(({ index }) => off.has(index) === areOff)
      .map(({ index, density }) => cameras[index].label + (density > 0 ? ` (${density}+ px/m)` : ""));
    const [seeing, switchedOff] = [labelsOf(false), labelsOf(true)];
    const detail = [levels[0], ...needs].some(({ density }) => density > 0) ? " in enough detail" : "";
    const sentences = [seeing.length > 0 ? `Seen by ${this.listed(seeing)}.` : `No ${noun} sees this spot${detail}.`];
    if (switchedOff.length > 0) sentences.push(`Switched off: ${this.listed(switchedOff)}.`);
    if (needs.length === 0) sentences.push("It need not be seen.");
    for (const { density, times } of needs) {
      const parts = [density > 0 && `${density} px/m`, times > 1 && `${noun}s in ${times} places`].filter(Boolean);
      if (parts.length > 0) sentences.push(`It needs ${parts.join(" from ")}.`);
    }
    return sentences.join(" ");
  }
}

/*)frame"/**/
