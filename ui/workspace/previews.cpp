#include "ui/workspace/previews.h"

#include "render/picture_maker.h"

namespace patina {

Previews::Previews() = default;

Previews::~Previews() = default;

PictureMaker* Previews::pictureMaker()
{
    if (m_pictureMaker)
        return m_pictureMaker->get();
    try {
        return m_pictureMaker.emplace(std::make_unique<PictureMaker>(TextureDetail::Preview)).get();
    } catch (const RenderError&) {
        return m_pictureMaker.emplace().get();
    }
}

} // namespace patina
