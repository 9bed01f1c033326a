#pragma once

namespace pngvet::platform {

/// From now on, SIGINT, SIGTERM and SIGHUP only set `was_interrupted`. One that the process was
/// started to ignore, as by nohup, stays ignored.
void catch_interruptions();
bool was_interrupted();

/// Whether the signal ends a process that does not handle it.
bool is_fatal_signal(int number);

}  // namespace pngvet::platform
