#include "core/exchange/threemf/threemf_import.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/threemf/threemf_meshes.h"

#include <glm/gtc/type_ptr.hpp>

namespace patina {
namespace {

class ThreeMfConverter {
public:
    explicit ThreeMfConverter(ImportedModel& model)
        : m_model(model), m_package(model.path), m_slicer(m_package, model.losses), m_meshes(m_package, m_slicer, model)
    {
    }

    void run()
    {
        const std::string part = m_package.rootPart();
        const pugi::xml_node root = m_package.xml(part);
        for (const pugi::xml_node item : root.child("build").children("item")) {
            const SlicerObject* settings = m_slicer.objectWith(item.attribute("objectid").value());
            if (const NodePtr node = placed(item, part, settings ? settings->whole : SlicerPart(), settings, 0))
                m_model.nodes.push_back(node);
        }
        for (const pugi::xml_node object : root.child("resources").children("object")) {
            if (!m_placed.contains(object))
                m_model.losses.insert(trMessage("objects that are not in the build are left out"));
        }
        Value::Strings facts;
        for (const pugi::xml_node entry : root.children("metadata")) {
            // A name with a prefix is a program's own.
            const std::string_view name = entry.attribute("name").value();
            if (const std::string text = plainText(entry.text().get());
                !text.empty() && name.find(':') == std::string_view::npos)
                facts.push_back(concat(plainText(name), ": ", text));
        }
        if (!facts.empty())
            m_model.nodes.push_back(worldInfoOf("About the model", std::move(facts)));
    }

private:
    /// Converts an `item` or a `component`. Returns null if its object cannot be read. Only an item has `settings`.
    NodePtr placed(pugi::xml_node reference, const std::string& from, const SlicerPart& role,
                   const SlicerObject* settings, std::size_t depth)
    {
        checkNesting(depth, m_model.path);
        const std::string part = reference.attribute("path").as_string(from.c_str());
        const char* id = reference.attribute("objectid").value();
        const pugi::xml_node object = objectIn(part, id);
        m_placed.insert(object);
        const auto [entry, isNew] = m_objects.try_emplace({object, role.filament, settings});
        if (object && isNew)
            entry->second = contentOf(object, part, role.filament, settings ? *settings : SlicerObject(), depth);
        const std::optional<Value::Nodes>& content = entry->second;
        if (!content) {
            m_model.losses.insert(
                trMessage("object %1 of %2 is missing, or contains itself", plainText(id), plainText(part)));
            return nullptr;
        }
        // 3MF's matrix is for row vectors, so its rows are the columns of a GLM matrix.
        const std::string_view matrix = trimmed(reference.attribute("transform").value());
        const Value::Reals numbers = threeMfNumbers(matrix);
        const bool isMoved = numbers.size() == 12;
        if (!isMoved && !matrix.empty())
            m_model.losses.insert(trMessage("an object's transform does not have 12 numbers, and is ignored"));
        NodePtr transform = transformOf(isMoved ? glm::dmat4(glm::make_mat4x3(numbers.data())) : glm::dmat4(1));
        transform->setName(role.name.empty() ? plainText(object.attribute("name").value()) : role.name);
        setUnlessDefault(*transform, "children", Value(*content));
        return m_meshes.hiddenIfUnprinted(std::move(transform), role);
    }

    pugi::xml_node objectIn(const std::string& part, const std::string& id)
    {
        const auto [entry, isNew] = m_objectsByPart.try_emplace(part);
        try {
            for (const pugi::xml_node object :
                 (isNew ? m_package.xml(part) : pugi::xml_node()).child("resources").children("object"))
                entry->second.emplace(object.attribute("id").value(), object);
        } catch (const FileError& error) {
            m_model.losses.insert(error.what());
        }
        return entry->second[id];
    }

    Value::Nodes contentOf(pugi::xml_node object, const std::string& part, int filament, SlicerObject settings,
                           std::size_t depth)
    {
        const auto takeRole = [&](const char* id) {
            std::vector<SlicerPart>& roles = settings.components[id];
            if (roles.empty())
                return SlicerPart{.filament = filament};
            SlicerPart role = std::move(roles.front());
            roles.erase(roles.begin());
            return role;
        };
        // An object with a mesh of its own is its own only part.
        const int own = object.child("mesh") ? takeRole(object.attribute("id").value()).filament : filament;
        Value::Nodes content = m_meshes.shapesOf(object, own, settings.runs);
        for (const pugi::xml_node component : object.child("components").children("component")) {
            if (const NodePtr node =
                    placed(component, part, takeRole(component.attribute("objectid").value()), nullptr, depth + 1))
                content.push_back(node);
        }
        for (const pugi::xml_node child : object.children()) {
            const std::string_view name = child.name();
            if (!name.empty() && name != "mesh" && name != "components" && name != "metadatagroup")
                m_model.losses.insert(trMessage("an object's %1 is not imported", plainText(name)));
        }
        if (object.attribute("slicestackid"))
            m_model.losses.insert(trMessage("slices are not imported"));
        return content;
    }

    ImportedModel& m_model;
    ThreeMfPackage m_package;
    SlicerProject m_slicer;
    ThreeMfMeshes m_meshes;
    std::map<std::string, std::map<std::string, pugi::xml_node>> m_objectsByPart;
    std::set<pugi::xml_node> m_placed;
    /// The key is the object, filament and settings. An entry is empty while it is being made.
    std::map<std::tuple<pugi::xml_node, int, const SlicerObject*>, std::optional<Value::Nodes>> m_objects;
};

} // namespace

void importThreeMf(ImportedModel& model)
{
    ThreeMfConverter(model).run();
}

} // namespace patina
