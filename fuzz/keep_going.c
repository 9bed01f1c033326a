/* A campaign links this into a user's fuzzer, so that one shallow bug does not hide the others.
 *
 * libFuzzer saves an input only when the process dies, and a new start replays the whole corpus.
 * So the sanitizers are told to go on after a report, and a bad address only ends that one input.
 * This file saves the first input of each such error in the folder PNGVET_ARTIFACTS. Without that
 * variable it changes nothing. It needs -Wl,--wrap=LLVMFuzzerTestOneInput. */

#define _GNU_SOURCE
#include <execinfo.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define UNWATCHED __attribute__((no_sanitize("address", "undefined", "coverage")))

/* The first frames are those of the handler. Only the offset in a page is the same at each start.
 */
enum { TELLING_FRAMES = 7, PAGE_SIZE = 4096 };

static const char* folder;
static const uint8_t* running_input;
static size_t running_size;
static sigjmp_buf after_input;
static struct sigaction sanitizers_handler;

/* The name stands for the error, so that a file is written only the first time. */
UNWATCHED static void save_input(unsigned long long name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/error-%016llx", folder, name);
  FILE* file = fopen(path, "wbx");
  if (file != NULL) {
    fwrite(running_input, 1, running_size, file);
    fclose(file);
  }
}

UNWATCHED static void on_bad_address(int signal) {
  if (running_input == NULL) {
    sigaction(signal, &sanitizers_handler, NULL);
    return;
  }
  void* frames[TELLING_FRAMES];
  unsigned long long name = 0;
  for (int count = backtrace(frames, TELLING_FRAMES); count > 0; --count) {
    name = name * 4099 + (uintptr_t)frames[count - 1] % PAGE_SIZE;
  }
  save_input(name);
  siglongjmp(after_input, 1);
}

UNWATCHED static void start(void) {
  folder = getenv("PNGVET_ARTIFACTS");
  if (folder != NULL) {
    /* Its first call loads a library, which a handler must not do. */
    void* frame = NULL;
    backtrace(&frame, 1);
    const struct sigaction handler = {.sa_handler = on_bad_address,
                                      .sa_flags = SA_NODEFER | SA_ONSTACK};
    sigaction(SIGSEGV, &handler, &sanitizers_handler);
  }
}

int __real_LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

UNWATCHED int __wrap_LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static int has_started;
  if (!has_started) {
    has_started = 1;
    start();
  }
  volatile int result = 0;
  running_input = data;
  running_size = size;
  if (sigsetjmp(after_input, 0) == 0) {
    result = __real_LLVMFuzzerTestOneInput(data, size);
  }
  running_input = NULL;
  return result;
}

/* A fuzzer that is run by hand stops at its first error, as people expect. */
UNWATCHED const char* __ubsan_default_options(void) {
  return "halt_on_error=1:print_stacktrace=1:report_error_type=1";
}

UNWATCHED void __sanitizer_report_error_summary(const char* summary) {
  fprintf(stderr, "%s\n", summary);
  if (folder != NULL && running_input != NULL) {
    unsigned long long name = 0;
    for (const char* letter = summary; *letter != '\0'; ++letter) {
      name = name * 131 + (unsigned char)*letter;
    }
    save_input(name);
  }
}
