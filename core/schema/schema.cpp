#include "core/schema/schema.h"

#include "core/base/resource.h"
#include "core/base/text.h"
#include "core/schema/value_parser.h"

#include <algorithm>
#include <stdexcept>

namespace patina {
namespace {

/// One `| key argument` of a line of the table.
struct Clause {
    explicit Clause(std::string_view text)
        : key(text.substr(0, text.find(' '))), argument(trimmed(text.substr(key.size())))
    {
    }

    std::string_view key;
    std::string_view argument;
};

template <typename T> T required(std::optional<T> read, std::string_view text)
{
    if (!read)
        throw std::logic_error(concat("the node table cannot be read at: ", text));
    return *read;
}

Version tableVersion(std::string_view text)
{
    return required(Version::parse(text), text);
}

Value tableValue(std::string_view text, FieldType type)
{
    const ParsedValue parsed = parseValue(text, type);
    return required(parsed.fault.empty() ? std::optional(parsed.value) : std::nullopt, text);
}

Former<std::string> tableFormerName(std::string_view text)
{
    const auto parts = words(text);
    return {tableVersion(parts.at(1)), std::string(parts.at(0))};
}

Bounds tableBounds(std::string_view text)
{
    const auto limits = split(text.substr(1, text.size() - 2), ",");
    Bounds bounds;
    bounds.low = parseReal(limits.at(0)).value_or(bounds.low);
    bounds.high = parseReal(limits.at(1)).value_or(bounds.high);
    bounds.lowIncluded = text.starts_with('[');
    bounds.highIncluded = text.ends_with(']');
    return bounds;
}

Access tableAccess(std::string_view word)
{
    switch (hashOf(word)) {
    case hashOf("io"): return Access::InputOutput;
    case hashOf("init"): return Access::InitializeOnly;
    case hashOf("in"): return Access::InputOnly;
    case hashOf("out"): return Access::OutputOnly;
    default: return Access::Syntax;
    }
}

/// Returns the index of a word among the allowed words, which are in the order of their enumeration.
std::size_t tableChoice(std::string_view word, std::string_view allowed)
{
    const auto choices = words(allowed);
    const auto found = std::ranges::find(choices, word);
    return required(found == choices.end() ? std::nullopt : std::optional<std::size_t>(found - choices.begin()), word);
}

FieldPtr tableField(const std::vector<std::string_view>& clauses)
{
    const auto head = words(clauses.front());
    auto field = std::make_shared<Field>(head.at(2), required(FieldType::parse(head.at(1)), head.at(1)),
                                         tableAccess(head.at(0)));
    for (std::size_t i = 1; i < clauses.size(); ++i) {
        const auto [key, argument] = Clause(clauses[i]);
        const auto list = words(argument);
        switch (hashOf(key)) {
        case hashOf("="): field->defaultValue = tableValue(argument, field->type); break;
        case hashOf("range"): field->bounds = tableBounds(argument); break;
        case hashOf("hints"): field->choicesAreHints = true; [[fallthrough]];
        case hashOf("choices"): field->choices.assign(list.begin(), list.end()); break;
        case hashOf("traits"):
            for (const std::string_view trait : list)
                field->traits.set(tableChoice(trait, "url children structure tint stated"));
            break;
        case hashOf("word"): field->isWord = true; break;
        case hashOf("takes"): field->takes.assign(list.begin(), list.end()); break;
        case hashOf("unit"): field->quantity = argument == "angle" ? Quantity::Angle : Quantity::Length; break;
        case hashOf("since"): field->since = tableVersion(argument); break;
        case hashOf("was"): field->formerName = tableFormerName(argument); break;
        case hashOf("before"):
            field->formerDefaults.push_back({tableVersion(list.at(0)), tableValue(argument.substr(4), field->type)});
            break;
        default: throw std::logic_error(concat("the node table has no clause ", key));
        }
    }
    return field;
}

template <typename Enum> void readChoice(Enum& choice, std::string_view word, std::string_view allowed)
{
    choice = static_cast<Enum>(tableChoice(word, allowed));
}

/// Reads the clause `role ROLE [KIND]`.
void readRole(NodeType& type, const std::vector<std::string_view>& list)
{
    readChoice(type.role, list.at(0),
               "none group inline shape geometry geometryPart appearance material materialLayer texture "
               "textureTransform appearancePart light localFog clipPlane sensor script background fog navigation "
               "viewpoint");
    if (list.size() == 1)
        return;
    const std::string_view kind = list[1];
    switch (type.role) {
    case NodeRole::Group: readChoice(type.group, kind, "plain switch lod billboard"); break;
    case NodeRole::Light: readChoice(type.light, kind, "none directional point spot environment"); break;
    case NodeRole::Geometry:
        readChoice(type.mesh, kind,
                   "none faces polylines triangles quads strips fans lines points box sphere cone cylinder grid "
                   "extrusion text binary plane torus arc2D disk2D rectangle2D triangles2D lines2D points2D");
        break;
    case NodeRole::Texture:
        readChoice(type.texture, kind, "none image pixels movie multi cubeFaces cubeImage cubeGenerated");
        break;
    case NodeRole::Sensor: readChoice(type.sensor, kind, "none time touch proximity visibility"); break;
    default: throw std::logic_error(concat("the node table has no kinds of the role ", list[0]));
    }
}

void inherit(NodeType& type, const NodeType& base)
{
    // The first base that has a role gives it, so a Collision is a group and not a sensor.
    if (type.role == NodeRole::None) {
        type.role = base.role;
        type.group = base.group;
        type.light = base.light;
        type.mesh = base.mesh;
        type.texture = base.texture;
        type.sensor = base.sensor;
    }
    type.ancestors.push_back(base.id);
    type.traits |= base.traits;
    if (base.loads != FileKind::Media)
        type.loads = base.loads;
    type.ancestors.insert(type.ancestors.end(), base.ancestors.begin(), base.ancestors.end());
    for (const FieldPtr& field : base.fields) {
        if (!type.field(field->id))
            type.define(field);
    }
}

std::shared_ptr<NodeType> tableType(const std::vector<std::string_view>& clauses, const Schema& schema)
{
    const auto [kind, name] = Clause(clauses.front());
    auto type = std::make_shared<NodeType>();
    type->name = name;
    type->id = Id::of(name);
    using enum NodeType::Origin;
    type->origin = kind == "node" ? Standard : kind == "statement" ? Statement : Abstract;
    for (std::size_t i = 1; i < clauses.size(); ++i) {
        const auto [key, argument] = Clause(clauses[i]);
        const auto list = words(argument);
        switch (hashOf(key)) {
        case hashOf("is"):
            for (const std::string_view base : list)
                inherit(*type, *schema.find(Id::of(base)));
            break;
        case hashOf("component"):
            type->component = list.at(0);
            type->level = required(parseInteger(list.at(1)), argument);
            break;
        case hashOf("since"): type->since = tableVersion(argument); break;
        case hashOf("traits"):
            for (const std::string_view trait : list)
                type->traits.set(tableChoice(
                    trait, "visual drawn transform matrix parallel primitive list placeless scope declaration"));
            break;
        case hashOf("role"): readRole(*type, list); break;
        case hashOf("loads"):
            readChoice(type->loads, argument, "image sound movie scene shader script media link");
            break;
        case hashOf("into"): type->container = argument; break;
        case hashOf("was"): type->formerContainer = tableFormerName(argument); break;
        default: throw std::logic_error(concat("the node table has no clause ", key));
        }
    }
    return type;
}

} // namespace

const Schema& Schema::get()
{
    static const Schema schema;
    return schema;
}

Schema::Schema()
{
    readTypes(readResource("schema/nodes.txt"));
    readTypes(readResource("schema/statements.txt"));

    for (const FieldType valueType : FieldType::all()) {
        auto declaration = std::make_shared<NodeType>(*find("field"));
        declaration->define(std::make_shared<Field>("value", valueType, Access::InputOutput));
        m_declarations[valueType.name()] = declaration;
    }

    const std::string profiles = readResource("schema/profiles.txt");
    for (const std::string_view line : tableLines(profiles)) {
        const auto list = words(line);
        for (std::size_t i = 1; i < list.size(); i += 2)
            m_profiles[std::string(list[0])][std::string(list[i])] = required(parseInteger(list.at(i + 1)), line);
    }
}

void Schema::readTypes(std::string_view table)
{
    std::shared_ptr<NodeType> type;
    for (const std::string_view line : tableLines(table)) {
        const auto clauses = split(line, " | ");
        if (line.starts_with(' ')) {
            type->define(tableField(clauses));
            continue;
        }
        type = tableType(clauses, *this);
        m_types[type->id] = type;
        if (type->origin != NodeType::Origin::Abstract)
            m_byLowerCaseName[lowerCase(type->name)] = type;
        if (type->origin == NodeType::Origin::Standard && type->component != x3domComponent)
            m_nodes.push_back(type);
    }
}

TypePtr Schema::find(Id name) const
{
    const auto found = m_types.find(name);
    return found == m_types.end() ? nullptr : found->second;
}

TypePtr Schema::findIgnoringCase(std::string_view name) const
{
    const auto found = m_byLowerCaseName.find(lowerCase(name));
    return found == m_byLowerCaseName.end() ? nullptr : found->second;
}

bool Schema::hasProfile(const std::string& profile) const
{
    return profile == "Full" || m_profiles.contains(profile);
}

int Schema::levelIn(const std::string& profile, const std::string& component) const
{
    if (profile == "Full" && component != extensionComponent)
        return std::numeric_limits<int>::max();
    const auto levels = m_profiles.find(profile);
    return levels != m_profiles.end() && levels->second.contains(component) ? levels->second.at(component) : 0;
}

} // namespace patina
