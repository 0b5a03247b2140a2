#pragma once

#include "core/scene/scene.h"

namespace patina {

/// Whether the problem is a syntax error that a reader recovered from.
bool isSyntaxError(const Problem& problem);

/// Finds the syntax errors that the readers accept silently, because the meaning is plain: a bare `&` in XML, a
/// trailing comma in JSON, a stray end tag in HTML. This reads the scene's text a second time, with a strict parser.
Problems unreportedSyntaxErrors(const Scene& scene);

} // namespace patina
