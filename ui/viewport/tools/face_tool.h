#pragma once

#include "ui/viewport/tools/tool.h"

#include <glm/vec3.hpp>

#include <optional>

namespace patina {

/// Picks faces of the selected mesh. Each scene has its own FacePicking, and the tool is active while that of the
/// current scene is on.
class FaceTool : public Tool {
    Q_OBJECT

public:
    explicit FaceTool(const ToolContext& context);

    QString hint() const override;
    void click(const QMouseEvent& event) override;
    bool doubleClick(const QMouseEvent& event) override;

protected:
    void deactivated() override;

private:
    /// The point in the world under a position, if the mesh whose faces are being picked is there.
    std::optional<glm::vec3> pointOnMesh(QPointF position) const;
};

} // namespace patina
