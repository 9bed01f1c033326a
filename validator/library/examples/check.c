/* Checks standard input under the upload policy, and exits 0 if it passes. */

#include <pngvet/pngvet.h>
#include <stdio.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

int main(void) {
#ifdef _WIN32
  _setmode(_fileno(stdin), _O_BINARY);
#endif
  char error[256];
  pngvet_validator* validator = pngvet_new("png3", "upload", error, sizeof error);
  if (validator == NULL) {
    fprintf(stderr, "%s\n", error);
    return 2;
  }
  unsigned char buffer[65536];
  size_t size = 0;
  do {
    size = fread(buffer, 1, sizeof buffer, stdin);
  } while (size > 0 && pngvet_feed(validator, buffer, size));

  const int passes = pngvet_finish(validator, NULL);
  for (size_t index = 0; index < pngvet_get_finding_count(validator); ++index) {
    const pngvet_finding* finding = pngvet_get_finding(validator, index);
    printf("%s: %s\n", finding->rule, finding->message);
  }
  pngvet_free(validator);
  return passes && !ferror(stdin) ? 0 : 1;
}
