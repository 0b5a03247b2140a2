#include "core/exchange/xml3d/xml3d_assets.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <ranges>

namespace patina {
namespace {

/// An asset, an assetmesh or an assetdata. An asset extends the asset that it names, and each part extends the part
/// there with the same name.
struct AssetPart {
    QString name = {};
    std::vector<Xml3dPlace> sources = {}; ///< Later sources override earlier ones.
    std::vector<AssetPart> parts = {};

    const QString& kind() const { return sources.front().element->name; }

    /// Returns the last source that has one of the attributes.
    const Xml3dPlace* sourceOf(std::initializer_list<const char*> keys) const
    {
        for (const Xml3dPlace& source : sources | std::views::reverse) {
            if (std::ranges::any_of(keys, [&](const char* key) { return source.element->attributes.contains(key); }))
                return &source;
        }
        return nullptr;
    }

    QString attribute(const char* key) const
    {
        const Xml3dPlace* source = sourceOf({key});
        return source ? source->element->attribute(key) : QString();
    }

    /// Finds a part and its owner by a path such as "wheel.tyre".
    std::pair<const AssetPart*, const AssetPart*> ownerAndPartAt(const QString& path) const
    {
        const auto found = std::ranges::find(parts, path.section('.', 0, 0), &AssetPart::name);
        if (found == parts.end())
            return {};
        return path.contains('.') ? found->ownerAndPartAt(path.section('.', 1)) : std::pair(this, &*found);
    }
};

class AssetResolver {
public:
    AssetResolver(Xml3dFiles& files, ImportLosses& losses) : m_files(files), m_losses(losses) {}

    void extend(AssetPart& asset, const Xml3dPlace& place)
    {
        if (m_open.size() > limits::depth || !m_open.insert(place.element).second) {
            m_losses.insert(trMessage("an asset includes itself; the inner copy is left out"));
            return;
        }
        if (const Xml3dPlace base = m_files.follow(place, "src"); base.element)
            extend(asset, base);
        if (place.element->name == "asset")
            asset.sources.push_back(place);
        for (const MarkupElement& child : place.element->children) {
            if (child.attributes.contains("match") || place.element->attributes.contains("pick"))
                m_losses.insert(trMessage("an asset's pick and match are not applied"));
            if (!child.name.startsWith("asset") || child.attributes.contains("match"))
                continue;
            const QString name = child.attribute("name");
            const auto same = std::ranges::find(asset.parts, name, &AssetPart::name);
            AssetPart& part =
                name.isEmpty() || same == asset.parts.end() ? asset.parts.emplace_back(AssetPart{name}) : *same;
            if (child.name == "asset")
                extend(part, {&child, place.file});
            else
                part.sources.push_back({&child, place.file});
        }
        m_open.erase(place.element);
    }

    void addMeshes(const AssetPart& asset, const Xml3dPlace& material, const glm::dmat4& matrix,
                   std::vector<Xml3dAssetMesh>& meshes)
    {
        for (const AssetPart& part : asset.parts) {
            if (part.sources.empty())
                continue;
            const Xml3dPlace own = materialOf(part, material);
            const glm::dmat4 placed = matrix * matrixOf(part);
            if (part.kind() == "asset") {
                addMeshes(part, own, placed, meshes);
            } else if (part.kind() == "assetmesh") {
                Xml3dValues values;
                std::set<const AssetPart*> seen;
                gather(asset, part, values, seen);
                const Xml3dPlace* styled = part.sourceOf({"style"});
                meshes.push_back({part.name, part.attribute("type"), std::move(values), own, placed,
                                  !styled || styled->element->style("display") != "none"});
            }
        }
    }

    Xml3dPlace materialOf(const AssetPart& part, const Xml3dPlace& otherwise)
    {
        const Xml3dPlace* source = part.sourceOf({"material", "shader"});
        return source ? m_files.materialOf(*source) : otherwise;
    }

    glm::dmat4 matrixOf(const AssetPart& part)
    {
        for (const Xml3dPlace& source : part.sources | std::views::reverse) {
            if (source.element->attributes.contains("transform") || !source.element->style("transform").isEmpty())
                return m_files.matrixOf(source);
        }
        return glm::dmat4(1);
    }

private:
    void gather(const AssetPart& asset, const AssetPart& part, Xml3dValues& values, std::set<const AssetPart*>& seen)
    {
        if (!seen.insert(&part).second)
            return;
        for (const QString& name : part.attribute("includes").replace(',', ' ').split(' ', Qt::SkipEmptyParts)) {
            if (const auto [owner, included] = asset.ownerAndPartAt(name); included)
                gather(*owner, *included, values, seen);
            else
                m_losses.insert(trMessage("an asset has no \"%1\" to include", name));
        }
        for (const Xml3dPlace& source : part.sources)
            values.add(m_files.valuesOf(source));
    }

    Xml3dFiles& m_files;
    ImportLosses& m_losses;
    std::set<const MarkupElement*> m_open;
};

} // namespace

std::vector<Xml3dAssetMesh> meshesOfModel(const Xml3dPlace& model, Xml3dFiles& files, ImportLosses& losses)
{
    AssetResolver resolver(files, losses);
    AssetPart asset;
    resolver.extend(asset, model);
    const Xml3dPlace own = files.materialOf(model);
    std::vector<Xml3dAssetMesh> meshes;
    resolver.addMeshes(asset, own.element ? own : resolver.materialOf(asset, {}), resolver.matrixOf(asset), meshes);
    return meshes;
}

} // namespace patina
