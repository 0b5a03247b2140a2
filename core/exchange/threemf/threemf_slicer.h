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
    /// The kind of a part that is not printed, such as "modifiers". Empty for a printed part.
    std::string_view unprintedKind = {};
    /// The part's triangles in PrusaSlicer, whose parts are runs of one mesh's triangles.
    std::size_t firstTriangle = 0;
    std::size_t lastTriangle = std::numeric_limits<std::size_t>::max();
};

struct SlicerObject {
    SlicerPart whole = {};
    std::vector<SlicerPart> runs = {};
    /// The parts in Bambu Studio and OrcaSlicer, whose parts are components. The key is the id of the component's
    /// object. Several components may share an object, and are then listed in order.
    std::map<std::string, std::vector<SlicerPart>> components = {};
};

/// The settings that Bambu Studio, OrcaSlicer, PrusaSlicer and related slicers store beside a 3MF's model.
class SlicerProject {
public:
    /// A settings file that cannot be read adds a loss.
    SlicerProject(ThreeMfPackage& package, ImportLosses& losses);

    /// Returns the settings of an object in the root part, or null if the settings do not name it.
    const SlicerObject* objectWith(const std::string& id) const;
    bool hasFilaments() const { return !m_filaments.empty(); }
    /// Returns a filament's colour, in sRGB.
    std::optional<glm::vec3> colorOf(int filament) const;

private:
    void readObjects(pugi::xml_node config);

    std::map<std::string, SlicerObject> m_objects;
    std::vector<std::optional<glm::vec3>> m_filaments;
};

} // namespace patina
