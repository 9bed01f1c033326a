/* Loads a wheel's library as ctypes does, and prints its report on each file. It stands in for
 * Python under musl, since Debian has no such Python. Usage: load_module MODULE FILE... */

#include <dlfcn.h>
#include <pngvet/pngvet.h>
#include <stdio.h>

#define CALL(name) ((__typeof__(name)*)dlsym(module, #name))

int main(int count, char** arguments) {
  void* module = dlopen(arguments[1], RTLD_NOW);
  if (module == NULL) {
    fprintf(stderr, "%s\n", dlerror());
    return 2;
  }
  /* Inside the library this is an exception, so it shows that unwinding works. */
  char error[256];
  if (CALL(pngvet_new)("png3", "version = ", error, sizeof error) != NULL) {
    return 2;
  }
  pngvet_validator* validator = CALL(pngvet_new)("png3", "upload", error, sizeof error);
  for (int index = 2; index < count; ++index) {
    static char buffer[1 << 16];
    FILE* file = fopen(arguments[index], "rb");
    for (size_t size = 0; (size = fread(buffer, 1, sizeof buffer, file)) > 0;) {
      CALL(pngvet_feed)(validator, buffer, size);
    }
    fclose(file);
    CALL(pngvet_finish)(validator, arguments[index]);
    puts(CALL(pngvet_get_json)(validator));
    CALL(pngvet_reset)(validator);
  }
  CALL(pngvet_free)(validator);
  return 0;
}
