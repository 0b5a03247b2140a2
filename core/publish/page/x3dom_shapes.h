#pragma once

#include "core/publish/draft/draft.h"
#include "core/publish/page/shader_code.h"

namespace patina {

/// Rewrites the Shapes of one copy of a draft in X3DOM's own materials and fields.
class X3domShapes {
public:
    explicit X3domShapes(Draft& draft) : m_draft(draft) {}

    void rewrite(Node& shape);
    /// One for each distinct code. A physical material's attribute `shading` is an index into these.
    const std::vector<PageShading>& shadings() const { return m_shadings; }

private:
    void rewriteMaterial(Node& appearance, const ResolvedAppearance& look, const Mesh& mesh,
                         const std::set<std::string>& secondMappings);
    void addShading(Node& made, Node& appearance, const ResolvedAppearance& look,
                    const std::set<std::string>& secondMappings);

    Draft& m_draft;
    NodeSet m_rewritten;
    std::vector<PageShading> m_shadings;
};

} // namespace patina
