#include "core/schema/node_type.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace patina {
namespace {

// The names are in the order of Access.
constexpr std::array<std::string_view, 4> x3dAccessNames{"inputOutput", "initializeOnly", "inputOnly", "outputOnly"};
constexpr std::array<std::string_view, 4> vrmlAccessNames{"exposedField", "field", "eventIn", "eventOut"};

} // namespace

std::optional<Access> parseAccess(std::string_view word)
{
    for (std::size_t i = 0; i < x3dAccessNames.size(); ++i) {
        if (word == x3dAccessNames[i] || word == vrmlAccessNames[i])
            return static_cast<Access>(i);
    }
    return std::nullopt;
}

std::string_view accessName(Access access, Version version)
{
    return (version == vrml97 ? vrmlAccessNames : x3dAccessNames).at(static_cast<std::size_t>(access));
}

bool Bounds::contains(double number) const
{
    return (lowIncluded ? number >= low : number > low) && (highIncluded ? number <= high : number < high);
}

bool Bounds::isFinite() const
{
    return std::isfinite(low) && std::isfinite(high);
}

bool Bounds::isOpenEnded() const
{
    return !std::isfinite(low) && !std::isfinite(high);
}

std::string Bounds::text() const
{
    if (lowIncluded && highIncluded)
        return trMessage("%1 to %2", low, high);
    std::vector<std::string> limits;
    if (std::isfinite(low))
        limits.push_back(lowIncluded ? trMessage("at least %1", low) : trMessage("above %1", low));
    if (std::isfinite(high))
        limits.push_back(highIncluded ? trMessage("at most %1", high) : trMessage("below %1", high));
    return limits.size() == 2 ? trMessage("%1 and %2", limits[0], limits[1]) : joined(limits, "");
}

Field::Field(std::string_view fieldName, FieldType fieldType, Access fieldAccess)
    : name(fieldName), id(Id::of(fieldName)), type(fieldType), access(fieldAccess),
      defaultValue(Value::initial(fieldType))
{
    if (type.isColor())
        bounds = {0, 1, true, true};
}

bool isUrlName(std::string_view name)
{
    return name == "url" || name.ends_with("Url");
}

bool Field::isUrl() const
{
    return declared || unknown ? type.holdsStrings() && isUrlName(name) : has(FieldTrait::Url);
}

bool Field::accepts(const NodeType& child) const
{
    if (!type.holdsNodes())
        return false;
    if (takes.empty())
        return !child.isStatement();
    if (child.primaryType)
        return accepts(*child.primaryType);
    if (child.isPrototype() || child.origin == NodeType::Origin::Unknown)
        return access != Access::Syntax;
    return std::ranges::any_of(takes, [&](const std::string& allowed) { return child.is(Id::of(allowed)); });
}

const std::string& Field::nameIn(Version version) const
{
    return formerName && version < formerName->until ? formerName->value : name;
}

const Value& Field::defaultIn(Version version) const
{
    const auto former = std::ranges::find_if(formerDefaults, [&](const auto& f) { return version < f.until; });
    return former == formerDefaults.end() ? defaultValue : former->value;
}

std::string Field::objectionTo(const Value& value) const
{
    if (!bounds.isOpenEnded()) {
        // The standard's limits for angles are pi and its half, which files round either way.
        const double slack = quantity == Quantity::Angle ? 0.001 : 0;
        const auto outside = [&](double number) {
            return !bounds.contains(number) && !bounds.contains(number - slack);
        };
        if (const auto bad = std::ranges::find_if(value.reals(), outside); bad != value.reals().end())
            return trMessage("%1 is out of range: %2", *bad, bounds.text());
        if (const auto bad = std::ranges::find_if(value.integers(), outside); bad != value.integers().end())
            return trMessage("%1 is out of range: %2", *bad, bounds.text());
    }
    const auto isHuge = [](double number) { return std::abs(number) > std::numeric_limits<float>::max(); };
    if (std::ranges::any_of(value.reals(), isHuge) && !type.name().ends_with('d') && type.base != BaseType::Double &&
        type.base != BaseType::Time)
        return trMessage("a number is too large for %1", type.name());
    if (is("bboxSize") && !declared && !unknown && value != defaultValue &&
        std::ranges::any_of(value.reals(), [](double side) { return side < 0; }))
        return trMessage("a bounding box size must be -1 -1 -1, or have no negative number");
    const auto fitsWord = [](char c) {
        return (c & 0x80) != 0 || std::isalnum(c) || c == '_' || c == '-' || c == '.' || c == ':';
    };
    if (isWord && !std::ranges::all_of(joined(value.strings(), ""), fitsWord))
        return trMessage("this name may only contain letters, digits and the characters _ - . :");
    if (!choices.empty() && !choicesAreHints) {
        for (const std::string& string : value.strings()) {
            if (!string.empty() && std::ranges::find(choices, string) == choices.end())
                return trMessage("\"%1\" is not one of %2", string, joined(choices, ", "));
        }
    }
    return {};
}

bool NodeType::is(Id type) const
{
    return id == type || std::ranges::find(ancestors, type) != ancestors.end();
}

const Field* NodeType::field(Id fieldId) const
{
    const auto found = std::ranges::find(fieldIds, fieldId);
    return found == fieldIds.end() ? nullptr : fields[static_cast<std::size_t>(found - fieldIds.begin())].get();
}

const Field* NodeType::fieldNamed(std::string_view fieldName) const
{
    if (const Field* current = field(Id::of(fieldName)))
        return current;
    const auto found = std::ranges::find_if(
        fields, [&](const FieldPtr& f) { return f->formerName && f->formerName->value == fieldName; });
    return found == fields.end() ? nullptr : found->get();
}

const std::string& NodeType::containerIn(Version version) const
{
    return formerContainer && version < formerContainer->until ? formerContainer->value : container;
}

void NodeType::define(FieldPtr added)
{
    std::erase(childFields, field(added->id));
    if (added->has(FieldTrait::Children))
        childFields.push_back(added.get());
    const auto same = std::ranges::find_if(fields, [&](const FieldPtr& f) { return f->id == added->id; });
    if (same != fields.end()) {
        *same = std::move(added);
        return;
    }
    fieldIds.push_back(added->id);
    fields.push_back(std::move(added));
}

} // namespace patina
