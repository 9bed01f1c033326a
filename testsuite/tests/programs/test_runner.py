"""How certify runs a subject, on few enough cases to run under sanitizers too."""

import signal
import subprocess
import sys
import time
from pathlib import Path

from support import SUITE, VALID, ProgramTest, case

ONE = ["--only", "basic/simplest"]
REJECTED = ["--role=validator", "--only=ihdr/width-0"]
CHECK = "pngvet check -"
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

    def test_every_signal_that_a_shell_reports_is_a_crash(self):
        for name in ("TRAP", "KILL", "SYS", "XCPU", "PIPE", "TERM"):
            script = f"sh -c 'kill -{name} $$'; exit $?"
            results = self.certify(*REJECTED, "--", "sh", "-c", script, status=1)
            self.assertEqual(causes(results), {"crash"}, name)

    def test_a_panic_is_no_rejection(self):
        for text, status in [("thread 'main' panicked at src/lib.rs:1:1:", 101),
                             ("thread 'worker' (7) panicked at src/lib.rs:1:1:", 1),
                             ("panic: bad row\n\ngoroutine 1 [running]:", 2)]:
            results = self.certify(*REJECTED, "--", "sh", "-c", f'echo "$0" >&2; exit {status}',
                                   text, status=1)
            self.assertEqual(causes(results), {"crash"}, text)

    def test_other_statuses_are_rejections(self):
        for status in (1, 2, 101, 128, 255):
            self.certify(*REJECTED, "--", "sh", "-c", f"{CHECK} || exit {status}")

    def test_standard_error_is_not_judged(self):
        self.certify(*REJECTED, "--", "sh", "-c", f"echo Segmentation fault: error >&2; {CHECK}")

    def test_the_simplest_case_comes_first(self):
        self.certify(*REJECTED, "--", "sh", "-c", f"tee -a inputs | {CHECK}")
        self.assertEqual((self.folder / "inputs").read_bytes(),
                         VALID.read_bytes() + case("ihdr/width-0").read_bytes())

    def test_statuses_are_read_when_sigchld_is_inherited_as_ignored(self):
        self.run_program(SUITE, "certify", *REJECTED, "--", *CHECK.split(),
                         preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))

    def test_a_hangup_is_survived_under_nohup(self):
        self.run_program("nohup", SUITE, "certify", *REJECTED, "--", "sh", "-c",
                         f"kill -HUP $PPID; sleep 0.1; {CHECK}")

    def test_a_child_that_leaves_the_group_is_ended_too(self):
        for escape in ("setsid", "setsid setsid --fork"):
            script = f"""rm -f pid; {escape} sh -c 'echo $$ > p; mv p pid; exec sleep 500' &
                         until [ -e pid ]; do sleep 0.01; done"""
            self.certify(*ONE, "--role=validator", "--", "sh", "-c", script)
            self.assert_sleeper_ends()

    def test_shared_pages_count_once(self):
        script = """if True:
            import os, time
            shared = b"x" * (40 << 20)
            for _ in range(3):
                os.fork()
            time.sleep(0.3)"""
        self.certify(*ONE, "--role=validator", "--max-memory=150MiB", "--", sys.executable, "-c",
                     script)

    def test_the_memory_cap_covers_orphans_in_other_sessions(self):
        hog = f"{sys.executable} -c 'import time; x = b\"x\" * (1 << 26); time.sleep(500)'"
        results = self.certify("--max-memory=32MiB", "--timeout=20", "--", "sh", "-c",
                               f"setsid --fork {hog}; sleep 500", status=1)
        self.assertEqual(causes(results), {"memory"})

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
        self.assertRegex(self.errors, r"cannot start 'pngtopam \| cat'.*without a shell")

    def test_the_folders_for_its_outputs_are_made(self):
        self.certify(*ONE, "-o", "a/b", "--junit", "c/d.xml", "--role", "validator", "--", "true")
        self.assertTrue((self.folder / "a/b/results.json").exists())
        self.assertTrue((self.folder / "c/d.xml").exists())

    def test_paths_replace_the_placeholders(self):
        results = self.certify(*ONE, "--", "pngvet", "decode", "{input}", "--output={output}")
        self.assertEqual(results["total"]["conformance"], {"passed": 1, "total": 1})
