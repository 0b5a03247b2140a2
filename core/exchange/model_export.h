#pragma once

#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Plans a model file of everything that the scene shows. Throws FileError or Cancelled.
ExportPlan planModel(Document& document, const QString& path, const Progress& proceeds = {});

} // namespace patina
