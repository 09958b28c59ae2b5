"""Pictures and robots' maps as floors."""
import json
import struct
import unittest
import zlib

from harness import CommandCase, ask, run

WHITE, UNKNOWN, BLACK = 254, 205, 0


def two_rooms(floor=WHITE, wall=BLACK, unknown=UNKNOWN):
    """Returns 50 by 30 pixels: a room of 20 by 28 on the left, one of 20 by 14 at the top right, and a speck."""
    def shade(x, y):
        is_floor = (1 <= x <= 20 and 1 <= y <= 28) or (23 <= x <= 42 and 1 <= y <= 14) or (x, y) == (46, 26)
        return floor if is_floor else unknown if x > 43 else wall
    return [[shade(x, y) for x in range(50)] for y in range(30)]


def pgm(rows, white=255):
    samples = b"".join(value.to_bytes(1 if white < 256 else 2, "big") for row in rows for value in row)
    return f"P5\n# CREATOR: a test\n{len(rows[0])} {len(rows)}\n{white}\n".encode() + samples


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(rows, colour_type=0, extra=b"", size=None):
    """Each pixel is a number, or the bytes of its channels."""
    lines = b"".join(b"\0" + b"".join(bytes([p]) if isinstance(p, int) else p for p in row) for row in rows)
    header = struct.pack(">IIBBBBB", *(size or (len(rows[0]), len(rows))), 8, colour_type, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + extra + chunk(b"IDAT", zlib.compress(lines))
            + chunk(b"IEND", b""))


class PicturesTest(CommandCase):
    def floor_of(self, name, content, *words):
        found = ask("floor", self.saved(name, content), *words)
        return found["parts"], found["square_metres"]

    def ros_map(self, rows=None, **keys):
        self.saved("map.pgm", pgm(rows or two_rooms()))
        keys = {"image": "map.pgm", "resolution": 0.1, "origin": "[-10, 5, 0]", "negate": 0, "occupied_thresh": 0.65,
                "free_thresh": 0.196} | keys
        return self.saved("map.yaml", "".join(f"{key}: {value}\n" for key, value in keys.items()))

    def test_every_encoding_gives_the_same_floor(self):
        plain = "P2 50 30 255 " + " ".join(str(value) for row in two_rooms() for value in row)
        for name, content in {
            "binary.pgm": pgm(two_rooms()), "plain.pgm": plain, "deep.pgm": pgm(two_rooms(65535, 0, 52000), 65535),
            "grey.png": png(two_rooms()),
            "colour.png": png(two_rooms(b"\xff\xff\xf0", b"\x80\0\0", b"\xcd\xcd\xcd"), 2),
            "clear.png": png(two_rooms(b"\xff\xff", b"\0\xff", b"\xff\0"), 4),
            "palette.png": png(two_rooms(1, 2, 0), 3, chunk(b"PLTE", b"\xff" * 6 + b"\0" * 3) + chunk(b"tRNS", b"\0")),
        }.items():
            with self.subTest(name):
                self.assertEqual(self.floor_of(name, content, "--unit", "10cm"), (2, 8.4))

    def test_specks_are_told_of_and_can_be_kept(self):
        picture = self.saved("rooms.png", png(two_rooms()))
        done = run("floor", picture, "--unit", "0.1m")
        self.assertIn("left out 1 speck of floor, with 0.01 m² in all; the largest is at (46.5, 3.5)", done.stderr)
        self.assertIn("left out: 1 speck", done.stdout)
        self.assertEqual(ask("floor", picture, "--unit", "0.1m", "--least-area", 0)["parts"], 3)
        self.assertEqual(ask("floor", picture, "--unit", "0.1m", "--least-area", 3)["parts"], 1)
        self.assertEqual(ask("floor", picture, "--unit", "0.1m", "--inside", "30,20")["square_metres"], 2.8)

    def test_a_ros_map_has_its_own_coordinates(self):
        self.assertEqual(ask("floor", self.ros_map())["bounds"], [["-99/10", "51/10"], ["-57/10", "79/10"]])
        self.assertEqual(len(ask("guard", self.ros_map(), "--guards", "point", "--range", "5m")["guards"]), 2)
        turned = ask("floor", self.ros_map(origin="[0, 0, 1.5707963]"))
        self.assertEqual(turned["bounds"], [["-29/10", "1/10"], ["-1/10", "43/10"]])

    def test_the_thresholds_of_a_ros_map_count(self):
        def area(rows, **keys):
            return ask("floor", self.ros_map(rows, **keys))["square_metres"]
        self.assertEqual(area(two_rooms(0, 255, 50), negate=1), 8.4)
        self.assertEqual(area(two_rooms(180, unknown=100), free_thresh=0.4), 8.4)
        self.assertEqual(area(two_rooms(), free_thresh=0.25), 8.4)
        self.assertEqual(area(two_rooms(0, 255, 50), negate=1, free_thresh=0.25), 8.4)
        self.assertGreater(area(two_rooms(), free_thresh=0.25, mode="scale"), 10)

    def test_guards_on_a_picture_can_be_checked(self):
        picture = [self.saved("rooms.png", png(two_rooms())), "--unit", "0.1m", "--range", "1.5m"]
        saved = self.saved("guards.json", json.dumps(ask("guard", *picture, "--guards", "point")))
        self.assertTrue(ask("verify", *picture, "--guards-file", saved)["covered"])

    def test_a_table_that_mentions_a_picture_is_no_map(self):
        table = "# image: scan.png resolution: 300dpi\nx,y\n0,0\n2,0\n0,2\n"
        self.assertEqual(self.floor_of("room.csv", table, "--unit", "m"), (1, 2))

    def test_faulty_pictures_are_refused(self):
        sound = png(two_rooms())
        self.refused("--unit 0.05m", "floor", self.saved("a.png", sound))
        for cause, name, content in [("this PNG is damaged", "a.png", sound[:-30]),
                                     ("the limit is 67108864", "a.png", png([[0]], size=(100000, 100000))),
                                     ("the limit is 67108864", "a.pgm", b"P5\n99999999999 99999999999\n255\n"),
                                     ("ends before its last pixel", "a.pgm", pgm(two_rooms())[:-1]),
                                     ("no pixel is floor", "a.pgm", pgm(two_rooms(UNKNOWN)))]:
            with self.subTest(cause):
                self.refused(cause, "floor", self.saved(name, content), "--unit", "0.1m")

    def test_faulty_ros_maps_are_refused(self):
        self.refused("line 2, column 1: resolution must be positive", "floor", self.ros_map(resolution=0))
        self.refused("missing.pgm", "floor", self.ros_map(image="missing.pgm"))
        self.refused("no valid YAML", "floor", self.ros_map(origin="[0, 0"))
        self.refused("will not overwrite", "floor", self.ros_map(), "--svg", self.folder / "map.pgm")


if __name__ == "__main__":
    unittest.main()
