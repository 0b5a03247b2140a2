#pragma once

#include "core/scene/source.h"

class QWidget;

namespace patina {

/// Asks what character set a text is in that was read on a guess, and shows its words in each. Nothing if cancelled.
std::optional<Charset> chooseCharset(QWidget* window, const SourceText& guessed);

} // namespace patina
