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

/*)frame"/**/
