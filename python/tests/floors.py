"""Floors that several tests use."""
import random

SQUARE = [(0, 0), (10, 0), (10, 10), (0, 10)]
PILLAR = [(4, 4), (6, 4), (6, 6), (4, 6)]
COMB = [(0, 0), (9, 0), (9, 6), (7, 1), (5, 6), (3, 1), (0, 6)]


def hall(count, seed=None):
    """Returns the rings of a hall with count by count pillars. With a seed, their corners are decimals at random."""
    dice = random.Random(seed)

    def corner(x, y):
        return (x, y) if seed is None else (round(x + dice.uniform(0, 0.9), 3), round(y + dice.uniform(0, 0.9), 3))

    side = 5 * count + 3
    return [[(0, 0), (side, 0), (side, side), (0, side)]] + [
        [corner(x, y), corner(x + 2, y), corner(x + 2, y + 2), corner(x, y + 2)]
        for x in range(3, side - 2, 5) for y in range(3, side - 2, 5)]
