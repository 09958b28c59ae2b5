// Choosing cameras, pointing at spots and switching cameras off, against plain trigonometry.
import assert from "node:assert/strict";
import test from "node:test";
import { hall, hallPage, isClear, placesOf, seersOf } from "./hall.mjs";
import { arePainted, assertNear, floorBox, mapOf, open, pageOf, rowOf, sample, saved, seeded } from "./harness.mjs";

const random = seeded(1);
const spots = Array.from({ length: 600 }, () => [0.3 + 19.4 * random(), 0.3 + 9.4 * random()]).filter(isClear);
/** These are the centres of squares of 10 cm, all over the floor. */
const cells = Array.from({ length: 20000 }, (_, i) => [0.05 + (i % 200) / 10, 0.05 + Math.floor(i / 200) / 10])
  .filter(([x, y]) => Math.max(Math.abs(x - 10), Math.abs(y - 5)) > 1);
const onWalls = Array.from({ length: 80 }, (_, i) => [0.3 + 19.4 * random(), i % 2 === 0 ? 1e-6 : 10 - 1e-6])
  .filter(([x, y]) => [-0.3, 0.3].every((dx) => String(seersOf([x + dx, y])) === String(seersOf([x, y]))));

async function namedAt(page, pixel) {
  await page.mouse.move(...pixel);
  return ((await page.textContent(".tip")).split(".")[0].match(/\d+/g) ?? []).map(Number);
}

function goesDark(point, off, times = 1) {
  const seers = seersOf(point);
  return placesOf(seers) >= times && placesOf(seers.filter((number) => !off.includes(number))) < times;
}

test("pointing at a spot names the cameras that see it", async (t) => {
  const page = await open(t, hallPage());
  const map = await mapOf(page, 20, 10);
  for (const spot of spots.slice(0, 40)) assert.deepEqual(await namedAt(page, map(spot)), seersOf(spot), `${spot}`);
  await page.mouse.move(...map([10, 5]));
  assert.equal(await page.textContent(".tip"), "");
  await page.locator(".stage").press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Enter");
  assert.match(await page.textContent(".tip"), /^Seen by cameras 1 and 4\./);
});

test("a camera that is chosen in either place shows alone, with what only it sees", async (t) => {
  const page = await open(t, hallPage());
  const map = await mapOf(page, 20, 10);
  const viewCount = () => page.locator(".views > g").first().evaluate((group) => group.innerHTML.split("z").length - 1);
  assert.equal(await viewCount(), 6);
  await page.mouse.click(...map([3, 9]));
  assert.equal(await page.textContent("tr.chosen th"), "4");
  await rowOf(page, 1).getByRole("button").click();
  assert.equal(await viewCount(), 1);
  assert.deepEqual(await arePainted(page, spots.map(map)), spots.map((spot) => goesDark(spot, [1])));
  const [, area] = (await page.textContent(".about-chosen")).match(/^Camera 1: only it sees ([\d.]+) m²/);
  assertNear(Number(area), cells.filter((cell) => goesDark(cell, [1])).length / 100, 0.1);

  for (const giveUp of [() => page.keyboard.press("Escape"), () => page.click(".unchoose")]) {
    await giveUp();
    assert.equal(await viewCount(), 6);
    await page.locator(".symbols .label", { hasText: "6" }).click({ force: true });
    assert.equal(await page.textContent("tr.chosen th"), "6");
  }
});

for (const times of [1, 2]) {
  test(`cameras that are switched off show what goes dark, if ${times} must see it`, async (t) => {
    const page = await open(t, hallPage("--times", times));
    const pixels = spots.map(await mapOf(page, 20, 10));
    const off = [];
    for (const number of [5, 1, 4, 6]) {
      await rowOf(page, number).getByRole("checkbox").uncheck();
      off.push(number);
      assert.deepEqual(await arePainted(page, pixels), spots.map((spot) => goesDark(spot, off, times)), `${off}`);
    }
    const words = await page.textContent(".about-off");
    const [, least] = words.match(/^Dark without cameras 1, 4, 5 and 6: .* at least ([\d.]+)%/);
    const alone = off.map((number) => cells.filter((cell) => goesDark(cell, [number], times)).length)
      .map((count) => (100 * count) / cells.length);
    assertNear(Number(least), times === 1 ? alone.reduce((sum, share) => sum + share) : Math.max(...alone), 0.2);
    await page.getByRole("button", { name: "Switch all on" }).click();
    assert.ok(!(await arePainted(page, pixels)).includes(true));
    assert.equal(await page.locator(".schedule input:checked").count(), 6);
  });
}

test("the chosen camera has its own switch", async (t) => {
  const page = await open(t, hallPage());
  await rowOf(page, 3).click();
  await page.getByRole("button", { name: "Switch off" }).click();
  assert.equal(await rowOf(page, 3).getByRole("checkbox").isChecked(), false);
  await page.mouse.move(...(await mapOf(page, 20, 10))([17, 1]));
  assert.match(await page.textContent(".tip"), /Switched off: camera 3\./);
  await page.getByRole("button", { name: "Switch on", exact: true }).click();
  assert.equal(await page.textContent(".about-off"), "");
});

test("walls tell who sees them, and go dark too", async (t) => {
  const page = await open(t, hallPage("--boundary-only"));
  const map = await mapOf(page, 20, 10);
  for (const spot of onWalls.filter(([x]) => x > 5 && x < 18).slice(0, 20)) {
    assert.deepEqual(await namedAt(page, map(spot)), seersOf(spot), `${spot}`);
  }
  for (const number of [2, 4]) await rowOf(page, number).getByRole("checkbox").uncheck();
  assert.deepEqual(await arePainted(page, onWalls.map(map)), onWalls.map((spot) => goesDark(spot, [2, 4])));
  assert.ok(!(await arePainted(page, spots.map(map))).includes(true));
});

test("only targets go dark, whether they are areas or points", async (t) => {
  const points = spots.filter(([x]) => x > 12).slice(0, 6);
  const shapes = `POLYGON ((0 0, 8 0, 8 10, 0 10, 0 0)), MULTIPOINT (${points.map(([x, y]) => `${x} ${y}`)})`;
  const page = await open(t, hallPage("--targets", saved("targets.wkt", `GEOMETRYCOLLECTION (${shapes})`)));
  const map = await mapOf(page, 20, 10);
  assert.deepEqual(await namedAt(page, map(points[0])), seersOf(points[0]));
  const off = [1, 2, 3, 4];
  for (const number of off) await rowOf(page, number).getByRole("checkbox").uncheck();
  const tried = [...spots.filter(([x]) => x < 11.5 && Math.abs(x - 8) > 0.1), ...points];
  const expected = tried.map((spot) => (spot[0] < 8 || points.includes(spot)) && goesDark(spot, off));
  assert.deepEqual(await arePainted(page, tried.map(map)), expected);
});

test("a spot tells the detail that each camera gives it, and what it needs", async (t) => {
  // With 1,571 pixels across 90 degrees, there are 1,000 pixels a metre at a distance of 1 m.
  const models = saved("models.csv", "model,price,fov,pixels\nsharp,100,90,1571\n");
  const given = saved("sharp.csv", "x,y,heading,model\n0,0,45,sharp\n");
  const page = await open(t, pageOf("verify", hall, "--unit", "m", "--models", models, "--guards-file", given,
    "--density", "observe"));
  const map = await mapOf(page, 20, 10);
  const expected = [[3.5, "1 (250+ px/m)"], [7, "1 (125+ px/m)"], [15, "1 (62.5+ px/m)"], [17, "in enough detail"]];
  for (const [x, words] of expected) {
    await page.mouse.move(...map([x, 1]));
    assert.ok((await page.textContent(".tip")).endsWith(`${words}. It needs 62.5 px/m.`), words);
  }
});

test("targets of several kinds are named, and a point tells the detail that it needs", async (t) => {
  const models = saved("models.csv", "model,price,fov,pixels\nsharp,100,90,1571\n");
  const given = saved("sharp.csv", "x,y,heading,model\n0,0,45,sharp\n");
  const shapes = ["POLYGON ((1 4, 3 4, 3 6, 1 6, 1 4))", "POINT (3 2)", "POINT (8 1)"];
  const targets = saved("mixed.csv", `density,wkt\n${shapes.map((wkt, i) => `${i ? 250 : 25},"${wkt}"\n`).join("")}`);
  const page = await open(t, pageOf("verify", hall, "--unit", "m", "--models", models, "--guards-file", given,
    "--targets", targets));
  assert.equal(await page.textContent(".headline"),
    "1 camera sees all of the target areas, but not all of the other targets.");
  await rowOf(page, 1).click();
  assert.equal(await page.textContent(".about-chosen"), "Camera 1: only it sees 4 m² (100% of the areas), 1 point.");
  const map = await mapOf(page, 20, 10);
  await page.mouse.move(...map([3, 2]));
  assert.equal(await page.textContent(".tip"), "Seen by camera 1 (250+ px/m). It needs 250 px/m.");
  await page.mouse.move(...map([8, 1]));
  assert.equal(await page.textContent(".tip"), "No camera sees this spot in enough detail. It needs 250 px/m.");
});

test("on a terrain, the ground below the pointer is meant", async (t) => {
  const ridge = saved("ridge.csv", "distance,height\n0,10\n100,0\n200,40\n300,0\n400,10\n");
  const page = await open(t, pageOf("verify", ridge, "--terrain", "--at", "0,4,1"));
  const { x, y, width } = await floorBox(page);
  assert.deepEqual(await namedAt(page, [x + 0.4 * width, y - 60]), [1, 3]);
  assert.deepEqual(await namedAt(page, [x + 0.6 * width, y - 60]), [2]);
  await rowOf(page, 2).getByRole("checkbox").uncheck();
  assert.equal(await page.textContent(".about-off"), "Dark without mast 2: 50% of the ground.");
});

test("existing cameras can be switched off, and forbidden parts are hatched", async (t) => {
  const page = await open(t, pageOf("guard", sample("shop.dxf"), "--building", "--fov", 90, "--range", "15m",
    "--existing", sample("shop-cameras.csv"), "--forbid", sample("shop-glass.wkt")));
  assert.match(await page.textContent(".headline"), /^\d new cameras and 2 existing ones see all of the floor\.$/);
  await rowOf(page, "E2").getByRole("checkbox").uncheck();
  assert.match(await page.textContent(".about-off"), /^Dark without camera E2: /);
  assert.match(await page.textContent(".legend"), /no camera may stand here/);
  const hatch = await page.getAttribute(".stage pattern", "id");
  assert.equal(await page.locator(`.stage [fill="url(#${hatch})"] path`).count(), 1);
});
