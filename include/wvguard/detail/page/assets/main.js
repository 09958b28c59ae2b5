/* Brings the page to life. Until then it is a still picture with tables. *\
/ R"frame( These two lines and the last let C++ include this file: see ../assets.hpp. */

/**
 * Gives an article its live picture, if it has a plan and has none yet.
 * @param {HTMLElement} article
 */
function addViewer(article) {
  const data = article.querySelector("script");
  if (!data || article.classList.contains("has-viewer")) return;
  /** @type {Plan} */
  const plan = JSON.parse(data.text);
  /** @type {HTMLTemplateElement} */
  const template = find(document, "template");
  data.after(template.content.cloneNode(true));
  article.classList.add("has-viewer");
  const stage = new Stage(find(article, ".viewer"), plan);
  if (plan.fleet) stage.controller = new CameraController(article, stage, plan.fleet);
  if (plan.drawing) stage.controller = new LayerController(article, stage, plan.drawing);
}

/**
 * A file may hold several plans, and the screen shows one at a time.
 * @param {number} position
 */
function showArticle(position) {
  const articles = document.querySelectorAll("article");
  articles.forEach((article, i) => article.classList.toggle("shown", i === position));
  addViewer(articles[position]);
}

// This comes before the body is read, so that the still pictures are never laid out.
document.documentElement.classList.add("scripted");
document.addEventListener("DOMContentLoaded", () => {
  /** @type {HTMLSelectElement | null} */
  const chooser = document.querySelector(".chooser select");
  chooser?.addEventListener("change", () => showArticle(chooser.selectedIndex));
  showArticle(chooser?.selectedIndex ?? 0);
});

/*)frame"/**/
