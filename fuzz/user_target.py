"""A target made of a user's harness and sources, or of a fuzzer that is already built."""

import shutil
import subprocess
from pathlib import Path

from engines import Target
from kit import IS_CHECKOUT, ROOT, CannotRun, Kit, find_kit, install_packages

SANITIZERS = ["-fsanitize=fuzzer,address,undefined", "-fsanitize-address-use-after-return=always"]
COMPILERS = {
    # Tracing comparisons would take over half of the time. It only helps to guess magic values,
    # which the mutator and the dictionary already know.
    "libfuzzer": ("clang", [*SANITIZERS, "-fsanitize-recover=address,undefined",
                            "-fno-sanitize-coverage=trace-cmp,stack-depth",
                            "-Wl,--wrap=LLVMFuzzerTestOneInput"]),
    # AFL++ itself goes on after a crash.
    "afl": ("afl-clang-fast", [*SANITIZERS, "-fno-sanitize-recover=undefined"]),
    "coverage": ("clang", ["-fsanitize=fuzzer", "-fprofile-instr-generate", "-fcoverage-mapping",
                           "-mllvm", "-runtime-counter-relocation"])}
# A decoder may ask for all that a file declares, and must cope with a refusal.
ALLOCATOR = ["max_allocation_size_mb=256", "allocator_may_return_null=1"]


def compile_program(preset: str, sources: list[Path], flags: list[str], program: Path) -> None:
    compiler, instrumentation = COMPILERS[preset]
    if not shutil.which(compiler):
        raise CannotRun(f"{compiler} is missing; on Debian, install "
                        + ("afl++" if preset == "afl" else "clang libclang-rt-dev llvm"))
    has_cpp = any(source.suffix != ".c" for source in sources)
    inputs = [word for source in sources for word in
              (["-xc", str(source), "-xnone"] if source.suffix == ".c" else [str(source)])]
    done = subprocess.run([compiler + "++" * has_cpp, "-g", "-O2", *instrumentation, *inputs,
                           *flags, "-o", str(program)], capture_output=True, text=True)
    if done.returncode != 0:
        raise CannotRun(f"compiling the harness failed:\n{done.stderr}")


def ready_kit(presets: list[str]) -> Kit:
    install_packages("build", "fuzz", *(["afl"] if "afl" in presets else []))
    if IS_CHECKOUT:
        subprocess.run([ROOT / "scripts/build", "pngvet-suite", "pngvet-mutator", "pngvet-oracle"],
                       check=True)
    return find_kit()


def seeds_in(folder: Path, kit: Kit, is_oracle: bool) -> list[Path]:
    if is_oracle:
        return []
    subprocess.run([kit.suite, "generate", "--seeds", folder / "seeds"], check=True,
                   stdout=subprocess.DEVNULL)
    return [folder / "seeds"]


def target_of_sources(sources: list[Path], flags: list[str], presets: list[str],
                      campaign: Path) -> Target:
    kit = ready_kit(presets)
    folder = campaign / sources[0].stem
    folder.mkdir(parents=True, exist_ok=True)
    # An oracle's inputs are recipes, which the PNG mutator would only spoil.
    is_oracle = any(b"pngvet/oracle.h" in source.read_bytes() for source in sources)
    linking = [f"-I{kit.headers}", f"-L{kit.libraries}",
               f"-Wl,-rpath,{kit.libraries},--no-as-needed",
               "-lpngvet-oracle" if is_oracle else "-lpngvet-mutator", "-lm"]
    programs = {preset: folder / f"fuzzer-{preset}" for preset in presets}
    for preset, program in programs.items():
        helpers = [kit.data / "keep_going.c"] * (preset == "libfuzzer")
        compile_program(preset, [*sources, *helpers], [*flags, *linking], program)
    return Target(sources[0].stem, programs, seeds_in(folder, kit, is_oracle), [],
                  None if is_oracle else kit, ALLOCATOR, harness=sources[0])


def target_of_fuzzer(program: Path, engine: str, campaign: Path) -> Target:
    kit = ready_kit([engine])
    is_oracle = b"pngvet_oracle_try" in program.read_bytes()
    preload = {} if is_oracle or engine == "afl" else {"LD_PRELOAD": str(kit.mutator)}
    seeds = seeds_in(campaign / program.stem, kit, is_oracle)
    return Target(program.stem, {engine: program}, seeds, [],
                  None if is_oracle else kit, ALLOCATOR, preload)
