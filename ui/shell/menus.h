#pragma once

#include "ui/widgets/action_registry.h"

class QMainWindow;

namespace patina {

/// Lays out the registered commands in the menu bar and the toolbar.
void makeMenus(QMainWindow& window, ActionRegistry& actions);

} // namespace patina
