#pragma once

#include "ui/workspace/workspace.h"

namespace patina {

/// The top of the inspector: the path to the inspected nodes, the name box, and actions for their type.
class InspectorHeader : public QWidget {
    Q_OBJECT

public:
    /// Makes a header for the current selection, which must not be empty.
    explicit InspectorHeader(Workspace& workspace);

signals:
    /// The user wants to open the file of the selected Inline.
    void inlineFileChosen(const QString& path);

private:
    QWidget* makeBreadcrumb();
    QWidget* makeNameRow();
    void refreshOffers();

    Workspace& m_workspace;
    Path m_path;
    QWidget* m_offers = nullptr;
};

} // namespace patina
