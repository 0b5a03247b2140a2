#pragma once

#include <QKeySequence>

#include <functional>

class QAction;
class QMenu;
class QMenuBar;

namespace patina {

QAction* addCommand(QMenu& menu, const char* name, const QString& text, const QKeySequence& keys,
                    const std::function<void()>& act, const char* iconName = nullptr);

/// A setting that is kept between runs. `apply` is called at once with what was stored.
QAction* addOption(QMenu& menu, const QString& key, const QString& text, bool initial,
                   const std::function<void(bool)>& apply);

/// Pops up a searchable list of every command of the menus that can be used now.
void showCommandPalette(QMenuBar& menus);

} // namespace patina
