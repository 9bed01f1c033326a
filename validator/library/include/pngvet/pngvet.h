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

/* Every rule with its meaning and its fix, as a JSON array that lasts as long as the program. NULL
 * if memory has run out. */
PNGVET_API const char* pngvet_rules_json(void);

/* A function that makes an object returns NULL on failure. Unless `error` is NULL, it then puts the
 * reason there, cut to `error_size` bytes with its NUL. A function that frees an object does
 * nothing with NULL. */

/* Decides what passes. Threads may share it, and what is made with it does not need it afterwards.
 */
typedef struct pngvet_policy pngvet_policy;

/* `name` is "strict" or "upload". */
PNGVET_API pngvet_policy* pngvet_policy_named(const char* name, char* error, size_t error_size);
/* Reads the text of a policy file. The reason for a mistake starts with `name` and the line. */
PNGVET_API pngvet_policy* pngvet_policy_from_text(const char* text, const char* name, char* error,
                                                  size_t error_size);
/* A copy of `policy` that also names these readers, with commas between them. */
PNGVET_API pngvet_policy* pngvet_policy_with_readers(const pngvet_policy* policy,
                                                     const char* readers, char* error,
                                                     size_t error_size);
PNGVET_API void pngvet_policy_free(pngvet_policy* policy);

/* `spec` names an edition, and is "png3" if NULL. The policy is "strict" if NULL. */
PNGVET_API pngvet_validator* pngvet_new_with_policy(const char* spec, const pngvet_policy* policy,
                                                    char* error, size_t error_size);
/* The same, with the text of a policy file if `policy` holds an "=", and otherwise with a name. */
PNGVET_API pngvet_validator* pngvet_new(const char* spec, const char* policy, char* error,
                                        size_t error_size);
PNGVET_API void pngvet_free(pngvet_validator* validator);

/* Takes the file's next bytes. Returns 0 once further bytes cannot change the result. */
PNGVET_API int pngvet_feed(pngvet_validator* validator, const void* bytes, size_t size);

/* Returns 1 if a finding so far fails the policy, so that the rest of an upload need not be waited
 * for. `path` is as for `pngvet_finish`. */
PNGVET_API int pngvet_has_failed(const pngvet_validator* validator, const char* path);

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

/* Lists the chunks of one file, with their fields and findings. */
typedef struct pngvet_inspector pngvet_inspector;

/* Only the policy's limits apply. */
PNGVET_API pngvet_inspector* pngvet_inspector_new(const char* spec, const pngvet_policy* policy,
                                                  char* error, size_t error_size);
PNGVET_API void pngvet_inspector_free(pngvet_inspector* inspector);

/* Takes the file's next bytes. Returns 0 once further bytes cannot change the result. */
PNGVET_API int pngvet_inspector_feed(pngvet_inspector* inspector, const void* bytes, size_t size);

/* Ends the file, and returns what `pngvet inspect --format json` prints. The inspector owns the
 * text, and takes no further file. NULL if memory has run out. */
PNGVET_API const char* pngvet_inspector_finish(pngvet_inspector* inspector, const char* path);

/* The outcome of cleaning or repairing one file. */
typedef struct pngvet_edit pngvet_edit;

typedef enum pngvet_edit_mode {
  PNGVET_CLEAN = 0,
  PNGVET_CLEAN_STRIP = 1,
  PNGVET_CLEAN_REBUILD = 2,
  PNGVET_REPAIR = 3,
  PNGVET_REPAIR_SALVAGE = 4
} pngvet_edit_mode;

typedef enum pngvet_edit_status {
  PNGVET_EDIT_OK = 0,
  PNGVET_EDIT_DAMAGED = 1,
  PNGVET_EDIT_OVER_LIMIT = 2,
  PNGVET_EDIT_NEEDS_REBUILD = 3,
  PNGVET_EDIT_CANNOT_PASS = 4
} pngvet_edit_status;

/* Edits a file as `pngvet clean` or `pngvet repair` does. Only the policy's limits apply. `keep` is
 * NULL, or chunk types with commas between them. A file that is refused still gives an edit, whose
 * status says why. */
PNGVET_API pngvet_edit* pngvet_edit_new_with_policy(const void* bytes, size_t size,
                                                    pngvet_edit_mode mode, const char* keep,
                                                    const char* spec, const pngvet_policy* policy,
                                                    char* error, size_t error_size);
/* The same, with `policy` as for `pngvet_new`. */
PNGVET_API pngvet_edit* pngvet_edit_new(const void* bytes, size_t size, pngvet_edit_mode mode,
                                        const char* keep, const char* spec, const char* policy,
                                        char* error, size_t error_size);
/* The same for the three modes of cleaning, with `drop` and `readers` as `--drop` and `--for` take
 * them. Either may be NULL. */
PNGVET_API pngvet_edit* pngvet_clean_new(const void* bytes, size_t size, pngvet_edit_mode mode,
                                         const char* keep, const char* drop, const char* readers,
                                         const char* spec, const pngvet_policy* policy, char* error,
                                         size_t error_size);
/* Makes a file pass the policy, as `pngvet fix` does. `background` is NULL, or a colour such as
 * "white" or "#336699". `path` is as for `pngvet_finish`. */
PNGVET_API pngvet_edit* pngvet_fix_new(const void* bytes, size_t size, int rebuild,
                                       const char* background, const char* path, const char* spec,
                                       const pngvet_policy* policy, char* error, size_t error_size);
PNGVET_API void pngvet_edit_free(pngvet_edit* edit);

PNGVET_API pngvet_edit_status pngvet_edit_get_status(const pngvet_edit* edit);
/* The new file, which the edit owns. Its size is 0 unless the status is PNGVET_EDIT_OK. */
PNGVET_API const uint8_t* pngvet_edit_get_bytes(const pngvet_edit* edit);
PNGVET_API size_t pngvet_edit_get_size(const pngvet_edit* edit);
/* The changes, the warnings and the report on the input, as `--format jsonl` prints them. */
PNGVET_API const char* pngvet_edit_get_json(const pngvet_edit* edit);

/* NOLINTEND(modernize-use-using, modernize-redundant-void-arg, readability-identifier-naming) */

#ifdef __cplusplus
}
#endif
