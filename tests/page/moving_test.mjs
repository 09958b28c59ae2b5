// Zooming and panning, the scale bar, the arrows and the labels.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { hall, hallPage } from "./hall.mjs";
import {
  assertNear, countApart, floorBox, mapOf, open, pageOf, phone, rowOf, sample, saved, seeded, settled,
} from "./harness.mjs";

const file = hallPage();

test("the wheel zooms about the pointer, and a drag pans without choosing", async (t) => {
  const page = await open(t, file);
  const before = await floorBox(page);
  const spot = (await mapOf(page, 20, 10))([3, 9]).map(Math.round);
  await page.mouse.move(...spot);
  await page.mouse.wheel(0, -150);
  await settled(page);
  assertNear((await floorBox(page)).width, 1.5 * before.width);
  await page.mouse.down();
  await page.mouse.move(spot[0] + 40, spot[1] + 25, { steps: 3 });
  await page.mouse.up();
  const moved = (await mapOf(page, 20, 10))([3, 9]);
  assertNear(moved[0], spot[0] + 40);
  assertNear(moved[1], spot[1] + 25);
  assert.equal(await page.locator("tr.chosen").count(), 0);
});

test("buttons and keys zoom, pan and show all again", async (t) => {
  const page = await open(t, file);
  const whole = await floorBox(page);
  for (const [button, zoom] of [["Zoom in", 1.5], ["Zoom in", 2.25], ["Zoom out", 1.5], ["Show all of it", 1]]) {
    await page.getByRole("button", { name: button }).click();
    assertNear((await floorBox(page)).width, zoom * whole.width);
  }
  const keys = [["ArrowLeft", 60, 0], ["ArrowUp", 60, 60], ["Shift+ArrowRight", 52, 60], ["ArrowDown", 52, 0]];
  for (const [key, dx, dy] of keys) {
    await page.locator(".stage").press(key);
    const { x, y } = await floorBox(page);
    assertNear(Math.hypot(x - whole.x - dx, y - whole.y - dy), 0);
  }
  for (const [key, zoom] of [["+", 1.5], ["=", 2.25], ["-", 1.5], ["0", 1]]) {
    await page.keyboard.press(key);
    assertNear((await floorBox(page)).width, zoom * whole.width);
  }
  assert.deepEqual(await floorBox(page), whole);
});

test("on a phone, one finger pans, two zoom, and a tap points or chooses", async (t) => {
  const page = await open(t, file, phone);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport.width);
  const map = await mapOf(page, 20, 10);
  await page.touchscreen.tap(...map([4, 2]));
  assert.match(await page.textContent(".tip"), /^Seen by camera 1\./);
  await page.touchscreen.tap(...map([3, 9]));
  assert.match(await page.textContent(".about-chosen"), /^Camera 4/);

  const session = await page.context().newCDPSession(page);
  const swipe = async (...frames) => {
    for (const [i, fingers] of [...frames, []].entries()) {
      const type = i === 0 ? "touchStart" : i < frames.length ? "touchMove" : "touchEnd";
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    return floorBox(page);
  };
  const whole = await floorBox(page);
  const [x, y] = map([10, 5]);
  const pinched = await swipe([[x - 40, y], [x + 40, y]], [[x - 60, y], [x + 60, y]], [[x - 80, y], [x + 80, y]]);
  assertNear(pinched.width, 2 * whole.width);
  assertNear(pinched.x + pinched.width / 2, x);
  const panned = await swipe([[x, y]], [[x + 30, y + 10]], [[x + 50, y + 20]]);
  assertNear(Math.hypot(panned.x - pinched.x - 50, panned.y - pinched.y - 20), 0);
});

test("the scale bar is true at every zoom, in metres, in feet or in the file's units", async (t) => {
  const cases = [["cm", "m", 0.2], ["km", "km", 20], ["yd", "ft", 60], ["mi", "mi", 20], ["", "units?", 20]];
  for (const [unit, words, width] of cases) {
    const page = await open(t, pageOf("guard", hall, ...(unit ? ["--unit", unit] : [])));
    for (let zooms = 0; zooms < (["km", "mi"].includes(unit) ? 1 : 4); zooms++) {
      const floor = await floorBox(page);
      const [, length] = (await page.textContent(".across")).match(`^([\\d.]+) ${words}$`);
      assertNear((await page.locator(".across").boundingBox()).width, (floor.width * length) / width);
      await page.click(".zoom-in");
    }
  }
});

test("a terrain has a scale for its heights, and its ground stays in view", async (t) => {
  const page = await open(t, pageOf("guard", sample("ridge.csv"), "--terrain", "--unit", "m"));
  await settled(page);
  const heights = readFileSync(sample("ridge.csv"), "utf8").trim().split("\n").slice(1).map((row) => row.split(",")[1]);
  const ground = await page.locator(".above .world path").last().evaluate((line) =>
    line.getBBox().height * line.getScreenCTM().d);
  const [, length] = (await page.textContent(".upright")).match(/^(\d+) m$/);
  const pixelsAMetre = ground / (Math.max(...heights) - Math.min(...heights));
  assertNear((await page.locator(".upright").boundingBox()).height, length * pixelsAMetre);
  for (let zooms = 0; zooms < 6; zooms++) await page.click(".zoom-in");
  await rowOf(page, 3).click();
  await settled(page);
  const [stage, halo] = [await page.locator(".stage").boundingBox(), await page.locator(".halo").boundingBox()];
  assert.ok(halo.y > stage.y && halo.y < stage.y + stage.height && halo.x > 0 && halo.x < stage.width);
});

test("arrows point along the headings", async (t) => {
  const page = await open(t, file);
  const arrows = (await page.getAttribute(".camera .arrows", "d")).split("z").filter(Boolean);
  const headings = arrows.map((arrow) => {
    const [x, y, , , tipX, tipY] = arrow.split(/[ML,]/).filter(Boolean).map(Number);
    return (Math.round((Math.atan2(y - tipY, tipX - x) * 180) / Math.PI) + 360) % 360;
  });
  assert.deepEqual(headings, [45, 225, 135, 340, 180, 100]);
});

test("no label hides another, on the screen or in the SVG, even with four cameras on a point", async (t) => {
  const random = seeded(7);
  const rows = Array.from({ length: 25 }, () => `${(0.5 + 19 * random()).toFixed(2)},${(3 * random()).toFixed(2)}`)
    .flatMap((point) => [0, 90, 180, 270].map((heading) => `${point},${heading}`));
  const svg = saved("crowd.svg", "");
  const crowd = saved("crowd.csv", `x,y,heading\n${rows.join("\n")}\n`);
  const page = await open(t, pageOf("verify", hall, "--guards-file", crowd, "--fov", 90, "--svg", svg));
  for (let zooms = 0; zooms < 3; zooms++) {
    await page.click(".zoom-in");
    await page.locator(".stage").press("ArrowDown");
    await page.locator(".stage").press("ArrowDown");
    await settled(page);
    assert.ok(await countApart(page.locator(".symbols .label")) > 10);
  }
  assert.ok(await countApart((await open(t, svg)).locator(".label text")) > 80);
});
