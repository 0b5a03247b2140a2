#pragma once

#include "ui/viewport/tools/tool.h"

namespace patina {

/// The default navigation: it orbits, pans, zooms, and frames the selection at a double click.
class OrbitTool : public Tool {
    Q_OBJECT

public:
    explicit OrbitTool(const ToolContext& context) : Tool(context, Role::Navigation) {}

    QString hint() const override;
    void drag(const QMouseEvent& event, QPointF step) override;
    bool doubleClick(const QMouseEvent& event) override;
    bool wheel(const QWheelEvent& event) override;
};

} // namespace patina
