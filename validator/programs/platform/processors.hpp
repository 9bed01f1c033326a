#pragma once

#include <cstddef>
#include <thread>

namespace pngvet::platform {

/// The processors that this process may use.
unsigned available_cores();

/// Moves the `number`th helper thread off the caller's processor, and then lets it run anywhere.
/// Left alone, Linux can keep a new thread queued behind its creator for longer than a batch takes.
void spread_out(std::thread& thread, std::size_t number);

/// Gives the calling thread a descriptor table of its own, so that opening files needs no shared
/// lock. Not for threads that make pipes, whose ends the copy could keep open.
void stop_sharing_descriptors();

}  // namespace pngvet::platform
