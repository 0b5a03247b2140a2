#pragma once

#include <functional>
#include <stdexcept>

namespace patina {

/// Receives the fraction of a long task that is done, and returns whether to continue.
using Progress = std::function<bool(float)>;

/// Ends work that the user has cancelled. The code that supplied the Progress catches it.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("it was cancelled") {}
};

/// Throws Cancelled if the work should not continue.
inline void reportProgress(const Progress& proceeds, double share)
{
    if (proceeds && !proceeds(static_cast<float>(share)))
        throw Cancelled();
}

/// The Progress of a part of the work, which takes the shares from `begin` to `end`. It must not outlive `whole`.
inline Progress partOf(const Progress& whole, float begin, float end)
{
    return [&whole, begin, end](float share) { return !whole || whole(begin + (end - begin) * share); };
}

} // namespace patina
