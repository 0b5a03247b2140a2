#include "ui/widgets/theme.h"

#include "core/base/resource.h"

#include <QApplication>
#include <QPalette>

namespace patina {
namespace {

ThemeColors colorsOf(Theme theme)
{
    if (theme == Theme::Dark)
        return {0x292c31, 0x23262a, 0x1b1d21, 0x373b42, 0x484d56, 0x17191c,
                0xdfe2e6, 0x969da8, 0x52c7b0, 0x28524e, 0xf58680, 0xe8b757};
    return {0xeceef1, 0xf9fafb, 0xffffff, 0xdde0e5, 0xbcc1c9, 0xcdd1d7,
            0x1f2328, 0x616975, 0x0b7d6b, 0xbfe5dd, 0xbf2f28, 0x9a6700};
}

} // namespace

bool ThemeColors::isDark()
{
    return QApplication::palette().window().color().lightness() < 128;
}

ThemeColors ThemeColors::current()
{
    return colorsOf(isDark() ? Theme::Dark : Theme::Light);
}

void applyTheme(Theme theme)
{
    const ThemeColors colors = colorsOf(theme);
    QPalette palette(colors.raised, colors.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText,
                            QPalette::ToolTipText}) {
        palette.setColor(role, colors.text);
        palette.setColor(QPalette::Disabled, role,
                         theme == Theme::Dark ? colors.dim.darker(135) : colors.dim.lighter(145));
    }
    palette.setColor(QPalette::Base, colors.field);
    palette.setColor(QPalette::AlternateBase, colors.base);
    palette.setColor(QPalette::Highlight, colors.selection);
    palette.setColor(QPalette::PlaceholderText, colors.dim);
    palette.setColor(QPalette::Link, colors.accent);
    palette.setColor(QPalette::ToolTipBase, colors.raised);

    QString sheet = QString::fromStdString(readResource("style.qss"));
    const std::initializer_list<std::pair<const char*, QColor>> names{
        {"@window", colors.window},       {"@base", colors.base},  {"@field", colors.field},
        {"@raised", colors.raised},       {"@line", colors.line},  {"@edge", colors.edge},
        {"@text", colors.text},           {"@dim", colors.dim},    {"@accent", colors.accent},
        {"@selection", colors.selection}, {"@error", colors.error}};
    for (const auto& [name, color] : names)
        sheet.replace(name, color.name());

    // Widgets under a style sheet keep their old palette until it is taken off.
    qApp->setStyleSheet({});
    QApplication::setStyle("Fusion");
    QApplication::setPalette(palette);
    qApp->setStyleSheet(sheet);
}

} // namespace patina
