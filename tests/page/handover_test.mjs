// What a client gets: the words and tables, the page without a script and in print, and large plans.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import test from "node:test";
import { cameras, hall, hallPage } from "./hall.mjs";
import {
  assertNear, countApart, floorBox, open, pageOf, pageOfRefused, rowOf, sample, saved, seeded, settled,
} from "./harness.mjs";

const shop = pageOf("guard", sample("shop.dxf"), "--building", "--models", sample("catalogue.csv"), "--density",
  "observe", "--forbid", sample("shop-glass.wkt"));

function yardPage(count, ...more) {
  const random = seeded(3);
  const side = Math.ceil(Math.sqrt(count));
  const rows = Array.from({ length: count }, (_, i) =>
    [10 * (i % side), 10 * Math.floor(i / side)].map((low) => (low + 9 * random()).toFixed(2)).concat(i % 360));
  const yard = saved("yard.csv", `x,y\n0,0\n${10 * side},0\n${10 * side},${10 * side}\n0,${10 * side}\n`);
  const given = saved("yard-cameras.csv", `x,y,heading\n${rows.join("\n")}\n`);
  return pageOf("verify", yard, "--unit", "m", "--guards-file", given, ...more);
}

test("without JavaScript there are a picture, a bill that adds up and a schedule, and no dead control", async (t) => {
  const page = await open(t, shop, { javaScriptEnabled: false });
  assert.ok((await page.locator(".overview > svg").boundingBox()).height > 400);
  assert.equal(await page.locator(":is(button, input, select, textarea):visible").count(), 0);
  const column = async (n) =>
    (await page.locator(`.bill tr:not(.total) td:nth-child(${n})`).allTextContents()).map(Number);
  const [counts, prices] = [await column(2), await column(5)];
  const total = counts.reduce((sum, count, i) => sum + count * prices[i], 0);
  assert.equal(await page.textContent(".total td:last-child"), String(total));
  assert.ok((await page.textContent(".verdict")).includes(`The bill comes to ${total}.`));
  const count = counts.reduce((sum, more) => sum + more);
  assert.equal(await page.locator(".schedule tbody tr").count(), count);
  assert.equal(await countApart(page.locator(".overview .label text")), count);
  await page.getByText("Notes on the input").click();
  assert.ok(await page.getByText("Skipped a text.").isVisible());
  assert.ok(!readFileSync(shop, "utf8").includes(sample("")), "a folder's name is on the page");
});

async function columnOf(page, table, title) {
  const position = (await page.locator(`.${table} thead th`).allTextContents()).indexOf(title);
  assert.ok(position >= 0, `there is no column ${title}`);
  return page.locator(`.${table} tbody tr:not(.total) > :nth-child(${position + 1})`).allTextContents();
}

test("the schedule has each camera's place and heading, and on the globe its bearing", async (t) => {
  const page = await open(t, hallPage());
  for (const [i, title] of ["x (m)", "y (m)", "Heading"].entries()) {
    assert.deepEqual((await columnOf(page, "schedule", title)).map(parseFloat), cameras.map((camera) => camera[i]));
  }
  const field = saved("field.wkt", "SRID=4326;POLYGON ((8 60, 8.002 60, 8.002 60.001, 8 60.001, 8 60))");
  const globe = await open(t, pageOf("verify", field, "--point", "8.0005,60.0002", "--heading", 120, "--fov", 60));
  for (const [title, cell] of [["Bearing", "330°"], ["Longitude", "8.0005"], ["Latitude", "60.0002"]]) {
    assert.deepEqual(await columnOf(globe, "schedule", title), [cell]);
  }
});

test("the bill gives the range at the density that is needed, with the largest sum first", async (t) => {
  const models = saved("two.csv", "model,price,fov,pixels\nA,10,90,1920\nB,30,45,1920\n");
  const given = saved("mixed.csv", "x,y,heading,model\n0,0,45,A\n20,0,135,A\n20,10,225,B\n");
  const words = ["--unit", "m", "--models", models, "--guards-file", given, "--density", "recognise"];
  const page = await open(t, pageOf("verify", hall, ...words));
  assert.deepEqual(await columnOf(page, "bill", "Sum"), ["30", "20"]);
  const ranges = await columnOf(page, "bill", "Range at 125 px/m");
  [Math.PI / 4, Math.PI / 2].forEach((angle, i) => assertNear(parseFloat(ranges[i]), 1920 / angle / 125, 0.01));
});

test("long cells wrap, and the words below the plan are not cut off", async (t) => {
  const models = saved("long.csv", "model,price,fov,range\nOutdoor dome camera 9 mm with heater and mount,5,120,13\n");
  const rows = cameras.map((camera) => `${camera},Outdoor dome camera 9 mm with heater and mount\n`).join("");
  const shapes = "POLYGON ((0 0, 20 0, 20 9, 0 9, 0 0)), LINESTRING (1 1, 19 1, 19 9), MULTIPOINT (2 1, 18 9)";
  const page = await open(t, pageOf("verify", hall, "--unit", "m", "--models", models,
    "--guards-file", saved("long-given.csv", `x,y,heading,model\n${rows}`), "--times", 2,
    "--targets", saved("all-kinds.wkt", `GEOMETRYCOLLECTION (${shapes})`)));
  for (const number of [1, 3, 5]) await rowOf(page, number).getByRole("checkbox").uncheck();
  await rowOf(page, 5).getByRole("button").click();
  const overflowOf = (selector, side) =>
    page.locator(selector).evaluate((element, of) => element[`scroll${of}`] - element[`client${of}`], side);
  assert.equal(await overflowOf("html", "Width"), 0);
  assert.equal(await overflowOf(".readout [role=\"status\"]", "Height"), 0);
});

test("a plan in feet is told in feet", async (t) => {
  const page = await open(t, pageOf("verify", hall, "--unit", "yd", "--at", 0, "--range", 2));
  assert.match(await page.textContent(".verdict"), /The floor has 1764 ft²\./);
  assert.deepEqual(await columnOf(page, "bill", "Range"), ["6 ft"]);
  assert.deepEqual(await columnOf(page, "schedule", "Only it sees"), ["28.3 ft² (1.6%)"]);
  assert.match(await page.textContent(".overview"), /\b10 ft\b/);
});

test("the verdict says what is not met", async (t) => {
  const forbidden = saved("corner.wkt", "POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))");
  const page = await open(t, hallPage("--times", 3, "--forbid", forbidden, "--max-guards", 5));
  assert.equal(await page.textContent(".status"), "The requirements are not met");
  assert.match(await page.textContent(".headline"), /^6 cameras see [\d.]+% of the floor 3 times\.$/);
  assert.match(await page.textContent(".verdict ul"), /the limit is 5\.\s+Camera 1 stands where that is not allowed\./);
  assert.match(await page.textContent(".legend"), /not seen/);
  assert.match(await rowOf(page, 1).textContent(), /not allowed/);

  const given = saved("dear.csv", "x,y,heading,model\n0,0,45,Robin 4MP\n20,0,135,\n");
  const dear = pageOf("verify", hall, "--unit", "m", "--models", sample("catalogue.csv"), "--guards-file", given,
    "--range", 5, "--budget", 100);
  assert.match(readFileSync(dear, "utf8"), /more than the budget of 100\.[^]*The budget cannot be checked/);
});

test("the verdict says where cameras were allowed, and whether the search was stopped", () => {
  const verdictOf = (...words) => readFileSync(pageOf("guard", ...words), "utf8").match(/<header[^]*?<\/header>/)[0];
  const corner = saved("corner.wkt", "POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))");
  const sites = saved("sites.csv", "x,y\n1,2\n19,8\n");
  const runs = [
    ["only on the corners.", "--max-guards", 1],
    ["only on the walls, and not in the hatched parts.", "--guards", "boundary", "--forbid", corner],
    ["anywhere on the floor.", "--guards", "point", "--range", 30],
    ["only on the given sites.", "--sites", sites],
  ];
  for (const [places, ...words] of runs) {
    const verdict = verdictOf(hall, ...words);
    assert.ok(verdict.includes(`s ${places}`) && !verdict.includes("stopped"), verdict);
  }
  assert.match(verdictOf(sample("museum.geojson"), "--time-limit", 0), /The search was stopped early/);
  const two = saved("two.wkt", "MULTIPOLYGON (((0 0, 4 0, 0 4, 0 0)), ((9 0, 13 0, 9 4, 9 0)))");
  const shared = pageOf("guard", two, "--unit", "m", "--models", sample("catalogue.csv"), "--budget", 500);
  assert.match(readFileSync(shared, "utf8"), /Each polygon may cost the whole --budget/);
});

test("a speck that is not seen gets a ring, and is not rounded away", async (t) => {
  const room = saved("room.wkt", "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))");
  const page = await open(t, pageOf("verify", room, "--at", 0, "--range", 14.1421));
  assert.equal(await page.textContent(".headline"), "1 camera sees 99.999% of the floor.");
  const [ring, floor] = [await page.locator(".dots path").boundingBox(), await floorBox(page)];
  assertNear(Math.hypot(ring.x + ring.width / 2 - floor.x - floor.width, ring.y + ring.height / 2 - floor.y), 0);
});

test("a long corridor keeps its scale in print, so that its arrows are true", async (t) => {
  const corridor = saved("corridor.wkt", "POLYGON ((0 0, 150 0, 150 3, 0 3, 0 0))");
  const file = pageOf("verify", corridor, "--point", "20,1", "--heading", 30, "--fov", 60);
  const page = await open(t, file, { javaScriptEnabled: false });
  const arrow = await page.locator(".overview path:has(+ circle)").first().getAttribute("d");
  const [, , barbX, barbY, tipX, tipY] = arrow.match(/-?[\d.]+/g).map(Number);
  assertNear((Math.atan2(-barbY - tipY, barbX + tipX) * 180) / Math.PI, 30);
});

test("a tunnel that runs north is printed in columns, at one scale and with all its numbers", async (t) => {
  const tunnel = saved("tunnel.wkt", "POLYGON ((0 0, 5 0, 5 600, 0 600, 0 0))");
  const rows = Array.from({ length: 40 }, (_, i) => `2,${7 + 15 * i},90\n`).join("");
  const given = saved("tunnel.csv", `x,y,heading\n${rows}`);
  const file = pageOf("verify", tunnel, "--unit", "m", "--guards-file", given, "--fov", 90, "--range", 16);
  const page = await open(t, file, { javaScriptEnabled: false });
  const words = await page.textContent(".overview");
  assert.match(words, /Top to bottom in 8 strips/);
  assert.equal(await countApart(page.locator(".overview .label text")), 40);
  assert.equal(await page.locator(".sheet").count(), 0);
  const dots = page.locator(".overview path + circle");
  const bar = await page.locator(".overview g:has(+ g > text:text-is('10 m')) path").getAttribute("d");
  const pixelsAMetre = Number(bar.match(/l0 8 ([\d.]+)/)[1]) / 10;
  assertNear((await dots.nth(0).getAttribute("cy")) - (await dots.nth(1).getAttribute("cy")), 15 * pixelsAMetre);
});

test("the number of a camera is never nearer to the one that faces it, unless a line leads there", async (t) => {
  const room = saved("wide.wkt", "POLYGON ((0 0, 100 0, 100 50, 0 50, 0 0))");
  const file = pageOf("verify", room, "--point", "50,25", "--point", "50,28.2", "--heading", "125,305", "--fov", 90);
  const live = await open(t, file);
  assert.equal((await live.getAttribute(".leaders", "d")).split("L").length - 1, 2);
  const still = await open(t, file, { javaScriptEnabled: false });
  assert.equal(await still.locator(".overview [stroke-width=\"0.8\"] path").count(), 2);
});

test("a small plan prints whole on two pages at most, whatever was done on the screen", async (t) => {
  const page = await open(t, shop);
  await page.click(".zoom-in");
  await rowOf(page, 1).getByRole("checkbox").uncheck();
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator(":is(.viewer, input):visible").count(), 0);
  assert.ok(await page.locator(".overview").isVisible());
  assert.ok(await page.locator(".overview").isVisible());
  assert.equal(await page.locator(".overview .label text").count(), await page.locator(".schedule tbody tr").count());
  const cell = page.locator(".schedule tr.off td").first();
  assert.equal(await cell.evaluate((element) => getComputedStyle(element).textDecorationLine), "none");
  for (const paper of [{ format: "A4" }, { format: "A4", landscape: true }, { format: "A3", landscape: true }]) {
    const pages = (await page.pdf(paper)).toString("latin1").match(/\/Type \/Page\b/g);
    assert.ok(pages.length <= 2, `${pages.length} pages`);
  }
});

test("3,000 cameras take under 5 MB, and each can be found on the screen and on a sheet", async (t) => {
  const file = yardPage(3000, "--range", 7);
  assert.ok(statSync(file).size < 5e6);
  const page = await open(t, file);
  await page.getByLabel("Numbers").selectOption("2751 to 3000");
  await rowOf(page, 2999).click();
  await settled(page);
  assert.equal(await page.locator(".symbols .label").first().textContent(), "2999");
  assert.ok(await countApart(page.locator(".symbols .label")) > 10);
  await page.getByLabel("Numbers").selectOption("1 to 250");
  await page.locator(".symbols .label", { hasText: "2998" }).click({ force: true });
  assert.ok(await rowOf(page, 2998).isVisible());

  await page.emulateMedia({ media: "print" });
  const lost = await page.evaluate(() => {
    const sheets = [...document.querySelectorAll(".sheet")]
      .map((sheet) => new Set([...sheet.querySelectorAll(".label text")].map((label) => label.textContent)));
    return [...document.querySelectorAll(".schedule tbody tr")]
      .filter((row) => !row.offsetHeight || !sheets[row.lastElementChild.innerText - 1].has(row.cells[0].innerText));
  });
  assert.equal(lost.length, 0);
});

test("names from files stay text, and a file's plans are shown one at a time", async (t) => {
  const names = ["</script><img src=x onerror=alert(1)>", "{{&css}} \"a\" &amp; <!--"];
  const features = names.map((name, i) => ({
    type: "Feature",
    properties: { name },
    geometry: { type: "Polygon", coordinates: [[[200, 0], [210 + i, 0], [210, 500], [200, 0]]] },
  }));
  const plans = saved("<b>plans.geojson", JSON.stringify({ type: "FeatureCollection", features }));
  const models = saved("odd.csv", `model,price,fov,range\n${names[0]},5,360,900\n`);
  const page = await open(t, pageOf("guard", plans, "--models", models));
  assert.equal(await page.title(), "<b>plans.geojson");
  for (const [index, name] of names.entries()) {
    await page.locator(".chooser select").selectOption({ index });
    assert.equal(await page.locator("h1:visible").textContent(), `<b>plans.geojson: ${name}`);
    assert.equal(await page.locator(".shown .bill td").first().textContent(), names[0]);
    assert.equal(await page.locator(".stage:visible").count(), 1);
  }
  assert.equal(await page.locator("img, b").count(), 0);
});

test("warnings are linked from the verdict", async (t) => {
  const page = await open(t, pageOf("guard", sample("shop.dxf"), "--floor", "--time-limit", 0.1));
  await page.getByRole("link", { name: /warning/ }).click();
  assert.match(await page.textContent(".warnings:target"), /--building/);
});

test("the same note on two files is listed for each", async (t) => {
  const corner = { type: "Polygon", coordinates: [[[0, 0], [2, 0], [0, 2], [0, 0]]] };
  const features = [corner, null].map((geometry) => ({ type: "Feature", geometry }));
  const [targets, glass] = ["targets.geojson", "glass.geojson"]
    .map((name) => saved(name, JSON.stringify({ type: "FeatureCollection", features })));
  const page = await open(t, pageOf("guard", hall, "--targets", targets, "--forbid", glass));
  assert.match(await page.textContent(".notes"), /In glass\.geojson, line 1: skipped[^]*In targets\.geojson, line 1/);
});

test("odd plans open without an error", async (t) => {
  const nobody = saved("nobody.csv", "x,y\n");
  const huge = saved("huge.wkt", "POLYGON ((0 0, 4e400 0, 0 3e400, 0 0))");
  const tiny = saved("tiny.wkt", "POLYGON ((1 1, 1.000000000000000000001 1, 1 1.000000000000000000001, 1 1))");
  const flat = saved("flat.csv", "distance,height\n0,5\n100,5\n");
  const bow = saved("bow.wkt", "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))");
  const plans = [
    ["0 cameras see 0%", "verify", hall, "--guards-file", nobody, "--range", 3],
    ["crosses itself", "guard", bow],
    ["too many digits", "guard", huge],
    ["too many digits", "guard", tiny],
    ["Each mast is 2 units high", "guard", flat, "--terrain", "--mast-height", 2, "--range", 30],
    ["the most that was found within the limit", "guard", sample("museum.geojson"), "--fov", 90, "--max-guards", 1],
  ];
  for (const [verdict, ...words] of plans) {
    const page = await open(t, (words.includes(bow) ? pageOfRefused : pageOf)(...words));
    await page.locator(".stage").click();
    await page.click(".zoom-in");
    await settled(page);
    assert.ok(await page.locator(".stage .world path").count() > 0, verdict);
    assert.ok((await page.textContent(".verdict")).includes(verdict), verdict);
  }
});
