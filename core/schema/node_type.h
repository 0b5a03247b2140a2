#pragma once

#include "core/schema/id.h"
#include "core/schema/node_role.h"
#include "core/schema/value.h"
#include "core/schema/version.h"

#include <bitset>
#include <limits>

namespace patina {

/// Syntax is not one of X3D's access types. It marks the parts of a file that Patina stores as fields, although X3D
/// does not call them fields.
enum class Access : std::uint8_t { InputOutput, InitializeOnly, InputOnly, OutputOnly, Syntax };

/// Reads X3D's word for an access type, or VRML97's.
std::optional<Access> parseAccess(std::string_view word);
std::string_view accessName(Access access, Version version = x3d40);

enum class Quantity : std::uint8_t { None, Angle, Length };

/// The kind of file that a url field takes.
enum class FileKind : std::uint8_t {
    Image,
    Sound,
    Movie,
    Scene,
    Shader,
    Script,
    Media, ///< Any of the first four kinds, for a field that Patina does not know.
    Link, ///< A link to follow, which is not part of the scene.
};

// What types and fields mean, beyond how they are written. docs/node-table.md explains each.
enum class TypeTrait : std::uint8_t {
    Visual,
    Drawn,
    Transform,
    Matrix,
    Parallel,
    Primitive,
    List,
    Placeless,
    Scope,
    Declaration
};
enum class FieldTrait : std::uint8_t { Url, Children, Structure, Tint, Stated };

struct Bounds {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
    bool lowIncluded = false;
    bool highIncluded = false;

    bool contains(double number) const;
    bool isFinite() const;
    bool isOpenEnded() const;
    /// Describes the range, such as "0 to 1" or "above 0".
    std::string text() const;
};

/// A name or default that applied before a version.
template <typename T> struct Former {
    Version until;
    T value;
};

struct NodeType;

struct Field {
    Field(std::string_view fieldName, FieldType fieldType, Access fieldAccess);

    std::string name;
    Id id;
    FieldType type;
    Access access;
    Value defaultValue;
    Bounds bounds;
    Quantity quantity = Quantity::None;
    std::vector<std::string> choices;
    bool choicesAreHints = false;
    bool isWord = false; ///< The value is an XML NMTOKEN.
    std::vector<std::string> takes; ///< The node types allowed here; empty for any.
    Version since = vrml97;
    std::optional<Former<std::string>> formerName;
    std::vector<Former<Value>> formerDefaults; ///< The oldest default comes first.
    std::bitset<8> traits;
    bool declared = false; ///< The field is declared by a prototype's interface.
    bool unknown = false; ///< The field was found in a file but is not in the standard, so its type is a guess.

    bool holdsValue() const { return access != Access::InputOnly && access != Access::OutputOnly; }
    bool isEditable() const { return access == Access::InputOutput || access == Access::InitializeOnly; }
    bool has(FieldTrait trait) const { return traits[static_cast<std::size_t>(trait)]; }
    bool isUrl() const;
    bool is(Id other) const { return id == other; }
    bool accepts(const NodeType& child) const;
    const std::string& nameIn(Version version) const;
    const Value& defaultIn(Version version) const;
    /// Returns why the standard does not allow this value here, or an empty string if it does.
    std::string objectionTo(const Value& value) const;
};

/// Guesses from its name whether a field that is not in the table holds URLs.
bool isUrlName(std::string_view name);

using FieldPtr = std::shared_ptr<const Field>;
using TypePtr = std::shared_ptr<const NodeType>;

struct NodeType {
    enum class Origin : std::uint8_t { Abstract, Standard, Statement, Prototype, Unknown };

    std::string name;
    Id id; ///< "ProtoInstance" for every prototype, whose name may be that of a standard node.
    Origin origin = Origin::Standard;
    std::vector<Id> ancestors;
    std::vector<FieldPtr> fields; ///< Fields are added by `define`.
    std::vector<Id> fieldIds; ///< The fields' ids, stored side by side for a quick search.
    std::vector<const Field*> childFields; ///< The fields whose nodes are drawn as the node's children.
    NodeRole role = NodeRole::None;
    // At most one of these five is stated, the one for its role.
    GroupingKind group = GroupingKind::Plain;
    LightKind light = LightKind::None;
    MeshKind mesh = MeshKind::None;
    TextureKind texture = TextureKind::None;
    SensorKind sensor = SensorKind::None;
    std::bitset<16> traits;
    FileKind loads = FileKind::Media; ///< The kind of file that the type's url fields take.
    std::string component;
    int level = 0;
    Version since = vrml97;
    std::string container = "children"; ///< XML's default containerField.
    std::optional<Former<std::string>> formerContainer;
    NodePtr declaration; ///< A prototype's ProtoDeclare or ExternProtoDeclare.
    TypePtr primaryType; ///< The type of a prototype's first node, where that is known.

    /// Whether this is the named type, or derives from it. Prefer a role, a kind or a trait, which new types share.
    bool is(Id type) const;
    bool is(NodeRole wanted) const { return role == wanted; }
    bool is(GroupingKind wanted) const { return role == NodeRole::Group && group == wanted; }
    bool is(LightKind wanted) const { return light == wanted; }
    bool is(MeshKind wanted) const { return mesh == wanted; }
    bool is(TextureKind wanted) const { return texture == wanted; }
    bool is(SensorKind wanted) const { return sensor == wanted; }
    bool has(TypeTrait trait) const { return traits[static_cast<std::size_t>(trait)]; }
    /// Whether Patina draws this type, or what it does, in the given role.
    bool isDrawnAs(NodeRole wanted) const { return role == wanted && has(TypeTrait::Drawn); }
    /// Whether a node of this type would show in another browser, or might, and does not show in Patina.
    bool isLeftOut() const { return origin == Origin::Unknown || (has(TypeTrait::Visual) && !has(TypeTrait::Drawn)); }
    bool isStatement() const { return origin == Origin::Statement; }
    bool isPrototype() const { return origin == Origin::Prototype; }
    const Field* field(Id fieldId) const;
    /// Finds a field by its name, or by its name in an earlier version.
    const Field* fieldNamed(std::string_view fieldName) const;
    const std::string& containerIn(Version version) const;
    /// Adds the field, and replaces any field with the same name.
    void define(FieldPtr added);
};

} // namespace patina
