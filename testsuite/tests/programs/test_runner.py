"""How certify runs a subject, on few enough cases to run under sanitizers too."""

import signal
import subprocess
import sys
import time
from pathlib import Path

from support import SUITE, ProgramTest

ONE = ["--only", "basic/simplest"]
# The grandchild would outlive a runner that ended only the process that it had started.
SPAWNS_SLEEPER = ["sh", "-c", "sleep 500 & echo $! > pid.tmp; mv pid.tmp pid; wait"]


def causes(results):
    return {failure["cause"] for failure in results["failures"]}


class Runner(ProgramTest):
    def assert_sleeper_ends(self):
        status = Path(f"/proc/{(self.folder / 'pid').read_text().strip()}/status")
        for _ in range(500):
            try:
                if "zombie" in status.read_text():
                    return
            except OSError:
                return
            time.sleep(0.01)
        self.fail("the subject's child is still running")

    def test_a_crash_fails_even_where_rejecting_is_right(self):
        results = self.certify("--only=ihdr/width-0", "--", "sh", "-c", "kill -SEGV $$", status=1)
        self.assertEqual(causes(results), {"crash"})

    def test_a_shell_does_not_hide_a_crash(self):
        script = "sh -c 'kill -SEGV $$'; exit $?"
        results = self.certify("--only=ihdr/width-0", "--", "sh", "-c", script, status=1)
        self.assertEqual(causes(results), {"crash"})

    def test_a_sanitizer_report_is_no_rejection(self):
        script = "echo '==1==ERROR: AddressSanitizer: heap-buffer-overflow' >&2; exit 1"
        results = self.certify("--only", "crc/IDAT", "--", "sh", "-c", script, status=1)
        self.assertEqual(causes(results), {"sanitizer"})

    def test_a_hang_ends_the_whole_group_and_the_run(self):
        results = self.certify("--timeout", "0.5", "--", *SPAWNS_SLEEPER, status=1)
        self.assertEqual((causes(results), results["stopped_early"]), ({"timeout"}, True))
        self.assert_sleeper_ends()

    def test_an_interruption_ends_the_whole_group(self):
        command = [SUITE, "certify", "--timeout", "500", "--", *SPAWNS_SLEEPER]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE) as process:
            while not (self.folder / "pid").exists() and process.poll() is None:
                time.sleep(0.02)
            process.send_signal(signal.SIGINT)
            self.assertIn(b"interrupted", process.stderr.read())
            self.assertEqual(process.wait(), 2)
        self.assert_sleeper_ends()
        self.assertFalse((self.folder / "certificate").exists())

    def test_floods_of_any_output(self):
        for script in ["yes", "yes >&2", "yes > {output}"]:
            results = self.certify("--max-output", "1MiB", "--", "sh", "-c", script, status=1)
            self.assertEqual(causes(results), {"flood"}, script)

    def test_the_memory_cap_covers_children(self):
        hog = f"{sys.executable} -c 'import time; x = b\"x\" * (1 << 26); time.sleep(500)'; true"
        results = self.certify("--max-memory", "32MiB", "--timeout", "60", "--", "sh", "-c", hog,
                               status=1)
        self.assertEqual(causes(results), {"memory"})

    def test_a_command_that_cannot_start_gets_a_hint(self):
        self.assertIsNone(self.certify("--", "pngtopam | cat", status=2))
        self.assertRegex(self.errors, "cannot start 'pngtopam | cat'.*without a shell")

    def test_the_folders_for_its_outputs_are_made(self):
        self.certify(*ONE, "-o", "a/b", "--junit", "c/d.xml", "--role", "validator", "--", "true")
        self.assertTrue((self.folder / "a/b/results.json").exists())
        self.assertTrue((self.folder / "c/d.xml").exists())

    def test_paths_replace_the_placeholders(self):
        results = self.certify(*ONE, "--", "pngvet", "decode", "{input}", "--output={output}")
        self.assertEqual(results["total"]["conformance"], {"passed": 1, "total": 1})
