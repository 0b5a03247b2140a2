#include "render/passes/light_table.h"

#include "core/base/assign.h"

namespace patina {

void LightTable::bind(GLuint unit, bool withBrdf, bool withSheen, std::span<const glm::vec4> lights)
{
    constexpr int firstLightRow = 2 * brdfTableSide;
    const auto count = static_cast<GLsizei>(lights.size() / LightingState::vectorsPerLight);
    bindPlainTexture(m_gl, unit, GL_TEXTURE_2D, m_texture, GL_LINEAR);
    if (count > m_lightRows) {
        m_lightRows = count;
        m_hasBrdf = m_hasSheen = false;
        // Filtering reads the row under the table too, with a weight of 0, so that must hold numbers.
        const std::vector<glm::vec4> zeros(static_cast<std::size_t>(brdfTableSide) * (firstLightRow + count),
                                           glm::vec4(0));
        m_gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, brdfTableSide, firstLightRow + count, 0, GL_RGBA, GL_FLOAT,
                          zeros.data());
    }
    if (withBrdf && setIfChanged(m_hasBrdf, true))
        m_gl.glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, brdfTableSide, brdfTableSide, GL_RG, GL_FLOAT, brdfTable().data());
    if (withSheen && setIfChanged(m_hasSheen, true))
        m_gl.glTexSubImage2D(GL_TEXTURE_2D, 0, 0, brdfTableSide, brdfTableSide, brdfTableSide, GL_RED, GL_FLOAT,
                             sheenTable().data());
    if (count > 0)
        m_gl.glTexSubImage2D(GL_TEXTURE_2D, 0, 0, firstLightRow, LightingState::vectorsPerLight, count, GL_RGBA,
                             GL_FLOAT, lights.data());
}

} // namespace patina
