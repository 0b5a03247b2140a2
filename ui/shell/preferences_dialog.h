#pragma once

#include <functional>

class QWidget;

namespace patina {

class ActionRegistry;

/// Each choice is stored as it is made, and `apply` is then called.
void editPreferences(QWidget* window, ActionRegistry& actions, const std::function<void()>& apply);

} // namespace patina
