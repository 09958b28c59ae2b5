// A hall of 20 by 10 m with a pillar, its cameras, and what they see by plain trigonometry.
import { pageOf, saved } from "./harness.mjs";

const pillar = [[9, 11], [4, 6]];
const range = 13;
const field = 120;

/** Each has x, y and a heading. The last two share a point. */
export const cameras = [[0, 0, 45], [20, 10, 225], [20, 0, 135], [3, 9, 340], [14, 5, 180], [14, 5, 100]];

export const hall = saved("hall.wkt", "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0), (9 4, 11 4, 11 6, 9 6, 9 4))");

export function hallPage(...more) {
  const file = saved("cameras.csv", `x,y,heading\n${cameras.join("\n")}\n`);
  return pageOf("verify", hall, "--unit", "m", "--guards-file", file, "--range", range, "--fov", field, ...more);
}

function sees(camera, point) {
  const step = [point[0] - camera[0], point[1] - camera[1]];
  const turn = Math.atan2(step[1], step[0]) - (camera[2] * Math.PI) / 180;
  const shares = pillar.map((sides, i) => sides.map((side) => (side - camera[i]) / step[i]).sort((a, b) => a - b));
  const isBlocked = Math.max(0, shares[0][0], shares[1][0]) < Math.min(1, shares[0][1], shares[1][1]);
  return Math.hypot(...step) <= range && Math.cos(turn) >= Math.cos((field * Math.PI) / 360) && !isBlocked;
}

/** Returns the numbers of the cameras that see a point. */
export function seersOf(point) {
  return cameras.flatMap((camera, i) => (sees(camera, point) ? [i + 1] : []));
}

/** Returns how many points these cameras stand on. */
export function placesOf(numbers) {
  return new Set(numbers.map((number) => String(cameras[number - 1].slice(0, 2)))).size;
}

/** Returns whether a point is away from the pillar, from the cameras' symbols and from the rims of their views. */
export function isClear([x, y]) {
  const around = [[-1, -1], [-1, 1], [1, -1], [1, 1]].map(([dx, dy]) => [x + 0.12 * dx, y + 0.12 * dy]);
  return Math.max(Math.abs(x - 10), Math.abs(y - 5)) > 1.3
    && cameras.every((camera) => Math.hypot(camera[0] - x, camera[1] - y) > 1.6)
    && around.every((point) => String(seersOf(point)) === String(seersOf([x, y])));
}
