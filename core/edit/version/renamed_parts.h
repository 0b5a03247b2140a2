#pragma once

#include "core/document/document.h"

namespace patina {

/// Renames the fields and components in ROUTE, IS and COMPONENT statements to their names in `version`. The writers
/// already do this for the fields of nodes. Needs an open undo step.
void respellStatements(Document& document, Version version);

} // namespace patina
