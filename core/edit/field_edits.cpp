#include "edit/field_edits.h"

#include "scene/graph.h"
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

void relinkFile(Document& document, const Node& node, const Field& field, const std::string& url)
{
    const std::string lost(trimmed(node.string(field.id)));
    // An external prototype's URL ends in its name.
    const auto hash = node.is("ExternProtoDeclare") ? lost.rfind('#') : std::string::npos;
    const std::string found = hash == std::string::npos ? url : url + lost.substr(hash);
    document.edit(QString::fromStdString("Locate " + lost), [&] {
        visitNodes(*document.content(), [&](Node& other) {
            for (const auto& [own, value] : std::vector(other.setFields())) {
                Value::Strings urls = own->isUrl() ? value.strings() : Value::Strings();
                if (!urls.empty() && trimmed(urls.front()) == lost) {
                    urls.front() = found;
                    document.setField(other.shared_from_this(), *own, Value(std::move(urls)));
                }
            }
            return true;
        });
    });
}

bool isDefault(Document& document, const Node& node, const Field& field)
{
    return document.valueOf(node, field) == document.expansion().defaultOf(node, field, document.scene().version());
}

} // namespace patina
