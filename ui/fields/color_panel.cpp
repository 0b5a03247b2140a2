#include "ui/fields/color_editor.h"

#include "ui/fields/color_picker.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/view_sampling.h"

#include <QApplication>
#include <QClipboard>
#include <QPainter>
#include <QPointer>

#include <array>
#include <functional>

namespace patina {
namespace {

constexpr int recentCount = 9;

class RecentColor final : public QAbstractButton {
public:
    explicit RecentColor(int index) : m_index(index)
    {
        setObjectName("recent");
        setAccessibleName(tr("Recent colour"));
        setToolTip(tr("A recent colour"));
        setFixedSize(17, 17);
    }

    QColor color() const { return recentColors().value(m_index); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        const ThemeColors theme = ThemeColors::current();
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(hasFocus() ? theme.accent : color().isValid() ? theme.line : theme.field);
        painter.setBrush(color().isValid() ? color() : theme.field);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    }

private:
    int m_index;
};

QHBoxLayout* channelBoxes(const ColorAccess& access)
{
    constexpr std::array<QRgb, 4> tags{0xd9605b, 0x6fb556, 0x5b8fe0, 0x969da8};
    const std::array names{tr("Red"), tr("Green"), tr("Blue"), tr("Alpha")};
    FieldBinding& binding = access.binding();
    QHBoxLayout* boxes = row({}, nullptr, 2);
    for (std::size_t i = 0; i < access.channelCount(); ++i) {
        auto* box = new NumberBox(binding, binding.field().bounds, false,
                                  [access, i](double level) { access.setChannels(i, {level}); });
        box->setTag(tags.at(i));
        describe(*box, names.at(i));
        keepCurrent(binding, box, [access, box, i] {
            box->showValue(access.channel(i), !access.binding().field().type.multi && access.binding().isMixedAt(i));
        });
        boxes->addWidget(box);
    }
    return boxes;
}

/// Makes the HSV boxes. They edit through the picker, which keeps the hue of a grey.
QHBoxLayout* hsvBoxes(const ColorAccess& access, ColorPicker* picker)
{
    const std::array names{tr("Hue"), tr("Saturation"), tr("Value")};
    QHBoxLayout* boxes = row({}, nullptr, 2);
    for (int i = 0; i < 3; ++i) {
        const double whole = i == 0 ? 360 : 100;
        auto* box =
            new NumberBox(access.binding(), {0, whole, true, true}, false, [access, picker, i, whole](double number) {
                if (number >= 0 && number <= whole)
                    picker->enterComponent(i, static_cast<float>(number / whole));
                else
                    access.binding().refuse(tr("The value must be from 0 to %1.").arg(whole));
            });
        box->setSuffix(i == 0 ? "°" : i == 1 ? "% S" : "% V");
        describe(*box, names.at(i));
        keepCurrent(access.binding(), box,
                    [picker, box, i, whole] { box->showValue(std::round(picker->hsv()[i] * whole)); });
        boxes->addWidget(box);
    }
    return boxes;
}

QHBoxLayout* colorTools(const ColorAccess& access, QWidget* panel)
{
    QHBoxLayout* tools = row({}, nullptr, 3);
    for (int i = 0; i < recentCount; ++i) {
        auto* recent = new RecentColor(i);
        QObject::connect(recent, &QAbstractButton::clicked, panel, [access, recent] {
            if (recent->color().isValid())
                access.choose(recent->color());
        });
        tools->addWidget(recent);
    }
    tools->addStretch();
    const auto tool = [&](const char* icon, const QString& text, const std::function<void()>& act) {
        QToolButton* button = iconButton(icon, text);
        QObject::connect(button, &QToolButton::clicked, panel, act);
        tools->addWidget(button);
    };
    tool("dropper", tr("Take a colour from the viewport"), [access, alive = QPointer(panel)] {
        access.binding().workspace().sampling().start(tr("Click a colour in the viewport."),
                                                      [access, alive](const ViewSample& sample) {
                                                          if (alive)
                                                              access.choose(sample.color);
                                                      });
    });
    tool("duplicate", tr("Copy the colour"), [access] { QApplication::clipboard()->setText(access.color().name()); });
    tool("paste", tr("Paste a colour"), [access] { access.enterText(QApplication::clipboard()->text().left(60)); });
    return tools;
}

} // namespace

QWidget* makeColorPanel(const ColorAccess& access)
{
    auto* panel = new QWidget;
    auto* picker = new ColorPicker(access.binding(), [access](const QColor& color) { access.setRgb(color); });
    QObject::connect(picker, &ColorPicker::released, panel, [access, panel] {
        rememberColor(access.color());
        panel->update();
    });
    keepCurrent(access.binding(), picker, [access, picker, panel] {
        picker->showColor(access.color());
        panel->update();
    });
    QVBoxLayout* layout = column(panel);
    layout->setContentsMargins(0, 0, 4, 4);
    layout->addWidget(picker);
    layout->addLayout(hsvBoxes(access, picker));
    layout->addLayout(channelBoxes(access));
    layout->addLayout(colorTools(access, panel));
    return panel;
}

} // namespace patina
