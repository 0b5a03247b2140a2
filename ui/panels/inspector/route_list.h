#pragma once

#include "core/edit/structure/route_edits.h"

#include <QWidget>

namespace patina {

class Workspace;

/// Lists the routes that start or end at a node, with buttons to add and remove routes.
class RouteList : public QWidget {
    Q_OBJECT

public:
    RouteList(Workspace& workspace, Path path);

private:
    void rebuild();
    QLayout* makeRow(const NodePtr& route);
    void chooseOwnField(Access own, QPoint at);
    void chooseOtherEnd(const std::string& field, Access own, QPoint at);

    Workspace& m_workspace;
    Path m_path;
    QWidget* m_rows = nullptr;
};

} // namespace patina
