"""The release build is hardened, and pngvet confines itself before it reads."""

import re

from support import BUILD, METADATA_FAULT, PNGVET, SUITE, ProgramTest

COMMANDS = [["check"], ["inspect"], ["decode", "-o", "a.pam"], ["clean", "-o", "b.png"],
            ["clean", "--rebuild", "-o", "b.png"], ["repair", "-o", "b.png"]]


class Hardening(ProgramTest):
    def test_the_programs_and_libraries(self):
        for path in (PNGVET, SUITE, BUILD / "lib/libpngvet.so", BUILD / "lib/libpngvet-mutator.so"):
            layout = self.run_program("readelf", "--wide", "--segments", "--dynamic", path)
            for mark in ("GNU_RELRO", "BIND_NOW", r"GNU_STACK.* RW ", "type is DYN"):
                self.assertRegex(layout, mark, path.name)
        for name in ("libpngvet.a", "libpngvet_cli.a", "libpngvet_suite.a"):
            needed = self.run_program("nm", "-C", "--undefined-only", BUILD / "lib" / name)
            self.assertIn("__stack_chk_fail", needed, name)
            self.assertIn("__glibcxx_assert_fail", needed, name)
        commands = self.run_program("ninja", "-C", BUILD, "-t", "commands", "pngvet_static")
        self.assertIn("-D_FORTIFY_SOURCE=3", commands)

    def trace(self, command, *options):
        self.place(METADATA_FAULT, "a.png")
        self.run_program("strace", "-f", "-o", "log", *options, PNGVET, *command, "a.png",
                         status=0 if "-o" in command else 1)
        return (self.folder / "log").read_text()

    def test_confinement_comes_before_the_file_is_opened(self):
        for command in COMMANDS:
            before = re.split(r'open(?:at)?\(.*"a\.png"', self.trace(command))[0]
            self.assertRegex(before, r"seccomp\(SECCOMP_SET_MODE_FILTER, .*len=", command)
            self.assertIn("landlock_create_ruleset", before, command)

    def test_no_call_that_it_needs_is_refused(self):
        for command in COMMANDS:
            confined = self.trace(command).rpartition("SECCOMP_SET_MODE_FILTER")[2]
            self.assertNotIn("ENOSYS", confined, command)

    def test_a_kernel_without_either_makes_no_difference(self):
        for command in COMMANDS:
            log = self.trace(command, "-e", "inject=seccomp,landlock_create_ruleset:error=ENOSYS",
                             "-e", "inject=prctl:error=EINVAL:when=2+")
            self.assertIn("(INJECTED)", log)
            self.assertNotIn("pngvet:", self.errors)
