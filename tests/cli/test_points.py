"""kerf-cli fair and kerf-cli surface."""
import csv
import math
import struct

from harness import EXAMPLES, CliTest, make_german_locale

RADIUS = 20


def rows_of(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.reader(file))[1:]


def distance_to_polyline(point, line):
    def to_segment(a, b):
        way = [q - p for p, q in zip(a, b)]
        share = sum(w * (x - p) for w, x, p in zip(way, point, a)) / sum(w * w for w in way)
        return math.dist(point, [p + min(max(share, 0), 1) * w for p, w in zip(a, way)])
    return min(map(to_segment, line, line[1:]))


def tube():
    """Closed sections of a cylinder, in blocks, each with its own count, start and direction."""
    blocks = []
    for i in range(4):
        count, turn = 48 + 6 * i, -1 if i % 2 else 1
        angles = [i + turn * 2 * math.pi * k / count for k in range(count + 1)]
        blocks.append("".join(f"{RADIUS * math.cos(a):.9f} {RADIUS * math.sin(a):.9f} {10 * i}\n"
                              for a in angles))
    return "\n".join(blocks)


def de_boor(knots, points, t):
    span = max(i for i in range(3, len(points)) if knots[i] <= t)
    d = points[span - 3:span + 1]
    for r in range(1, 4):
        for j in range(3, r - 1, -1):
            low, high = knots[span - 3 + j], knots[span + 1 + j - r]
            d[j] = [p + (q - p) * (t - low) / (high - low) for p, q in zip(d[j - 1], d[j])]
    return d[3]


class FairTest(CliTest):
    def test_faired_points_lie_closer_to_the_truth(self):
        true = [list(map(float, row)) for row in rows_of(EXAMPLES / "blade-section-true.csv")]
        for method, most in (("none", 0.083), ("regression", 0.07), ("spline", 0.04)):
            summary = self.json("fair", EXAMPLES / "blade-section-measured.csv", "-o", "out.csv",
                                "--fair", method)
            points = [list(map(float, row)) for row in rows_of(self.folder / "out.csv")]
            self.assertEqual((len(points), summary["points"], summary["outliers"]), (46, 46, []))
            self.assertLess(sum(distance_to_polyline(p, true) for p in points) / 46, most)

    def test_outliers_are_named_and_dropped(self):
        rows = rows_of(EXAMPLES / "blade-section-measured.csv")
        rows[20][1] = str(float(rows[20][1]) + 2)
        self.write("in.csv", "".join(",".join(row) + "\n" for row in rows))
        summary = self.json("fair", "in.csv", "-o", "out.csv")
        self.assertEqual([(o["point"], o["x"]) for o in summary["outliers"]], [(21, 40)])
        summary = self.json("fair", "in.csv", "-o", "out.csv", "--drop-outliers")
        self.assertEqual(len(rows_of(self.folder / "out.csv")), 45)
        self.assertLess(summary["residual_max"], 0.25)

    def test_encodings_and_locale(self):
        text = "Maße\nY (in);X (in)\n0;0,5\n1,5;1\n2;3\n"
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.write("in.txt", text.encode(encoding))
            self.cli("fair", "in.txt", "-o", "out.csv", env=make_german_locale(self.folder)
                     if encoding == "cp1252" else None)
            self.assertEqual([list(map(float, row)) for row in rows_of(self.folder / "out.csv")],
                             [[12.7, 0], [25.4, 38.1], [76.2, 50.8]])

    def test_refusals(self):
        self.write("in.csv", "0,0\n1,x\n2,1\n3,0\n")
        self.refused("fair", "in.csv", "-o", "out.csv", cause="in.csv: line 2")
        self.refused("fair", EXAMPLES / "die.dxf", "-o", "out.csv", cause="no measured points")
        self.refused("fair", "in.csv", "-o", "in.csv", cause="would be lost", status=2)
        self.refused("fair", "in.csv", "-o", "out.dxf", cause=".csv", status=2)

    def test_table_whose_every_row_looks_like_a_title(self):
        self.write("in.csv", "1,2,x,y\n3,4,x,y\n5,7,x,y\n")
        self.refused("info", "in.csv", "--columns", "3,4", cause="line 1: “x” in column 3")


class SurfaceTest(CliTest):
    def test_fairing_halves_the_deviation_of_the_blade(self):
        summary = self.json("surface", EXAMPLES / "blade-surface-measured.csv", "-o", "out.igs",
                            "--fair", "spline", "--against", EXAMPLES / "blade-surface-true.csv")
        raw, faired = summary["unfaired"], summary["faired"]
        self.assertEqual((summary["sections"], summary["points"]), (9, 414))
        self.assertLess(faired["deviation_mean"], 0.59 * raw["deviation_mean"])
        self.assertLess(faired["deviation_max"], raw["deviation_max"])
        self.assertLess(faired["max_curvature"], 0.26 * raw["max_curvature"])

    def test_stl_is_a_tube_within_the_tolerance(self):
        self.write("tube.txt", tube())
        summary = self.json("surface", "tube.txt", "-o", "out.stl", "-t", 0.005)
        data = (self.folder / "out.stl").read_bytes()
        facets = list(struct.iter_unpack("<12fH", data[84:]))
        self.assertEqual([len(facets)] * 2,
                         [summary["triangles"], *struct.unpack("<I", data[80:84])])
        self.assertLessEqual(summary["error_bound"], 0.005)
        edges = set()
        for facet in facets:
            a, b, c = facet[3:6], facet[6:9], facet[9:12]
            self.assertGreater(facet[0] * a[0] + facet[1] * a[1], 0.99 * RADIUS)
            for p, q in ((a, b), (b, c), (c, a)):
                edges.add((p, q))
                self.assertAlmostEqual(math.hypot(p[0] + q[0], p[1] + q[1]) / 2, RADIUS,
                                       delta=summary["error_bound"] + 2e-4)
        self.assertEqual({round(p[2], 6) for p, q in edges if (q, p) not in edges}, {0, 30})

    def test_iges_holds_the_surface(self):
        self.write("tübe,;.txt", tube())
        self.cli("surface", "tübe,;.txt", "-o", "out.IGS")
        lines = (self.folder / "out.IGS").read_text(encoding="ascii").splitlines()
        self.assertEqual({len(line) for line in lines}, {80})
        parts = {letter: [line for line in lines if line[72] == letter] for letter in "SGDP"}
        self.assertEqual(lines[-1][:32], "".join(f"{k}{len(v):7}" for k, v in parts.items()))
        self.assertIn(",2,2HMM,", "".join(line[:72].rstrip() for line in parts["G"]))
        record = "".join(line[:64] for line in parts["P"]).replace("D", "e").rstrip("; ")
        values = [float(field) for field in record.split(",")]
        self.assertEqual([values[0], *values[3:10]], [128, 3, 3, 1, 0, 1, 0, 0])
        n_u, n_v = int(values[1]) + 1, int(values[2]) + 1
        u_knots, v_knots = values[10:14 + n_u], values[14 + n_u:18 + n_u + n_v]
        net = values[18 + n_u + n_v + n_u * n_v:-4]
        points = [net[i:i + 3] for i in range(0, len(net), 3)]
        self.assertEqual(len(points), n_u * n_v)
        for u, v in ((0, 0), (0.13, 0.5), (0.77, 0.21), (1, 1)):
            column = [de_boor(u_knots, points[j * n_u:(j + 1) * n_u], u) for j in range(n_v)]
            x, y, z = de_boor(v_knots, column, v)
            self.assertAlmostEqual(math.hypot(x, y), RADIUS, delta=2e-4)
            self.assertAlmostEqual(z, 30 * v, delta=1e-3)

    def test_csv_has_normals_and_reads_back(self):
        self.write("tube.txt", tube())
        before = self.json("surface", "tube.txt", "-o", "out.csv")
        for row in rows_of(self.folder / "out.csv"):
            i, j, k, x, y, _ = map(float, row[1:])
            self.assertLess(math.dist((i, j, k), (x / RADIUS, y / RADIUS, 0)), 1e-3)
        after = self.json("surface", "out.csv", "-o", "again.stl")
        self.assertEqual((after["points"], after["closed"]), (before["points"], True))

    def test_project_keeps_the_sections(self):
        source = EXAMPLES / "blade-surface-measured.csv"
        self.cli("convert", source, "-o", "blade.kerf", "--fair", "regression")
        self.cli("surface", "blade.kerf", "-o", "a.stl")
        self.cli("surface", source, "-o", "b.stl", "--fair", "regression")
        self.assertEqual((self.folder / "a.stl").read_bytes(), (self.folder / "b.stl").read_bytes())

    def test_refusals(self):
        def table(**sections):
            self.write("in.csv", "section,x,y,z\n" + "".join(
                f"{name},{x},{y},{x * x}\n" for name, (y, n) in sections.items() for x in range(n)))
        for sections, cause in (({"root": (0, 5)}, "only section root"),
                                ({"root": (0, 5), "tip": (9, 2)}, "section tip has 2 points"),
                                ({"root": (0, 5), "tip": (0, 5)},
                                 "tip coincides with section root")):
            table(**sections)
            self.refused("surface", "in.csv", "-o", "out.igs", cause=cause)
        table(root=(1e6, 5), tip=(1e6 + 9, 5))
        self.refused("surface", "in.csv", "-o", "out.stl", cause="too coarse")
        self.refused("surface", "in.csv", "-o", "out.igs", "--against", EXAMPLES / "die.dxf",
                     cause="die.dxf: .*table of x, y and z")
        self.refused("surface", "in.csv", "-o", "out.step", cause=".igs", status=2)
