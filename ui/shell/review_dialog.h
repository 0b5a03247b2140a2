#pragma once

#include <string_view>

class QString;
class QWidget;

namespace patina {

/// Shows the lines that a save would take out of a file and put into it. True if the user then wants to save.
bool reviewChanges(QWidget* window, const QString& name, std::string_view onDisk, std::string_view toSave);

} // namespace patina
