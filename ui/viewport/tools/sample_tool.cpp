#include "ui/viewport/tools/sample_tool.h"

#include "ui/viewport/camera/navigation.h"
#include "ui/workspace/view_sampling.h"

#include <QMouseEvent>

#include <utility>

namespace patina {

namespace {

/// Lines and points have no normal, and so mirror nothing.
std::optional<glm::vec3> mirroredAt(const Hit& hit, const Camera& camera)
{
    // The normal of a tiny part's triangle is too short to be squared in single precision.
    const glm::dvec3 normal = hit.normal;
    if (normal == glm::dvec3(0))
        return std::nullopt;
    const glm::dvec3 sight = camera.parallel ? camera.forward() : hit.point - camera.position();
    return glm::reflect(glm::normalize(sight), glm::normalize(normal));
}

} // namespace

SampleTool::SampleTool(const ToolContext& context, std::function<QImage()> picture)
    : Tool(context, Role::Prompt), m_picture(std::move(picture))
{
    setCursor(Qt::CrossCursor);
    workspace().connectTo(&ViewSampling::changed, this, [this] {
        setActive(workspace()->sampling().isOn());
        if (isActive())
            view().setFocus();
    });
}

QString SampleTool::hint() const
{
    return tr("Click to pick · Esc cancels");
}

void SampleTool::deactivated()
{
    workspace()->sampling().stop();
}

void SampleTool::click(const QMouseEvent& event)
{
    const QImage picture = m_picture();
    const std::optional<Hit> hit = navigation().hitAt(event.position(), navigation().camera());
    const QPoint pixel = (event.position() * view().devicePixelRatioF()).toPoint();
    if (!picture.valid(pixel)) {
        setActive(false);
        return;
    }
    const ViewSample sample{picture.pixelColor(pixel), hit ? std::optional(hit->point) : std::nullopt,
                            hit ? mirroredAt(*hit, navigation().camera()) : std::nullopt};
    workspace()->attempt([&] { workspace()->sampling().finish(sample); });
}

} // namespace patina
