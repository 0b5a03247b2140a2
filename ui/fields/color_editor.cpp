#include "ui/fields/color_editor.h"

#include "core/base/color.h"
#include "core/material/material_table.h"
#include "core/play/player.h"
#include "core/schema/value_parser.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QPainter>
#include <QSettings>

#include <algorithm>
#include <array>

namespace patina {
namespace {

class Swatch final : public QAbstractButton {
public:
    explicit Swatch(ColorAccess access) : m_access(std::move(access))
    {
        setObjectName("swatch");
        setAccessibleName(tr("Pick a colour"));
        setCheckable(true);
        setMinimumSize(24, 22);
        setCursor(Qt::PointingHandCursor);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        const ThemeColors theme = ThemeColors::current();
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(isChecked() || hasFocus() ? theme.accent : theme.line);
        painter.setBrush(m_access.binding().isMixed() ? QBrush(theme.dim, Qt::BDiagPattern) : m_access.color());
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    }

private:
    ColorAccess m_access;
};

constexpr auto recentColorsKey = "colours/recent";

QColor typedColor(const QString& text)
{
    const ParsedValue numbers = parseValue(text.toStdString(), {BaseType::Color});
    const Value::Reals& rgb = numbers.value.reals();
    if (rgb.size() == 3 && std::ranges::all_of(rgb, [](double level) { return level >= 0 && level <= 1; }))
        return QColor::fromRgbF(static_cast<float>(rgb[0]), static_cast<float>(rgb[1]), static_cast<float>(rgb[2]));
    const QColor marked = QColor::fromString('#' + text.trimmed());
    return marked.isValid() ? marked : QColor::fromString(text.trimmed());
}

} // namespace

bool holdsLinearColors(Workspace& workspace, const Node& node)
{
    if (!node.is("ColorInterpolator"))
        return hasLinearColors(node.type());
    const auto [first, end] = workspace.player().wiring().links().equal_range({&node, node.field("value_changed")});
    return std::any_of(first, end, [](const auto& link) { return hasLinearColors(link.second.to.node->type()); });
}

double ColorAccess::channel(std::size_t index) const
{
    if (m_setting)
        return m_setting->get()[static_cast<int>(index)];
    const Value value = m_binding->value();
    const std::size_t at = m_element() * channelCount() + index;
    const double stored = at < value.size() ? value.reals()[at] : 0;
    return holdsLinearColors(m_binding->workspace(), m_binding->node()) ? roundedTo(3, toSrgb(stored)) : stored;
}

QColor ColorAccess::color() const
{
    const auto clamped = [&](std::size_t index) { return static_cast<float>(std::clamp(channel(index), 0.0, 1.0)); };
    return QColor::fromRgbF(clamped(0), clamped(1), clamped(2), channelCount() > 3 ? clamped(3) : 1);
}

void ColorAccess::setChannels(std::size_t first, const std::vector<double>& shown) const
{
    if (m_setting) {
        glm::dvec3 color = m_setting->get();
        for (auto index = static_cast<int>(first); const double level : shown)
            color[index++] = roundedTo(3, std::clamp(level, 0.0, 1.0));
        m_setting->set(color);
        return;
    }
    m_binding->updateEach([&](const Node& node, const Value& value) {
        const bool isLinear = holdsLinearColors(m_binding->workspace(), node);
        Value::Reals reals = value.reals();
        for (std::size_t i = 0, at = m_element() * channelCount() + first; i < shown.size() && at < reals.size();
             ++i, ++at) {
            // These decimals tell all 256 levels apart. A single typed number keeps its own decimals.
            const bool converts = isLinear && shown[i] >= 0 && shown[i] <= 1;
            reals[at] = converts           ? roundedTo(5, toLinear(shown[i]))
                        : shown.size() > 1 ? roundedTo(3, shown[i])
                                           : shown[i];
        }
        const std::size_t width = channelCount();
        for (const std::size_t twin : *m_twins) {
            for (std::size_t i = 0; i < width && (std::max(twin, m_element()) + 1) * width <= reals.size(); ++i)
                reals[twin * width + i] = reals[m_element() * width + i];
        }
        return Value(std::move(reals));
    });
}

void ColorAccess::choose(const QColor& color) const
{
    rememberColor(color);
    setRgb(color);
}

void ColorAccess::enterText(const QString& text) const
{
    if (const QColor color = typedColor(text); color.isValid()) {
        choose(color);
        return;
    }
    emit m_binding->changed();
    m_binding->refuse(tr("\"%1\" is not a colour like #3a8f7c.").arg(text));
}

QList<QColor> recentColors()
{
    QList<QColor> colors;
    for (const QString& name : QSettings().value(recentColorsKey).toStringList())
        colors << QColor::fromString(name);
    return colors;
}

void rememberColor(const QColor& color)
{
    constexpr qsizetype maxRemembered = 12;
    QStringList names = QSettings().value(recentColorsKey).toStringList();
    names.removeAll(color.name());
    names.prepend(color.name());
    QSettings().setValue(recentColorsKey, names.mid(0, maxRemembered));
}

Editor makeColorEditor(FieldBinding& binding)
{
    return makeColorEditor(ColorAccess(binding, [] { return 0; }));
}

Editor makeColorEditor(const ColorAccess& access)
{
    FieldBinding& binding = access.binding();
    auto* holder = new QWidget;
    auto* swatch = new Swatch(access);
    keepCurrent(binding, swatch, [swatch] { swatch->update(); });
    QLineEdit* hex = boundLineEdit(
        binding, [access] { return access.color().name(); }, [access](const QString& text) { access.enterText(text); });
    hex->setObjectName("hex");
    hex->setAccessibleName(tr("Hex code"));
    hex->setAlignment(Qt::AlignCenter);
    QHBoxLayout* layout = row({swatch, hex}, holder, 2);
    layout->setStretch(0, 1);
    layout->setStretch(1, 1);
    return {holder, unfoldedBy(swatch, [access] { return makeColorPanel(access); })};
}

} // namespace patina
