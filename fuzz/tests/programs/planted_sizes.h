/* A header of macros alone has no line to run, so a summary must leave it out. */

#define DEPTH 24
#define INTERLACE 28
