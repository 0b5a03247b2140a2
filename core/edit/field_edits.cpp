#include "edit/field_edits.h"

#include "schema/text.h"

namespace patina {

void assignField(Document& document, const NodePtr& node, const Field& field, const Value& value)
{
    if (const std::string objection = field.objectionTo(value); !objection.empty())
        throw EditError(objection);
    document.edit(QString::fromStdString(concat("Set ", node->title(), '.', field.name)), [&] {
        if (value != document.valueOf(*node, field))
            document.setField(node, field, value);
    });
}

void resetField(Document& document, const NodePtr& node, const Field& field)
{
    const Value& initial = field.defaultIn(document.scene().version());
    document.edit(QString::fromStdString(concat("Reset ", node->title(), '.', field.name)),
                  [&] { document.setField(node, field, initial == field.defaultValue ? Value() : initial); });
}

bool isDefault(Document& document, const Node& node, const Field& field)
{
    return document.valueOf(node, field) == document.expansion().defaultOf(node, field, document.scene().version());
}

} // namespace patina
