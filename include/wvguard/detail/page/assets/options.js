/* Writes a choice of layers and of a point as options of the command, and as keywords for Python. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * Returns a word as a shell takes it, whatever is in it.
 * @param {string} word
 */
function quoted(word) {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * A value that starts with a minus would be taken for another option, unless it is joined to its own.
 * @param {string} flag
 * @param {string} value
 */
function option(flag, value) {
  return `${flag}${value.startsWith("-") ? "=" : " "}${quoted(value)}`;
}

/**
 * Returns the options of the command, and the keywords for Python, that take these layers and this point.
 * @param {Drawing} drawing
 * @param {string[]} layers
 * @param {PickedPoint | null} point
 */
function optionsFor(drawing, layers, point) {
  // A point can only pick a part of one floor.
  const mode = drawing.mode ?? (point && "floor");
  const words = [
    mode && `--${mode}`,
    ...drawing.options.map(quoted),
    ...layers.map((name) => option("--layer", name)),
    point && option("--inside", point.words.join(",")),
  ];
  const keywords = [
    mode && `as_${mode}=True`,
    layers.length > 0 && `layers=[${layers.map((name) => JSON.stringify(name)).join(", ")}]`,
    point && `inside=(${point.words.join(", ")})`,
  ];
  return { command: words.filter(Boolean).join(" "), python: keywords.filter(Boolean).join(", ") };
}

/*)frame"/**/
