#pragma once

#include "core/exchange/shared/imported_values.h"
#include "core/scene/source.h"

#include <glm/glm.hpp>

#include <deque>
#include <map>

namespace patina {

/// A node of VRML 1.0 or Open Inventor, as it is written. Words such as PER_FACE or (SIDES | TOP) are strings.
struct InventorNode {
    std::string type;
    std::string name;
    std::size_t offset = 0;
    std::map<std::string, Value, std::less<>> fields = {};
    std::vector<const InventorNode*> children = {};
    const InventorNode* vertexProperty = nullptr;

    /// Returns a field's value, which is empty if the file does not give it.
    const Value& value(std::string_view field) const;
    double real(std::string_view field, double otherwise) const;
    int integer(std::string_view field, int otherwise) const;
    glm::dvec3 vec3(std::string_view field, glm::dvec3 otherwise) const;
    /// Returns an axis and an angle.
    glm::dvec4 rotation(std::string_view field) const;
    std::string word(std::string_view field, std::string_view otherwise) const;
};

/// The nodes of one file.
struct InventorFile {
    std::shared_ptr<const SourceText> source;
    std::deque<InventorNode> nodes = {};
    InventorNode root = {}; ///< The root's children are the file's top-level nodes.
    bool isInventor = false;

    /// Returns a prefix for messages, such as "line 12: ".
    std::string placeOf(std::size_t offset) const;
};

/// Whether the importer reads this type of node.
bool isKnownInventorType(std::string_view type);

/// Reads a file. A field or node with a syntax error is skipped, and adds a loss. Throws FileError.
InventorFile readInventorFile(const QString& path, ImportLosses& losses);

} // namespace patina
