#pragma once

#include "ui/workspace/workspace.h"

namespace patina {

/// Says which nodes are being inspected and where they are, names them, and offers what can be done with their kind.
class InspectorHeader : public QWidget {
    Q_OBJECT

public:
    /// For the selection as it is now, which is not empty.
    explicit InspectorHeader(Workspace& workspace);

private:
    QWidget* makeBreadcrumb();
    QWidget* makeNameRow();
    void refreshOffers();

    Workspace& m_workspace;
    Path m_path;
    QWidget* m_offers = nullptr;
};

} // namespace patina
