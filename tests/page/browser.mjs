// Starts headless Chromium. WVGUARD_CHROMIUM names the browser, unless it is on the path.
import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

export function launchBrowser() {
  const executablePath = process.env.WVGUARD_CHROMIUM ?? (process.env.PATH ?? "").split(path.delimiter)
    .flatMap((place) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(place, name)))
    .find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on the path; WVGUARD_CHROMIUM can name it");
  return chromium.launch({ executablePath });
}

/**
 * Waits until what has been asked for is drawn.
 * @param {import("playwright-core").Page} page
 */
export function settled(page) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}
