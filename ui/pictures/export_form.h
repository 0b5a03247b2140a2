#pragma once

#include "ui/pictures/export_choices.h"

#include <QWidget>

#include <functional>
#include <vector>

class QCheckBox;
class QDoubleSpinBox;
class QFormLayout;

namespace patina {

class Segments;

/// The controls of an export dialog, which edit its ExportChoices.
class ExportForm : public QWidget {
    Q_OBJECT

public:
    /// `animationLength` is in seconds, and 0 for a scene with no animation.
    ExportForm(const ExportChoices& choices, const Frame& viewport, double animationLength);

    const ExportChoices& choices() const { return m_choices; }
    /// Changes the choices as a control would.
    void change(const std::function<void(ExportChoices&)>& edit);

signals:
    void changed();

private:
    void addSizeRows();
    void addQualityRows();
    void addLookRows();
    void addVideoRows();
    void addHeading(const QString& text);
    void addRow(const QString& label, QWidget* control);
    void addHint(const std::function<QString()>& text);
    QCheckBox* addSwitch(const QString& label, const QString& help, bool ExportChoices::* choice,
                         const std::function<bool()>& isAvailable);
    QDoubleSpinBox* makeNumberBox(double low, double high, int decimals, const QString& suffix,
                                  const std::function<double()>& get, const std::function<void(double)>& set);
    template <typename Choice> Segments* addSegments(const QString& label, const QStringList& names, Choice& choice);
    void refresh();

    ExportChoices m_choices;
    QSize m_viewportSize;
    bool m_isWireframe;
    Qt::Orientations m_typedSides; ///< Since the last preset was chosen.
    double m_otherDuration; ///< The duration of the motion that is not chosen.
    QFormLayout* m_rows;
    std::vector<std::function<void()>> m_refreshers; ///< Each shows the present choices in one control.
};

} // namespace patina
