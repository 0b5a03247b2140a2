#include "core/scene/node.h"

#include "core/base/text.h"
#include "core/schema/schema.h"

#include <algorithm>
#include <stdexcept>

namespace patina {
namespace {

const Value noValue;

} // namespace

NodePtr Node::make(Id type)
{
    TypePtr found = Schema::get().find(type);
    if (!found)
        throw std::logic_error("no such type in the node table");
    return std::make_shared<Node>(std::move(found));
}

Node::RareParts& Node::ownRareParts()
{
    if (m_rare.use_count() != 1)
        m_rare = std::make_shared<RareParts>(m_rare ? *m_rare : RareParts());
    return *m_rare;
}

const std::vector<FieldPtr>& Node::unknownFields() const
{
    static const std::vector<FieldPtr> none;
    return m_rare ? m_rare->unknownFields : none;
}

const Field* Node::field(Id id) const
{
    if (const Field* known = m_type->field(id))
        return known;
    const auto found = std::ranges::find_if(unknownFields(), [&](const FieldPtr& f) { return f->id == id; });
    return found == unknownFields().end() ? nullptr : found->get();
}

const Field* Node::fieldNamed(std::string_view name) const
{
    const Field* known = m_type->fieldNamed(name);
    return known ? known : field(Id::of(name));
}

std::vector<const Field*> Node::fields() const
{
    std::vector<const Field*> all;
    for (const auto* list : {&m_type->fields, &unknownFields()})
        std::ranges::transform(*list, std::back_inserter(all), [](const FieldPtr& f) { return f.get(); });
    return all;
}

const Field& Node::addUnknownField(FieldPtr field)
{
    return *ownRareParts().unknownFields.emplace_back(std::move(field));
}

const Value& Node::stored(const Field& field) const
{
    const auto slot = std::ranges::find(m_slots, &field, &Slot::field);
    return slot == m_slots.end() ? noValue : slot->value;
}

const Value& Node::value(const Field& field) const
{
    const Value& own = stored(field);
    return own ? own : field.defaultValue;
}

const Value& Node::value(Id id) const
{
    for (const Slot& slot : m_slots) {
        if (slot.field->id == id && means(*slot.field))
            return slot.value;
    }
    const Field* unset = m_type->field(id);
    return unset ? unset->defaultValue : noValue;
}

bool Node::isSet(Id id) const
{
    return std::ranges::any_of(m_slots, [&](const Slot& slot) { return slot.field->id == id && means(*slot.field); });
}

void Node::set(const Field& field, Value value)
{
    const auto slot = std::ranges::find(m_slots, &field, &Slot::field);
    if (slot == m_slots.end() && value)
        m_slots.push_back({&field, std::move(value)});
    else if (value)
        slot->value = std::move(value);
    else if (slot != m_slots.end())
        m_slots.erase(slot);
}

void Node::set(Id id, Value value)
{
    set(requiredField(id), std::move(value));
}

const Field& Node::requiredField(Id id) const
{
    const Field* found = field(id);
    if (!found)
        throw std::logic_error(concat(m_type->name, " was asked for a field that it lacks"));
    return *found;
}

int Node::integer(Id id) const
{
    const Value::Integers& list = integers(id);
    return list.empty() ? 0 : list.front();
}

glm::vec4 Node::vec4(Id id) const
{
    const Value::Reals& list = reals(id);
    glm::vec4 vector(0);
    for (int i = 0; i < 4 && i < std::ssize(list); ++i)
        vector[i] = static_cast<float>(list[i]);
    return vector;
}

const std::string& Node::string(Id id) const
{
    static const std::string none;
    const Value::Strings& list = strings(id);
    return list.empty() ? none : list.front();
}

Node* Node::child(Id id) const
{
    const Value::Nodes& list = children(id);
    return list.empty() ? nullptr : list.back().get();
}

} // namespace patina
