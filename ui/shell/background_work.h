#pragma once

#include "core/base/progress.h"

class QString;
class QWidget;

namespace patina {

/// Runs `work` on another thread, and if that lasts, shows its progress in a dialog. False if the user cancels; the
/// work then runs on until it next reports, so it must own all that it touches. What it throws is thrown here.
bool runWithProgress(QWidget* window, const QString& text, const std::function<void(const Progress&)>& work);

} // namespace patina
