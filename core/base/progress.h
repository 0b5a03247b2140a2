#pragma once

#include <functional>

namespace patina {

/// Gets the share of some long work that is done, and says whether to go on.
using Progress = std::function<bool(float)>;

} // namespace patina
