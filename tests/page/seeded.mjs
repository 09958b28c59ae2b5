// Random numbers for the tests and benchmarks of the page.

/**
 * Returns a function that gives the same numbers from 0 to 1 in every run.
 * @param {number} seed
 */
export function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}
