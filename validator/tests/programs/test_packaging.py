"""What is installed works outside the checkout."""

import re
import shutil

from support import BUILD, DAMAGED, METADATA_FAULT, ROOT, VALID, ProgramTest

EXAMPLES = ROOT / "validator/library/examples"


class Packaging(ProgramTest):
    def install(self):
        self.run_program("cmake", "--install", BUILD, "--prefix", "prefix")
        prefix = self.folder / "prefix"
        return prefix, next(prefix.rglob("libpngvet.so.1")).parent

    def assert_example_works(self, program):
        self.assertIn("trns.too-many-entries: 3 alpha values",
                      self.run_program(program, stdin=METADATA_FAULT.read_bytes()))
        self.assertIn("chunk.crc-mismatch",
                      self.run_program(program, stdin=DAMAGED.read_bytes(), status=1))

    def build_examples(self, source, *options):
        self.run_program("cmake", "-S", source, "-B", "out", "-G", "Ninja", *options)
        self.run_program("cmake", "--build", "out")
        for name in ("example-c", "example-cpp"):
            self.assert_example_works(next((self.folder / "out").rglob(name)))

    def test_the_debian_package(self):
        self.run_program("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", ".")
        [package] = self.folder.glob("pngvet_*.deb")
        self.assertIn("libdeflate0", self.run_program("dpkg-deb", "--field", package, "Depends"))
        self.run_program("dpkg-deb", "--extract", package, "root")
        self.environment["PATH"] = f"{self.folder}/root/usr/bin:/usr/bin"
        self.assertIn("1 valid", self.run_program("pngvet", "check", self.place(VALID, "a.png")))
        self.assertIn("pngtopam: conforms", self.run_program(
            "pngvet-suite", "certify", "--only", "formats/*", "--", "pngtopam", "-alphapam"))

        share = self.folder / "root/usr/share"
        manual = self.run_program("man", "--warnings", "-l", share / "man/man1/pngvet.1")
        self.assertEqual(self.errors, "")
        self.assertIn("--files-from", manual)
        complete = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _pngvet
                      echo "${COMPREPLY[@]}" """
        for words, expected in [(["c"], "check clean"), (["check", "--fo"], "--for --format"),
                                (["check", "--format", "j"], "json jsonl junit")]:
            script = share / "bash-completion/completions/pngvet"
            offered = self.run_program("bash", "-c", complete, script, "pngvet", *words)
            self.assertEqual(offered.strip(), expected)

    def test_find_package(self):
        prefix, _ = self.install()
        self.build_examples(shutil.copytree(EXAMPLES, self.folder / "examples"),
                            f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_fetch_content_needs_no_other_package(self):
        source = self.folder / "source"
        for name in ("cmake", "validator"):
            shutil.copytree(ROOT / name, source / name)
        shutil.copy(ROOT / "CMakeLists.txt", source)
        self.run_program("sh", "-c", "git init -qb main && git add -A && git -c user.name=Test"
                         " -c user.email=test@example.org commit -qm Add", cwd=source)
        (self.folder / "CMakeLists.txt").write_text(f"""
            cmake_minimum_required(VERSION 3.22)
            project(user C CXX)
            include(FetchContent)
            FetchContent_Declare(pngvet GIT_REPOSITORY {source.as_uri()} GIT_TAG main)
            FetchContent_MakeAvailable(pngvet)
            add_subdirectory({EXAMPLES} examples)""")
        unwanted = ("GTest", "CLI11", "nlohmann_json", "rapidcheck", "benchmark", "PNG")
        self.build_examples(".", "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=70",
                            *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in unwanted))

    def test_pkg_config_and_exported_symbols(self):
        _, libraries = self.install()
        self.environment |= {"PKG_CONFIG_PATH": f"{libraries}/pkgconfig",
                             "LD_LIBRARY_PATH": str(libraries)}
        flags = self.run_program("pkg-config", "--cflags", "--libs", "pngvet").split()
        for compiler, standard, source in [("cc", "c99", "check.c"), ("c++", "c++20", "check.cpp")]:
            self.run_program(compiler, f"-std={standard}", EXAMPLES / source, *flags)
            self.assert_example_works("./a.out")

        symbols = self.run_program("nm", "-DC", "--defined-only", libraries / "libpngvet.so.1")
        for line in symbols.splitlines():
            self.assertRegex(line, r"^\w+ \w (PNGVET_|((typeinfo|vtable)( name)? for )?pngvet[_:])")
        self.assertIn("pngvet::clean(", symbols)
        self.assertNotRegex(symbols, "Parser|Inflater|Reporter")
        for name in ("mutator", "oracle"):
            self.assertNotIn(" _Z", self.run_program("nm", "-D", "--defined-only",
                                                     libraries / f"libpngvet-{name}.so.1"))

    def test_the_library_can_reach_nothing_outside_its_memory(self):
        imports = self.run_program("nm", "-DCj", "--undefined-only", BUILD / "lib/libpngvet.so.1")
        harmless = (r"_ITM_|_Unwind_|__(cxa|gxx|gmon|libc_single|stack_chk|[a-z]+[dt]i[23])|"
                    r"_*(mem|str|snprintf)|(pow|l?l?round|floor|ceil|sqrt|cbrt|ldexp)f?@|"
                    r"libdeflate_|fmt::|operator (new|delete)|.*\bstd::|.*__cxxabiv1")
        self.assertIn("libdeflate_crc32", imports)
        self.assertEqual([name for name in imports.splitlines()
                          if not re.match(harmless, name)], [])
        self.assertNotRegex(imports, r"std::(c(out|err|in)\b|.*(file|fstream|thread))")

    def test_the_writer_shares_no_code_with_the_validator_and_deflates_by_itself(self):
        needed = self.run_program("nm", "-Cj", "--undefined-only", BUILD / "lib/libpngvet_writer.a",
                                  BUILD / "lib/libpngvet_corpus.a")
        self.assertIn("corpus::", needed)
        self.assertEqual(re.findall(r"(?m)^(?:pngvet[:_]|(?:lib)?deflate|compress|"
                                    r"inflate|uncompress|png_).*", needed), [])

    def test_a_missing_or_old_dependency_is_named(self):
        old = self.folder / "old/CLI"
        old.mkdir(parents=True)
        (old / "Version.hpp").write_text("#define CLI11_VERSION_MAJOR 1\n"
                                         "#define CLI11_VERSION_MINOR 9\n")
        for option, advice in [("-DCMAKE_DISABLE_FIND_PACKAGE_Libdeflate=ON", "libdeflate-dev"),
                               (f"-DPNGVET_CLI11_INCLUDE_DIR={old.parent}", "1.9.*libcli11-dev"),
                               ("-DPNGVET_tomlplusplus_INCLUDE_DIR=", "libtomlplusplus-dev")]:
            self.run_program("cmake", "--fresh", "-S", ROOT, "-B", "out", option, status=1)
            self.assertRegex(self.errors, f"(?s)pngvet needs.*{advice}")

    def test_the_upload_handler(self):
        self.environment["LD_LIBRARY_PATH"] = str(self.install()[1])
        self.assert_upload_handler_works(EXAMPLES)
