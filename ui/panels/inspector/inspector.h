#pragma once

#include "ui/fields/field_overrides.h"
#include "ui/workspace/current_workspace.h"

class QLabel;
class QLineEdit;
class QScrollArea;
class QVBoxLayout;

namespace patina {

/// The panel with the selection's fields.
class Inspector : public QWidget {
    Q_OBJECT

public:
    Inspector(CurrentWorkspace& workspace, const FieldOverrides& overrides);

    QSize sizeHint() const override;

signals:
    /// The user wants to open the file of the selected Inline.
    void inlineFileChosen(const QString& path);

protected:
    bool event(QEvent* event) override;

private:
    QWidget* makePage();
    void addRoutes(QVBoxLayout& layout);
    void rebuild();
    void applyFilter();

    CurrentWorkspace& m_workspace;
    const FieldOverrides& m_overrides;
    QVBoxLayout* m_top;
    QVBoxLayout* m_scrolled;
    QLineEdit* m_search;
    QLabel* m_hint;
    QWidget* m_header = nullptr;
    QWidget* m_page = nullptr;
};

} // namespace patina
