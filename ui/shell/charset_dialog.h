#pragma once

#include "core/scene/source.h"

class QWidget;

namespace patina {

/// Asks for the character set of a text whose set was guessed, and shows its words in each choice. Nothing if the user
/// cancels.
std::optional<Charset> chooseCharset(QWidget* window, const SourceText& guessed);

} // namespace patina
