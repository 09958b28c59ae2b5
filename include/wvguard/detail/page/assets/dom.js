/* Finds and makes the elements of the page. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * Appends a new SVG element to the parent, and returns it.
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function addSvg(parent, tag, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return parent.appendChild(element);
}

/**
 * Returns the SVG attributes of a style. The weight scales the width of its lines.
 * @param {Style} style
 * @returns {Record<string, string | number>}
 */
function paintOf(style, weight = 1) {
  const pairs = [...style.paint.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [name, value]);
  return { ...Object.fromEntries(pairs), "stroke-width": style.width * weight };
}

/**
 * Returns an element that the template is known to have.
 * @template {Element} [Kind=HTMLElement]
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {Kind}
 */
function find(parent, selector) {
  return /** @type {Kind} */ (parent.querySelector(selector));
}

/**
 * Returns a checkbox that is on or off.
 * @param {boolean} isOn
 */
function newCheckbox(isOn) {
  return Object.assign(document.createElement("input"), { type: "checkbox", checked: isOn });
}

/*)frame"/**/
