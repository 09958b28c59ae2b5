// Measures the HTML page of large plans: its size, and how long it takes to write and to open.
// usage: node page.mjs WVGUARD
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser, settled } from "../tests/page/browser.mjs";
import { seeded } from "../tests/page/seeded.mjs";

const folder = mkdtempSync(path.join(tmpdir(), "wvguard-"));
const catalogue = fileURLToPath(new URL("../examples/data/catalogue.csv", import.meta.url));
const random = seeded(1);

/** A yard of 550 m has 55 by 55 plots of 10 m. Every other plot has a pillar, and nearly each a camera. */
function writeInputs() {
  const plots = Array.from({ length: 55 * 55 }, (_, i) => [10 * (i % 55), 10 * Math.floor(i / 55)]);
  const square = (/** @type {number[]} */ [x, y], /** @type {number} */ side) =>
    `(${x} ${y}, ${x + side} ${y}, ${x + side} ${y + side}, ${x} ${y + side}, ${x} ${y})`;
  const pillars = plots.filter((_, i) => i % 2 === 0)
    .map((plot) => square(plot.map((low) => low + 6 + Math.floor(3 * random())), 1));
  const models = readFileSync(catalogue, "utf8").trim().split("\n").slice(1).map((row) => row.split(",")[0]);
  const cameras = plots.slice(0, 3000)
    .map((plot) => [...plot.map((low) => (low + 1 + 4 * random()).toFixed(2)), (360 * random()).toFixed(1)]);
  const withModels = cameras.map((camera) => [...camera, models[Math.floor(models.length * random())]]);
  let height = 0;
  const ground = Array.from({ length: 20_000 }, (_, i) => [50 * i, (height += Math.round(6 * random() - 3))]);
  for (const [name, text] of Object.entries({
    "yard.wkt": `POLYGON (${square([0, 0], 550)})`,
    "pillars.wkt": `POLYGON (${square([0, 0], 550)}, ${pillars})`,
    "cameras.csv": `x,y,heading\n${cameras.join("\n")}`,
    "models.csv": `x,y,heading,model\n${withModels.join("\n")}`,
    "ground.csv": `distance,height\n${ground.join("\n")}`,
  })) writeFileSync(path.join(folder, name), `${text}\n`);
}

/**
 * Runs the command, and returns the seconds that it took.
 * @param {string[]} words
 */
function secondsFor(words) {
  const start = performance.now();
  const { status, stderr } = spawnSync(path.resolve(process.argv[2]), [...words, "--unit", "m"], { cwd: folder });
  if (status !== 0 && status !== 1) throw new Error(String(stderr));
  return (performance.now() - start) / 1000;
}

const given = ["verify", "pillars.wkt", "--guards-file", "cameras.csv"];
const cases = {
  "open yard, all round to 9 m": ["verify", "yard.wkt", "--guards-file", "cameras.csv", "--range", "9"],
  "pillars, 90 degrees to 20 m": [...given, "--range", "20", "--fov", "90"],
  "pillars, six models by density":
    ["verify", "pillars.wkt", "--guards-file", "models.csv", "--models", catalogue, "--density", "observe"],
  "pillars, walls only": [...given, "--range", "20", "--boundary-only"],
  "pillars, a sixth stays dark": [...given, "--range", "5.5"],
  "pillars, no range": given,
  "a terrain of 20,000 points": ["guard", "ground.csv", "--terrain"],
};

writeInputs();
const browser = await launchBrowser();
const file = path.join(folder, "page.html");
console.log("| plan | guards | MB | without the page (s) | with it (s) | opens in (s) | views are off by at most |");
console.log("|---|--:|--:|--:|--:|--:|--:|");
for (const [name, words] of Object.entries(cases)) {
  const seconds = [secondsFor(words), secondsFor([...words, "--html", file])];
  const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
  const start = performance.now();
  await page.goto(pathToFileURL(file).href);
  await settled(page);
  seconds.push((performance.now() - start) / 1000);
  const { fleet, step } = JSON.parse(await page.locator("article script").innerText());
  const error = fleet.hasViews ? `${(fleet.tolerance * step[0]).toPrecision(1)} m` : "not shown";
  const figures = [statSync(file).size / 1e6, ...seconds].map((figure) => figure.toFixed(1));
  console.log(`| ${[name, fleet.cameras.length.toLocaleString("en"), ...figures, error].join(" | ")} |`);
  await page.close();
}
await browser.close();
rmSync(folder, { recursive: true });
