#include "editors/color_editor.h"

#include "common/theme.h"
#include "common/widgets.h"
#include "editors/color_picker.h"
#include "editors/number_box.h"
#include "scene/color.h"

#include <QPainter>

#include <algorithm>
#include <array>

namespace patina {
namespace {

class Swatch final : public QAbstractButton {
public:
    explicit Swatch(ColorAccess access) : m_access(std::move(access))
    {
        setObjectName("swatch");
        setAccessibleName("Pick a colour");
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

/// Takes #rgb and #rrggbb with or without the mark, and the colour names of the web.
QColor typedColor(const QString& text)
{
    const QColor marked = QColor::fromString('#' + text.trimmed());
    return marked.isValid() ? marked : QColor::fromString(text.trimmed());
}

} // namespace

double ColorAccess::channel(std::size_t index) const
{
    const Value value = m_binding->value();
    const std::size_t at = m_element() * channelCount() + index;
    const double stored = at < value.size() ? value.reals()[at] : 0;
    return isLinearColor(m_binding->node()) ? roundedTo(3, toSrgb(stored)) : stored;
}

QColor ColorAccess::color() const
{
    const auto clamped = [&](std::size_t index) { return static_cast<float>(std::clamp(channel(index), 0.0, 1.0)); };
    return QColor::fromRgbF(clamped(0), clamped(1), clamped(2), channelCount() > 3 ? clamped(3) : 1);
}

void ColorAccess::setChannels(std::size_t first, const std::vector<double>& shown) const
{
    const bool isLinear = isLinearColor(m_binding->node());
    m_binding->update([&](const Value& value) {
        Value::Reals reals = value.reals();
        for (std::size_t i = 0, at = m_element() * channelCount() + first; i < shown.size() && at < reals.size();
             ++i, ++at) {
            // Enough decimals to tell all 256 levels apart; a number typed by itself keeps its own.
            const bool converts = isLinear && shown[i] >= 0 && shown[i] <= 1;
            reals[at] = converts           ? roundedTo(5, toLinear(shown[i]))
                        : shown.size() > 1 ? roundedTo(3, shown[i])
                                           : shown[i];
        }
        return Value(std::move(reals));
    });
}

QWidget* makeColorPanel(const ColorAccess& access)
{
    constexpr std::array<QRgb, 4> tags{0xd9605b, 0x6fb556, 0x5b8fe0, 0x969da8};
    FieldBinding& binding = access.binding();
    auto* panel = new QWidget;
    auto* picker = new ColorPicker(binding, [access](const QColor& color) { access.setRgb(color); });
    keepCurrent(binding, picker, [access, picker] { picker->showColor(access.color()); });
    QHBoxLayout* channels = row({}, nullptr, 2);
    for (std::size_t i = 0; i < access.channelCount(); ++i) {
        auto* box = new NumberBox(binding, binding.field().bounds, false,
                                  [access, i](double level) { access.setChannels(i, {level}); });
        box->setTag(tags.at(i));
        keepCurrent(binding, box, [access, box, i] {
            box->showValue(access.channel(i), !access.binding().field().type.multi && access.binding().isMixedAt(i));
        });
        channels->addWidget(box);
    }
    QVBoxLayout* layout = column(panel);
    layout->setContentsMargins(0, 0, 0, 4);
    layout->addWidget(picker);
    layout->addLayout(channels);
    return panel;
}

Editor makeColorEditor(FieldBinding& binding)
{
    const ColorAccess access(binding, [] { return 0; });
    auto* holder = new QWidget;
    auto* swatch = new Swatch(access);
    keepCurrent(binding, swatch, [swatch] { swatch->update(); });
    QLineEdit* hex = boundLineEdit(
        binding, [access] { return access.color().name(); },
        [access](const QString& text) {
            if (const QColor color = typedColor(text); color.isValid()) {
                access.setRgb(color);
            } else {
                emit access.binding().changed();
                access.binding().refuse(QString("\"%1\" is not a colour like #3a8f7c.").arg(text));
            }
        });
    hex->setObjectName("hex");
    hex->setAlignment(Qt::AlignCenter);
    QHBoxLayout* layout = row({swatch, hex}, holder, 2);
    layout->setStretch(0, 1);
    layout->setStretch(1, 1);
    return {holder, unfoldedBy(swatch, [access] { return makeColorPanel(access); })};
}

} // namespace patina
