#pragma once

#include "core/bake/survey.h"
#include "core/bake/texel_sampler.h"

namespace patina {

/// The atlases of a bake, one for each construction that it uses.
class AtlasSet {
public:
    struct Receiver {
        std::unique_ptr<BakeSurface> surface;
        Address address;
        std::uint32_t item; ///< Its index in the snapshot.
        bool showsBack;
        float lift; ///< How far an overlay lies above the surface.
    };

    /// Unwraps and packs the surfaces, and sends the first rays. `size` is the side of the largest image, and is chosen
    /// by the surfaces if it is empty. Throws Cancelled.
    AtlasSet(std::vector<Receiver> receivers, std::optional<int> size, const Survey& survey,
             const TexelSampler::Setting& setting, const Progress& proceeds);

    bool isEmpty() const { return m_layers.empty(); }
    /// The side of the largest image. It is greater than the chosen size if the charts are too many for that.
    int size() const;
    std::vector<BakedShape> shapes() const;

    /// Sends the rest of the rays. Throws Cancelled.
    void refine(const Progress& proceeds);
    /// An image for each construction, which is null if that is not used. Throws Cancelled.
    std::array<QImage, constructionCount> images(const Progress& proceeds) const;

private:
    struct Layer {
        Construction construction;
        std::vector<const Receiver*> owners = {}; ///< One for each side in the atlas.
        std::unique_ptr<Atlas> atlas = {};
        std::unique_ptr<TexelSampler> sampler = {};
    };

    std::vector<UnwrappedMesh> unwrapAll(const Progress& proceeds) const;
    void pack(std::vector<UnwrappedMesh> meshes, std::optional<int> size, const Survey& survey);
    /// The part of a Progress for one layer.
    Progress partFor(const Layer& layer, const Progress& proceeds) const;

    std::vector<Receiver> m_receivers;
    std::vector<Layer> m_layers;
    double m_texelBudget = 0;
};

} // namespace patina
