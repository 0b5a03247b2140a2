#pragma once

#include "core/publish/draft/draft.h"

namespace patina {

/// Rewrites the Shapes of one copy of a draft in X3DOM's own materials and fields.
class X3domShapes {
public:
    explicit X3domShapes(Draft& draft) : m_draft(draft) {}

    void rewrite(Node& shape);
    /// The GLSL of the physical materials. Each material's attribute `shading` is an index into it.
    const std::vector<std::string>& shadings() const { return m_shadings; }

private:
    void rewriteMaterial(Node& appearance, const ResolvedAppearance& look, const Mesh& mesh,
                         const std::set<std::string>& secondMappings);
    void addShading(Node& made, Node& appearance, const ResolvedAppearance& look,
                    const std::set<std::string>& secondMappings);

    Draft& m_draft;
    NodeSet m_rewritten;
    std::vector<std::string> m_shadings;
};

} // namespace patina
