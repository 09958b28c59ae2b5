// Takes the manual's picture of a page, with one camera switched off and the mouse on a spot.
// usage: node figure.mjs PAGE.html PICTURE.png
import { pathToFileURL } from "node:url";
import { launchBrowser, settled } from "./browser.mjs";

const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1280, height: 750 } });
await page.goto(pathToFileURL(process.argv[2]).href);
await page.getByRole("checkbox", { name: "Camera 4 is on" }).uncheck();
await page.mouse.move(470, 385);
await settled(page);
await page.screenshot({ path: process.argv[3] });
await browser.close();
