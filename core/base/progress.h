#pragma once

#include <functional>
#include <stdexcept>

namespace patina {

/// Gets the share of some long work that is done, and says whether to go on.
using Progress = std::function<bool(float)>;

/// Ends work that the user has cancelled. Whoever gave the Progress catches it.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("it was cancelled") {}
};

/// Throws Cancelled if the work is not to go on.
inline void reportProgress(const Progress& proceeds, double share)
{
    if (proceeds && !proceeds(static_cast<float>(share)))
        throw Cancelled();
}

} // namespace patina
