"""The lessons in the window."""
import harness

LESSONS = ("biarc", "tangent-graph", "hausdorff", "offset", "chords", "quartics", "fairing", "tilt")


class LearnTest(harness.GuiTest):
    def setUp(self):
        super().setUp()
        self.kerf = self.start(size=(1100, 700))
        self.kerf.activate("win.learn")

    def numbers(self):
        """The readings, which follow the picture among the widgets."""
        stage = self.kerf.find("Lesson picture").parent
        return [node.name for node in harness.walk(stage) if node.getRoleName() == "label"]

    def changes(self, what, change):
        before = self.numbers()
        change()
        self.kerf.wait(lambda: self.numbers() != before, f"new numbers from {what}")
        return before

    def focus_picture(self):
        x, y, width, _ = self.kerf.box(self.kerf.find("Lesson picture"))
        harness.xdotool("mousemove", x + width - 4, y + 4, "click", 1)

    def test_each_lesson_answers_to_its_handles(self):
        kerf = self.kerf
        self.focus_picture()
        for number, name in enumerate(LESSONS, 1):
            kerf.activate("win.lesson", name)
            kerf.shows(f"{number}. ")
            keys = ["space"] * (1 if name in ("hausdorff", "quartics") else 4)
            self.changes(name, lambda: kerf.key(*keys, "shift+Down", "shift+Down"))

    def test_dragging_sliding_and_reset(self):
        kerf = self.kerf
        x, y, width, height = kerf.box(kerf.find("Lesson picture"))
        # The stage of 120 mm, with P₁ 8 mm below the middle of its left edge, fills the width.
        scale = min((width - 112) / 120, (height - 112) / 44)
        start = (x + width / 2 - 60 * scale, y + height / 2 + 8 * scale)
        first = self.changes("a drag", lambda: kerf.drag_pixels(start, (start[0] + 60, start[1])))

        def slide():
            kerf.find("Place of the joint, u", "slider").queryValue().currentValue = 0.9
        self.changes("a slider", slide)
        kerf.find("S", "label")
        kerf.activate("win.lesson-reset")
        kerf.wait(lambda: self.numbers() == first, "the first numbers")

    def test_steps_lead_through_the_lessons_and_back(self):
        kerf = self.kerf
        self.assertFalse(kerf.enabled("win.lesson-previous"))
        kerf.activate("win.lesson-large")
        kerf.key("Next", "Next", "Next", "Next")
        kerf.shows("Direction over length")
        self.assertEqual(kerf.state("win.lesson"), "tangent-graph")
        kerf.key("Prior")
        kerf.shows("Arcs become straight")
        kerf.activate("win.lesson", "tilt")
        kerf.key("Next", "Next")
        kerf.wait(lambda: not kerf.enabled("win.lesson-next"), "the last step")
        kerf.activate("win.back")
        self.assertFalse(kerf.enabled("win.lesson-save"))

    def test_saving(self):
        for what, name, start in (("slide", "a.pdf", b"%PDF"), ("picture", "b.svg", b"<?xml"),
                                  ("plot", "c.png", b"\x89PNG")):
            path = self.folder / name
            self.kerf.activate("win.lesson-save", what)
            self.kerf.choose_file(path, "Save Picture")
            self.kerf.wait(path.exists, name)
            self.assertTrue(path.read_bytes().startswith(start))
            self.assertGreater(path.stat().st_size, 5000)
