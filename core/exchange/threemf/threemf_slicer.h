#pragma once

#include "core/exchange/shared/imported_values.h"
#include "core/exchange/threemf/threemf_package.h"

#include <glm/glm.hpp>

#include <optional>

namespace patina {

/// How a slicer prints one part of an object.
struct SlicerPart {
    std::string name = {};
    int filament = 1; ///< Counted from 1.
    std::string_view unprintedKind = {}; ///< Such as "modifiers"; empty for a part that is printed.
    /// Of PrusaSlicer, whose parts are runs of one mesh's triangles.
    std::size_t firstTriangle = 0;
    std::size_t lastTriangle = std::numeric_limits<std::size_t>::max();
};

struct SlicerObject {
    SlicerPart whole = {};
    std::vector<SlicerPart> runs = {};
    /// Of Bambu Studio and OrcaSlicer, whose parts are components. By the id of the component's object, which several
    /// may share, and then in their order.
    std::map<std::string, std::vector<SlicerPart>> components = {};
};

/// What Bambu Studio, OrcaSlicer, PrusaSlicer and their kin keep beside a 3MF's model.
class SlicerProject {
public:
    /// A file of settings that cannot be read is a loss.
    SlicerProject(ThreeMfPackage& package, ImportLosses& losses);

    /// Of the root part; null for one that the settings do not name.
    const SlicerObject* objectWith(const std::string& id) const;
    bool hasFilaments() const { return !m_filaments.empty(); }
    /// In sRGB.
    std::optional<glm::vec3> colorOf(int filament) const;

private:
    void readObjects(pugi::xml_node config);

    std::map<std::string, SlicerObject> m_objects;
    std::vector<std::optional<glm::vec3>> m_filaments;
};

} // namespace patina
