#pragma once

#include "core/bake/texel_sampler.h"

namespace patina {

/// The atlases of a bake, one for each construction that it uses.
class AtlasSet {
public:
    struct Receiver {
        std::unique_ptr<BakeSurface> surface;
        Address address;
        bool showsBack;
    };

    /// Unwraps and packs the surfaces, and sends the first rays. `size` is the side of the largest image, and is chosen
    /// by the surfaces if it is empty. Throws Cancelled.
    AtlasSet(std::vector<Receiver> receivers, std::optional<int> size, const TexelSampler::Setting& setting,
             const Progress& proceeds);

    bool isEmpty() const { return m_layers.empty(); }
    /// The side of the largest image. It is greater than the chosen size if the charts are too many for that.
    int size() const;
    /// `lift` is how far an overlay lies above its surface.
    std::vector<BakedShape> shapes(float lift) const;

    /// Sends the rest of the rays. Throws Cancelled.
    void refine(const Progress& proceeds);
    /// An image for each construction, which is null if that is not used. Throws Cancelled.
    std::array<QImage, constructionCount> images(const Progress& proceeds) const;

private:
    struct Layer {
        Construction construction;
        std::vector<const Receiver*> owners = {}; ///< One for each side in the atlas.
        double share = 0; ///< Its share of the area of all charts.
        std::unique_ptr<Atlas> atlas = {};
        std::unique_ptr<TexelSampler> sampler = {};
    };

    std::vector<UnwrappedMesh> unwrapAll(const Progress& proceeds) const;
    void pack(std::vector<UnwrappedMesh> meshes, std::optional<int> size);
    /// The part of a Progress for one layer.
    Progress partFor(const Layer& layer, const Progress& proceeds) const;

    std::vector<Receiver> m_receivers;
    std::vector<Layer> m_layers;
    double m_texelBudget = 0;
};

} // namespace patina
