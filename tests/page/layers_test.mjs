// The page of a floor: its layers, its point, and the options that they give.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import test from "node:test";
import { assertNear, folder, mapOf, open, pageOf, pageOfRefused, saved, settled } from "./harness.mjs";

const odd = "-it's \"$HOME\" </script>";

function box(layer, left, bottom, right, top) {
  const corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
  return ["0", "LWPOLYLINE", "8", layer, "70", "1", ...corners.flatMap(([x, y]) => ["10", x, "20", y])];
}

function drawing(name, ...boxes) {
  return saved(name, `${["0", "SECTION", "2", "ENTITIES", ...boxes.flat(), "0", "ENDSEC", "0", "EOF"].join("\n")}\n`);
}

// There are two storeys side by side, a third on a layer of its own, and a desk.
const storeys = drawing("storeys.dxf", box("WALLS", 0, 0, 10, 8), box("WALLS", 14, 0, 20, 8), box(odd, -9, 0, -4, 8),
  box("FURNITURE", 2, 2, 4, 3));
const file = pageOf("floor", storeys, "--building", "--unit", "m", "--doors", "closed");

/** Gives the page's options to a shell, as a user would, and returns the area of the floor. */
async function areaWithOptions(page, plan = storeys) {
  const line = `"$WVGUARD" floor '${plan}' --json ${await page.inputValue(".options")} 2>/dev/null`;
  return JSON.parse(execFileSync("sh", ["-c", line], { cwd: folder })).square_metres;
}

const switchOf = (page, name) => page.getByRole("checkbox", { name, exact: true });

test("the whole drawing shows, and layers can be switched and hidden", async (t) => {
  const page = await open(t, file);
  const stage = await page.locator(".stage").boundingBox();
  for (const layer of await page.locator(".layer").all()) {
    const { x, width } = await layer.boundingBox();
    assert.ok(x >= stage.x && x + width <= stage.x + stage.width);
  }
  assert.equal(await page.inputValue(".options"), "--building --unit m --doors closed");
  assert.equal(await page.locator(".layer:not(.off)").count(), 1);
  await switchOf(page, odd).check();
  assert.equal(await page.locator(".layer:not(.off)").count(), 2);
  assertNear(await areaWithOptions(page), 80 + 48 + 40);
  await switchOf(page, "WALLS").uncheck();
  assertNear(await areaWithOptions(page), 40);
  assert.equal(await page.inputValue(".keywords"), `as_building=True, layers=[${JSON.stringify(odd)}]`);

  await page.getByRole("checkbox", { name: "Draw the layers that are off" }).uncheck();
  assert.equal(await page.locator(".layer:visible").count(), 1);
  await page.getByRole("cell", { name: "FURNITURE" }).hover();
  assert.equal(await page.locator(".layer.pointed:visible").count(), 1);
  await switchOf(page, odd).uncheck();
  assert.equal(await page.textContent(".advice"), "Switch on at least one layer.");
  await page.getByRole("button", { name: "Start again" }).click();
  assertNear(await areaWithOptions(page), 80 + 48);
});

test("a click picks the storey to take, and the options can be copied", async (t) => {
  const page = await open(t, file, { permissions: ["clipboard-read", "clipboard-write"] });
  const map = await mapOf(page, 20, 8);
  await page.mouse.click(...map([17, 3]));
  await settled(page);
  const [, x, y] = (await page.inputValue(".options")).match(/--inside ([\d.]+),([\d.]+)$/);
  assertNear(Math.hypot(x - 17, y - 3), 0, 0.1);
  assertNear(await areaWithOptions(page), 48);
  assert.equal(await page.locator(".picked").count(), 1);

  await switchOf(page, odd).check();
  await page.mouse.click(...map([-6, 3]));
  assertNear(await areaWithOptions(page), 40);
  for (const [i, field] of [".options", ".keywords"].entries()) {
    await page.getByRole("button", { name: "Copy" }).nth(i).click();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), await page.inputValue(field));
  }
  await page.getByRole("button", { name: "Remove the point" }).click();
  assert.doesNotMatch(await page.inputValue(".options"), /--inside/);
});

test("a drawing that gives no floor still has a page to choose on", async (t) => {
  const stub = ["0", "LINE", "8", "WALLS", "10", 0, "20", 0, "11", 1, "21", 0];
  const plan = drawing("open.dxf", stub, box("7", 0, 2, 10, 8));
  const page = await open(t, pageOfRefused("floor", plan, "--building", "--unit", "m"));
  assert.equal(await page.textContent(".status"), "No answer");
  const [stage, layer] = [await page.locator(".stage").boundingBox(), await page.locator(".layer.off").boundingBox()];
  assert.ok(layer.y >= stage.y && layer.x + layer.width <= stage.x + stage.width);
  await switchOf(page, "7").check();
  assertNear(await areaWithOptions(page, plan), 60);
});

test("a point beside the floor is told of, and the run that it spoils still has a page", async (t) => {
  const page = await open(t, file);
  await page.mouse.click(...(await mapOf(page, 20, 8))([12, 4]));
  assert.match(await page.textContent(".advice"), /^The point is off the floor/);
  const failed = await open(t, pageOfRefused("floor", storeys, "--building", "--unit", "m", "--inside", "12,4"));
  assert.match(await failed.textContent(".headline"), /lies in no building/);
  assert.equal(await failed.inputValue(".options"), "--building --unit m --inside 12,4");
});

test("every option for reading a floor is among those to copy", async (t) => {
  const table = saved("table.csv", "a,b\n0,0\n9,0\n9,9\n");
  const runs = [
    [storeys, "--building --unit 0.5m --gap 2m --doors closed --wall-thickness 0.1 --largest-part --repair"
    + ` --obstacles ${table} --layer WALLS --inside 3,3`],
    [table, "--floor --strict --columns a --columns b --coordinates planar --rings one"
    + " --decimal-mark point --encoding latin1"],
    [saved("map.pgm", "P2 2 2 255 255 255 255 255"), "--floor --unit m --least-area 2"],
  ];
  for (const [plan, options] of runs) {
    const page = await open(t, pageOf("floor", plan, ...options.split(" ")));
    assert.equal(await page.inputValue(".options"), options);
  }
  const tried = `${runs.join(" ")} --help --json --svg --html --geojson --polygon`.match(/--[a-z-]+/g);
  const help = execFileSync(process.env.WVGUARD, ["floor", "--help"], { encoding: "utf8" });
  assert.deepEqual(help.match(/--[a-z-]+/g).filter((flag) => !tried.includes(flag)), []);
});
