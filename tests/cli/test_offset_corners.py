"""Corners of an offset, against closed forms."""
import math

from exports import dxf_objects, numbers
from harness import EXAMPLES, CliTest


class OffsetCornerTest(CliTest):
    def test_round_join_meets_the_offset_of_a_hole(self):
        """The die has a round hole of radius 22 at (55, 55), and a triangular one with a corner at
        (70, 105). Their offsets by 18 cross where two circles do."""
        self.cli("convert", EXAMPLES / "die.dxf", "-o", "out.dxf", "-d", -18, "-t", 0.001)
        apart = math.hypot(15, 50)
        angle = math.atan2(50, 15) - math.acos((40 ** 2 + apart ** 2 - 18 ** 2) / (2 * 40 * apart))
        crossing = (55 + 40 * math.cos(angle), 55 + 40 * math.sin(angle))
        vertices = [vertex for _, entity in dxf_objects(self.folder / "out.dxf", "ENTITIES")
                    for vertex in numbers(entity, 10, 20)]
        self.assertLess(min(math.dist(vertex, crossing) for vertex in vertices), 1e-9)
        self.assertGreater(min(math.dist(vertex, (70, 105)) for vertex in vertices), 18 - 1e-9)
