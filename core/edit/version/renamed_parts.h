#pragma once

#include "core/document/document.h"

namespace patina {

/// The writers spell a field as its version does. This does the same where a statement names a field or a component:
/// in ROUTE, IS and COMPONENT. Part of an open step.
void respellStatements(Document& document, Version version);

} // namespace patina
