#include "core/edit/field_edits.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"

namespace patina {
namespace {

/// The parts of a ROUTE, IMPORT or EXPORT are names, and a Classic file could not be read again with anything else
/// there.
void requireName(const Document& document, const Node& node, const Field& field, const Value& value)
{
    if (nameFields(node).empty() || field.unknown)
        return;
    const std::string name = value.strings().empty() ? "" : value.strings().front();
    const bool isClassic =
        document.scene().encoding == Encoding::Classic || document.scene().encoding == Encoding::Vrml97;
    if (name.empty() ? !field.is("AS") : isClassic && !isClassicWord(name))
        throw EditError(name.empty() ? trMessage("this field needs a name")
                                     : trMessage("in this file, a name cannot contain spaces or punctuation"));
}

} // namespace

void assignField(Document& document, const NodePtr& node, const Field& field, const Value& value)
{
    requireName(document, *node, field, value);
    if (const std::string objection = field.objectionTo(value); !objection.empty())
        throw EditError(objection);
    document.edit(tr("Set %1.%2").arg(toQt(node->title()), toQt(field.name)), [&] {
        if (value != document.shownValue(*node, field))
            document.setField(node, field, value);
    });
}

void resetField(Document& document, const NodePtr& node, const Field& field)
{
    requireName(document, *node, field, {});
    const Value& initial = field.defaultIn(document.scene().version());
    document.edit(tr("Reset %1.%2").arg(toQt(node->title()), toQt(field.name)),
                  [&] { document.setField(node, field, initial == field.defaultValue ? Value() : initial); });
}

void relinkFile(Document& document, const Node& node, const Field& field, const std::string& url)
{
    const std::string lost(trimmed(node.string(field.id)));
    // An external prototype's URL ends in its name.
    const auto hash = node.is("ExternProtoDeclare") ? lost.rfind('#') : std::string::npos;
    const std::string found = hash == std::string::npos ? url : url + lost.substr(hash);
    document.edit(tr("Locate %1").arg(toQt(lost)), [&] {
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
