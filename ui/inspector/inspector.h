#pragma once

#include "workspace.h"

class QLabel;
class QLineEdit;
class QScrollArea;
class QVBoxLayout;

namespace patina {

/// The panel with the selection's fields.
class Inspector : public QWidget {
    Q_OBJECT

public:
    explicit Inspector(Workspace& workspace);

    QSize sizeHint() const override;

private:
    QWidget* makePage();
    void addRoutes(QVBoxLayout& layout);
    void rebuild();
    void applyFilter();

    Workspace& m_workspace;
    QVBoxLayout* m_top;
    QVBoxLayout* m_scrolled;
    QLineEdit* m_search;
    QLabel* m_hint;
    QWidget* m_header = nullptr;
    QWidget* m_page = nullptr;
};

} // namespace patina
