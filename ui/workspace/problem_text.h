#pragma once

#include "core/scene/problem.h"

namespace patina {

/// The problem as a sentence, with how often it was found.
QString summaryOf(const Problem& problem);

} // namespace patina
