#pragma once

#include "core/base/progress.h"

#include <chrono>

class QString;
class QWidget;

namespace patina {

/// How long work that is done in slices, between events, goes on at a time.
inline constexpr std::chrono::milliseconds workSlice(12);

/// Runs `work` on another thread, and if that lasts, shows its progress in a dialog. False if the user cancels; the
/// work then runs on until it next reports, so it must own all that it touches. What it throws is thrown here.
bool runWithProgress(QWidget* window, const QString& text, const std::function<void(const Progress&)>& work);

} // namespace patina
