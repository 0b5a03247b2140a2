#pragma once

#include "core/bake/bake_settings.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace patina {

class Workspace;

/// The controls for the settings of a bake.
class BakeForm : public QWidget {
    Q_OBJECT

public:
    explicit BakeForm(Workspace& workspace);

    /// The folded controls. The caller may move them into a layout of its own.
    QWidget* options() const { return m_options; }
    void showSettings(const BakeSettings& settings);
    bool bakesAny() const;
    /// Whether the controls differ from the settings that were shown last.
    bool isChanged() const { return valuesOfControls() != m_shownValues; }
    /// Throws EditError if a control holds what cannot be used.
    BakeSettings settings() const;

signals:
    void changed();

private:
    QCheckBox* addBox(const QString& text, const QString& toolTip);
    QWidget* makeOptions();
    void enableWhatApplies();
    QStringList valuesOfControls() const;

    Workspace& m_workspace;
    QCheckBox* m_ground;
    QCheckBox* m_occlusion;
    QCheckBox* m_light;
    QCheckBox* m_animated;
    QCheckBox* m_solidWalls;
    QComboBox* m_under;
    QComboBox* m_size;
    QLineEdit* m_distance;
    QWidget* m_options = nullptr;
    QStringList m_shownValues;
    Value::Nodes m_groundUnder; ///< The selection of the last bake, which serves while nothing is selected.
};

} // namespace patina
