#pragma once

/* The C interface to pngvet. No exception crosses it. A validator belongs to one thread at a time;
 * any number of validators can run at once. */

#include <stddef.h>
#include <stdint.h>

#include "pngvet/export.h"

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using, modernize-redundant-void-arg, readability-identifier-naming) */

typedef struct pngvet_validator pngvet_validator;

typedef enum pngvet_verdict {
  PNGVET_VALID = 0,
  PNGVET_INVALID = 1,
  PNGVET_UNDECIDED = 2 /* A limit, or a lack of memory, stopped the check. */
} pngvet_verdict;

/* The validator owns it until its next file. Later releases may add members at the end.
 * Strings are NUL-terminated printable ASCII. */
typedef struct pngvet_finding {
  const char* rule;
  const char* severity; /* "error", "warning" or "note" */
  const char* impact;   /* "image", "metadata", "hidden" or "privacy" */
  const char* chunk;    /* Empty outside chunks. */
  const char* message;
  uint64_t offset;
  uint64_t length;
  uint64_t count;
  int fails_policy;
} pngvet_finding;

PNGVET_API const char* pngvet_version(void);

/* `spec` names an edition, and is "png3" if NULL. `policy` is "strict" (also if NULL), "upload", or
 * the text of a policy file. On failure this returns NULL and, unless `error` is NULL, puts the
 * reason there, cut to `error_size` bytes with its NUL. */
PNGVET_API pngvet_validator* pngvet_new(const char* spec, const char* policy, char* error,
                                        size_t error_size);

/* Takes NULL too. */
PNGVET_API void pngvet_free(pngvet_validator* validator);

/* Takes the file's next bytes. Returns 0 once further bytes cannot change the result. */
PNGVET_API int pngvet_feed(pngvet_validator* validator, const void* bytes, size_t size);

/* Ends the file, and returns 1 if it passes the policy, otherwise 0. The next `pngvet_feed` starts
 * another file. `path` may be NULL; it selects exemptions and appears in the JSON. */
PNGVET_API int pngvet_finish(pngvet_validator* validator, const char* path);

/* Forgets a file that was begun. */
PNGVET_API void pngvet_reset(pngvet_validator* validator);

/* The rest describe the file that was finished last, until another is begun. */

PNGVET_API pngvet_verdict pngvet_get_verdict(const pngvet_validator* validator);
PNGVET_API size_t pngvet_get_finding_count(const pngvet_validator* validator);
/* NULL if there is no such finding. */
PNGVET_API const pngvet_finding* pngvet_get_finding(const pngvet_validator* validator,
                                                    size_t index);
/* The report as `pngvet check --format jsonl` prints it. NULL if there is none. */
PNGVET_API const char* pngvet_get_json(pngvet_validator* validator);

/* NOLINTEND(modernize-use-using, modernize-redundant-void-arg, readability-identifier-naming) */

#ifdef __cplusplus
}
#endif
