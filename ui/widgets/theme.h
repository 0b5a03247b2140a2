#pragma once

#include <QColor>

namespace patina {

enum class Theme : std::uint8_t { Dark, Light };

/// Sets the whole application's style, palette and style sheet.
void applyTheme(Theme theme);

/// The colours of the theme in force, beyond those that QPalette has roles for.
struct ThemeColors {
    QColor window, base, field, raised, line, edge, text, dim, accent, selection, error, warning;

    static ThemeColors current();
    static bool isDark();
};

} // namespace patina
