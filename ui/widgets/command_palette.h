#pragma once

class QMenuBar;

namespace patina {

class ActionRegistry;

/// Pops up a searchable list of every command of the menus that can be used now, and of what panels have added.
void showCommandPalette(QMenuBar& menus, const ActionRegistry& actions);

} // namespace patina
