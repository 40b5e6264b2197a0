"""kerf-cli compare."""
import math

from harness import EXAMPLES, CliTest

CIRCLE = EXAMPLES / "circle-r300.dxf"


def line_dxf(x0, y0, x1, y1):
    return f"0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n{x0}\n20\n{y0}\n11\n{x1}\n21\n{y1}\n" \
        "0\nENDSEC\n0\nEOF\n"


class CompareTest(CliTest):
    def test_both_ways_and_where(self):
        self.write("long.dxf", line_dxf(0, 0, 10, 0))
        self.write("short.dxf", line_dxf(0, 3, 6, 3))
        found = self.json("compare", "long.dxf", "short.dxf")
        self.assertAlmostEqual(found["hausdorff"], 5, 5)
        self.assertEqual(found["worst"], [10, 0])
        self.assertEqual(found["a_to_b"]["to"], [6, 3])
        for key in ("largest", "mean", "rms"):
            self.assertAlmostEqual(found["b_to_a"][key], 3, 5)
        self.assertRegex(found["warnings"][1], "^short.dxf: ")
        self.assertIn("distance: 5 mm", self.cli("compare", "long.dxf", "short.dxf").stdout)
        inches = self.json("compare", "long.dxf", "short.dxf", "--input-units", "in")
        self.assertAlmostEqual(inches["hausdorff"], 127, 3)

    def test_every_export_keeps_its_bound(self):
        source = EXAMPLES / "die.dxf"
        for output, form in (("a.dxf", "arcs"), ("a.nc", "arcs"), ("a.svg", "arcs"),
                             ("l.dxf", "lines"), ("q.dxf", "quartic"), ("n.dxf", "nurbs")):
            with self.subTest(output):
                bound = self.json("convert", source, "-o", output, "--form", form)["error_bound"]
                distance = self.json("compare", source, output)["hausdorff"]
                self.assertLessEqual(distance, bound + 2e-8)
                self.assertGreater(distance, 0.9 * bound)

    def test_a_file_against_itself(self):
        flower = EXAMPLES / "flower.dxf"
        self.assertLess(self.json("compare", flower, flower)["hausdorff"], 2e-8)
        self.assertIn("distance: 0 mm", self.cli("compare", flower, flower).stdout)

    def test_table(self):
        box = self.json("info", CIRCLE)
        x, y = ((low + high) / 2 for low, high in zip(box["min"], box["max"]))
        misses = (0.1, -0.2, 0.3, 0, -0.4, 0.2)
        self.write("probed.csv", "x,y\n" + "".join(
            f"{x + (300 + miss) * math.cos(i / 5)},{y + (300 + miss) * math.sin(i / 5)}\n"
            for i, miss in enumerate(misses)))
        found = self.json("compare", CIRCLE, "probed.csv")
        self.assertIsNone(found["a_to_b"])
        self.assertEqual(found["b_to_a"]["points"], 6)
        self.assertAlmostEqual(found["hausdorff"], 0.4)
        self.assertAlmostEqual(found["b_to_a"]["mean"], 0.2)
        self.assertAlmostEqual(found["b_to_a"]["rms"], math.sqrt(0.34 / 6))

    def test_heights_are_said_to_be_left_out(self):
        trim = EXAMPLES / "trim-line-3d.dxf"
        self.assertIn("Heights are not compared", self.cli("compare", CIRCLE, trim).stderr)

    def test_refusals(self):
        self.write("empty.dxf", "")
        self.refused("compare", CIRCLE, "missing.dxf", cause="missing.dxf")
        self.refused("compare", "empty.dxf", CIRCLE, cause="empty.dxf")
        self.refused("compare", CIRCLE, cause="A B|file", status=2)
