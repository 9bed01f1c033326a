#pragma once

/* Marks the API. The shared library hides every other symbol. */
#define PNGVET_API __attribute__((visibility("default")))
