#pragma once

#include "core/scene/node_map.h"
#include "core/schema/node_type.h"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

class QUrl;

namespace patina {

struct NodeSource;

/// Any node or statement. It stores only the fields that were set; a node in several places (DEF and USE)
/// is one object. Nodes in a Document are changed only through it.
class Node : public std::enable_shared_from_this<Node> {
public:
    struct Slot {
        const Field* field;
        Value value;
    };

    explicit Node(TypePtr type) : m_type(std::move(type)) {}
    /// Makes a standard node or statement.
    static NodePtr make(Id type);

    const NodeType& type() const { return *m_type; }
    const TypePtr& sharedType() const { return m_type; }
    Id kind() const { return m_type->id; }
    bool is(Id type) const { return m_type->is(type); }
    /// Asks the node table whether the node has a NodeRole, or is of a kind such as LightKind::Spot.
    template <typename Meaning>
        requires std::is_enum_v<Meaning>
    bool is(Meaning meaning) const
    {
        return m_type->is(meaning);
    }
    bool has(TypeTrait trait) const { return m_type->has(trait); }
    NodeRole role() const { return m_type->role; }

    const std::string& name() const { return m_name; }
    void setName(std::string name) { m_name = std::move(name); }
    /// Returns the DEF name, or else the type's name.
    const std::string& title() const { return m_name.empty() ? m_type->name : m_name; }

    /// Whether this is a USE that leads to no node here, because its DEF is missing, is imported, or contains it.
    bool isReference() const { return m_rare && m_rare->isReference; }
    void markAsReference() { ownRareParts().isReference = true; }

    /// Where a reference to an imported name leads.
    struct Import {
        std::weak_ptr<Node> through; ///< The Inline.
        std::string exportedName;
    };
    const Import* import() const { return m_rare ? m_rare->import.get() : nullptr; }
    void setImport(std::shared_ptr<const Import> import) { ownRareParts().import = std::move(import); }

    const Field* field(Id id) const;
    const Field* fieldNamed(std::string_view name) const;
    /// Throws std::logic_error if the node lacks the field.
    const Field& requiredField(Id id) const;
    /// Returns the type's fields, and then any that the file added.
    std::vector<const Field*> fields() const;
    const Field& addUnknownField(FieldPtr field);

    const std::vector<Slot>& setFields() const { return m_slots; }
    /// Returns the value that was set, or an empty Value.
    const Value& stored(const Field& field) const;
    /// Returns the value that was set, or the default.
    const Value& value(const Field& field) const;
    /// Returns an empty Value for a field that the node's type lacks, even if the file gave it a value.
    const Value& value(Id id) const;
    bool isSet(Id id) const;
    /// Setting an empty Value restores the default.
    void set(const Field& field, Value value);
    void set(Id id, Value value);

    // Typed getters. Each returns zero or an empty list if the node has no such field.
    bool flag(Id id) const { return integer(id) != 0; }
    int integer(Id id) const;
    float real(Id id) const { return vec4(id).x; }
    glm::vec2 vec2(Id id) const { return vec4(id); }
    glm::vec3 vec3(Id id) const { return vec4(id); }
    glm::vec4 vec4(Id id) const;
    const std::string& string(Id id) const;
    /// If the field has several children, returns the last, as other browsers do.
    Node* child(Id id) const;
    const Value::Reals& reals(Id id) const { return value(id).reals(); }
    const Value::Integers& integers(Id id) const { return value(id).integers(); }
    const Value::Strings& strings(Id id) const { return value(id).strings(); }
    const Value::Nodes& children(Id id) const { return value(id).nodes(); }

    /// Calls `visit(field, child)` for the nodes of every field.
    template <typename Visit> void forEachChild(Visit visit) const
    {
        for (const Slot& slot : m_slots) {
            for (const NodePtr& node : slot.value.nodes())
                visit(*slot.field, node);
        }
    }

    const NodeSource* source() const { return m_source.get(); }
    void setSource(std::shared_ptr<const NodeSource> source) { m_source = std::move(source); }

    /// Returns the file that the node's URLs are relative to, or null for the open scene itself.
    const std::shared_ptr<const QUrl>& base() const { return m_base; }
    void setBase(std::shared_ptr<const QUrl> base) { m_base = std::move(base); }

private:
    /// Data that few nodes have. Copies of a node share it until one of them changes it.
    struct RareParts {
        std::vector<FieldPtr> unknownFields;
        std::shared_ptr<const Import> import;
        bool isReference = false;
    };

    /// Whether a field has an effect. A non-standard field of a standard node is kept and saved, but has none.
    bool means(const Field& field) const { return !field.unknown || m_type->origin != NodeType::Origin::Standard; }
    RareParts& ownRareParts();
    const std::vector<FieldPtr>& unknownFields() const;

    TypePtr m_type;
    std::string m_name;
    std::vector<Slot> m_slots;

    std::shared_ptr<const NodeSource> m_source;
    std::shared_ptr<const QUrl> m_base;
    std::shared_ptr<RareParts> m_rare;
};

} // namespace patina
