#include "core/exchange/threemf/threemf_import.h"

#include "core/base/text.h"
#include "core/exchange/threemf/threemf_meshes.h"
#include "core/schema/plain_numbers.h"

#include <glm/gtc/type_ptr.hpp>

namespace patina {
namespace {

class ThreeMfConverter {
public:
    explicit ThreeMfConverter(ImportedModel& model) : m_model(model), m_package(model.path), m_meshes(m_package, model)
    {
    }

    void run()
    {
        const std::string part = m_package.rootPart();
        const pugi::xml_node root = m_package.xml(part);
        for (const pugi::xml_node item : root.child("build").children("item")) {
            if (const NodePtr node = placed(item, part, 0))
                m_model.nodes.push_back(node);
        }
        for (const pugi::xml_node object : root.child("resources").children("object")) {
            if (!m_objects.contains(object))
                m_model.losses.insert("objects that are not in the build are left out");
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
        if (!m_package.parts().filter(".config").isEmpty())
            m_model.losses.insert("a slicer's settings are not carried over, such as its filaments' colours and which "
                                  "parts only modify others");
    }

private:
    /// An `item` or a `component`. Null if its object cannot be had.
    NodePtr placed(pugi::xml_node reference, const std::string& from, std::size_t depth)
    {
        checkNesting(depth, m_model.path);
        const std::string part = reference.attribute("path").as_string(from.c_str());
        const char* id = reference.attribute("objectid").value();
        const pugi::xml_node object = objectIn(part, id);
        if (object && m_objects.try_emplace(object).second)
            m_objects[object] = contentOf(object, part, depth);
        const std::optional<Value::Nodes>& content = m_objects[object];
        if (!content) {
            m_model.losses.insert(
                concat("object ", plainText(id), " of ", plainText(part), " is missing, or lies inside itself"));
            return nullptr;
        }
        // Its rows are those of a matrix for row vectors, and so the columns of ours.
        Value::Reals numbers;
        const bool isMoved =
            readPlainNumbers(reference.attribute("transform").value(), numbers) && numbers.size() == 12;
        if (!isMoved && !numbers.empty())
            m_model.losses.insert("an object whose transform is not 12 numbers is left where its mesh lies");
        NodePtr transform = transformOf(isMoved ? glm::dmat4(glm::make_mat4x3(numbers.data())) : glm::dmat4(1));
        transform->setName(plainText(object.attribute("name").value()));
        setUnlessDefault(*transform, "children", Value(*content));
        return transform;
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

    Value::Nodes contentOf(pugi::xml_node object, const std::string& part, std::size_t depth)
    {
        Value::Nodes content = m_meshes.shapesOf(object);
        for (const pugi::xml_node component : object.child("components").children("component")) {
            if (const NodePtr node = placed(component, part, depth + 1))
                content.push_back(node);
        }
        for (const pugi::xml_node child : object.children()) {
            const std::string_view name = child.name();
            if (!name.empty() && name != "mesh" && name != "components" && name != "metadatagroup")
                m_model.losses.insert(concat("an object's ", plainText(name), " is not carried over"));
        }
        if (object.attribute("slicestackid"))
            m_model.losses.insert("slices are not carried over");
        return content;
    }

    ImportedModel& m_model;
    ThreeMfPackage m_package;
    ThreeMfMeshes m_meshes;
    std::map<std::string, std::map<std::string, pugi::xml_node>> m_objectsByPart;
    std::map<pugi::xml_node, std::optional<Value::Nodes>> m_objects; ///< Nothing while one is being made.
};

} // namespace

void importThreeMf(ImportedModel& model)
{
    ThreeMfConverter(model).run();
}

} // namespace patina
