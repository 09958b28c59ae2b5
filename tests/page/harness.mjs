// Makes pages with the command that WVGUARD names, and opens them from disk in headless Chromium.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser, settled } from "./browser.mjs";

export { settled } from "./browser.mjs";
export { seeded } from "./seeded.mjs";
export const folder = mkdtempSync(path.join(tmpdir(), "wvguard-"));
export const phone = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

const browser = await launchBrowser();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function sample(name) {
  return fileURLToPath(new URL(`../../examples/data/${name}`, import.meta.url));
}

export function saved(name, text) {
  writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

let pageCount = 0;

function pageWithStatus(statuses, words) {
  const file = path.join(folder, `${++pageCount}.html`);
  const { status, stderr } = spawnSync(process.env.WVGUARD, [...words.map(String), "--html", file]);
  assert.ok(statuses.includes(status) && existsSync(file), `status ${status}: ${stderr}`);
  return file;
}

/** Runs the command with --html, and returns the page's path. The command must give an answer. */
export function pageOf(...words) {
  return pageWithStatus([0, 1], words);
}

/** Returns the page of a plan that the command refuses. */
export function pageOfRefused(...words) {
  return pageWithStatus([2], words);
}

/** Opens a page for one test, which then fails if the page logs anything or asks for any other file. */
export async function open(test, file, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1300, height: 800 }, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const url = pathToFileURL(file).href;
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  context.on("request", (request) => request.url() === url || faults.push(`request for ${request.url()}`));
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  if (options.javaScriptEnabled !== false) await settled(page);
  return page;
}

/** Returns where the floor, or the ground with what is below it, is on the screen. */
export async function floorBox(page) {
  await settled(page);
  return page.locator(".shown .below .world path").first().evaluate((floor) => {
    const { x, y, width, height } = floor.getBBox();
    const [from, to] = [[x, y], [x + width, y + height]]
      .map((corner) => new DOMPoint(...corner).matrixTransform(floor.getScreenCTM()));
    return { x: from.x, y: from.y, width: to.x - from.x, height: to.y - from.y };
  });
}

/** Returns the map from the file's coordinates to the screen, for a floor that reaches from the origin to here. */
export async function mapOf(page, right, top) {
  const { x, y, width, height } = await floorBox(page);
  return (point) => [x + (point[0] / right) * width, y + (1 - point[1] / top) * height];
}

/** Returns for each pixel whether the canvas has ink there. The textures have gaps, so it looks at a few rows. */
export async function arePainted(page, pixels) {
  await settled(page);
  return page.locator(".shown canvas").evaluate((canvas, all) => {
    const { left, top } = canvas.getBoundingClientRect();
    return all.map(([x, y]) => canvas.getContext("2d").getImageData(x - left, y - top - 1, 1, 3).data.some(Boolean));
  }, pixels);
}

export function rowOf(page, label) {
  return page.locator(".schedule tbody tr").filter({ has: page.locator(`button:text-is("${label}")`) });
}

export function assertNear(actual, expected, slack = 1.5) {
  assert.ok(Math.abs(actual - expected) <= slack, `${actual} is not near ${expected}`);
}

/** Asserts that the elements do not overlap, and returns how many they are. */
export async function countApart(locator) {
  const boxes = await locator.evaluateAll((all) => all.map((element) => element.getBoundingClientRect().toJSON()));
  boxes.forEach((a, i) => boxes.slice(0, i).forEach((b) => {
    const overlap = Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top);
    assert.ok(overlap < 0.5, `two labels overlap by ${overlap} at ${a.left}, ${a.top}`);
  }));
  return boxes.length;
}
