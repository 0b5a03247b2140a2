#include "core/bake/fingerprint.h"

#include "core/base/hash.h"
#include "core/document/document.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/transforms.h"
#include "core/scene/bake_switch.h"

#include <bit>

namespace patina {

namespace {

// Fingerprints are in users' files. Any change to how they are made marks every stored bake as out of date.

std::uint64_t mixedHash(std::uint64_t hash, std::uint64_t value)
{
    hash = (hash ^ value) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 29U;
}

std::uint64_t bitsOfReal(double real)
{
    return std::bit_cast<std::uint32_t>(static_cast<float>(real) + 0.F);
}

/// A hash of 0 means that a node has no part in the bake.
class Fingerprinter {
public:
    Fingerprinter(Expansion& expansion, const BakeSettings& settings) : m_expansion(expansion), m_settings(settings) {}

    std::uint64_t ofChild(Node* given)
    {
        Node* node = m_expansion.shown(given);
        if (!node || isInvisible(*node))
            return 0;
        if (const auto known = m_known.find(node); known != m_known.end())
            return known->second;
        const std::uint64_t hash = ofShown(*node);
        m_known[node] = hash;
        return hash;
    }

private:
    std::uint64_t ofShown(const Node& node)
    {
        const bool needsLights = m_settings.light || m_settings.ground;
        switch (node.role()) {
        case NodeRole::Shape: return ofShape(node);
        case NodeRole::Geometry:
        case NodeRole::ClipPlane: return ofPart(&node);
        case NodeRole::Light: return needsLights ? ofPart(&node) : 0;
        case NodeRole::Navigation: return m_settings.light && !node.flag("headlight") ? 1 : 0;
        default: break;
        }
        if (isBakeSwitch(node))
            return ofChild(childrenOfGroup(node).at(originalChoice).get());
        std::uint64_t hash = 0;
        Traversal(&m_expansion).forEachChild(node, [&](const ShownChild& child) {
            if (const std::uint64_t own = ofChild(child.node))
                hash = mixedHash(hash, own);
        });
        const glm::dmat4 matrix = hasLocalMatrix(node) ? localMatrix(node) : glm::dmat4(1);
        for (int i = 0; i < 16 && hash != 0 && matrix != glm::dmat4(1); ++i)
            hash = mixedHash(hash, bitsOfReal(matrix[i / 4][i % 4]));
        return hash;
    }

    std::uint64_t ofShape(const Node& shape)
    {
        const std::uint64_t hash = mixedHash(ofPart(m_expansion.shown(shape.child("geometry"))), 1);
        const Node* appearance = m_expansion.shown(shape.child("appearance"));
        if (m_settings.light)
            return mixedHash(hash, ofPart(appearance) + (shape.flag("castShadow") ? 0 : 1));
        const Node* material = appearance ? m_expansion.shown(appearance->child("material")) : nullptr;
        if (!material)
            return hash;
        const Node* map = m_settings.occlusion ? material->child("occlusionTexture") : nullptr;
        const std::uint64_t ofMap = map ? mixedHash(ofPart(map), bitsOfReal(material->real("occlusionStrength"))) : 0;
        return mixedHash(hash, bitsOfReal(material->real("transparency")) + ofMap);
    }

    /// The fields are summed, so that their order in the file does not matter. A light's own shadows are not baked.
    std::uint64_t ofPart(const Node* node)
    {
        if (!node)
            return 0;
        std::uint64_t hash = hashOf(node->type().name);
        for (const auto& [field, value] : node->setFields()) {
            if (!field->unknown && !field->is("metadata") && !field->is("statements") && !field->is("shadows") &&
                value != field->defaultValue)
                hash += mixedHash(hashOf(field->name), field->is("url") ? ofImage(*node) : ofValue(value));
        }
        return hash;
    }

    /// A save may change an image's URL, so the two ends of its file stand for it.
    std::uint64_t ofImage(const Node& node)
    {
        constexpr qsizetype endBytes = 2048;
        const ImagePtr image = node.is(TextureKind::Image) ? m_expansion.assets().still(node) : nullptr;
        return image ? hashOf((image->file.left(endBytes) + image->file.right(endBytes)).toStdString()) : 0;
    }

    std::uint64_t ofValue(const Value& value)
    {
        std::uint64_t hash = 1;
        for (const double real : value.reals())
            hash = mixedHash(hash, bitsOfReal(real));
        for (const std::int32_t integer : value.integers())
            hash = mixedHash(hash, static_cast<std::uint32_t>(integer));
        for (const std::string& text : value.strings())
            hash = mixedHash(hash, hashOf(text));
        for (const NodePtr& child : value.nodes()) {
            Node* part = m_expansion.shown(child.get());
            if (!m_parts.contains(part)) {
                const std::uint64_t own = ofPart(part);
                m_parts[part] = own;
            }
            hash = mixedHash(hash, m_parts.at(part));
        }
        return hash;
    }

    Expansion& m_expansion;
    const BakeSettings& m_settings;
    NodeMap<std::uint64_t> m_known;
    NodeMap<std::uint64_t> m_parts; ///< Thousands of shapes may share one list of points.
};

} // namespace

std::string fingerprintOf(Document& document, const BakeSettings& settings)
{
    Expansion& expansion = document.expansion();
    const bool canBeShown = expansion.limitError(*document.content()).empty();
    const qulonglong hash = canBeShown ? Fingerprinter(expansion, settings).ofChild(document.content().get()) : 0;
    return QByteArray::number(hash, 16).toStdString();
}

} // namespace patina
