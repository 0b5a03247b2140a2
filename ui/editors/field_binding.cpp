#include "editors/field_binding.h"

#include "common/help.h"
#include "common/widgets.h"
#include "edit/field_edits.h"

#include <algorithm>
#include <utility>

namespace patina {

FieldBinding::FieldBinding(Workspace& workspace, Subjects subjects, Id field, QObject* parent)
    : QObject(parent), m_workspace(workspace), m_subjects(std::move(subjects)), m_field(field),
      m_type(m_subjects.front().node().field(field)->type)
{
    findNodes();
    connect(&workspace.document(), &Document::changed, this, [this](const Change& change) {
        m_touched =
            m_touched || change.kind == Change::Kind::Includes ||
            (change.field && change.field->id == m_field && (m_nodes.size() > 1 || m_nodes.front() == change.node));
    });
    connect(&workspace.document(), &Document::settled, this, [this](bool structureChanged) {
        const bool hasOtherNodes = structureChanged && findNodes();
        if (std::exchange(m_touched, false) || hasOtherNodes)
            emit changed();
    });
}

bool FieldBinding::hasField(const Node& node) const
{
    return node.field(m_field) && node.field(m_field)->type == m_type;
}

Subjects FieldBinding::subjects() const
{
    Subjects subjects = m_subjects;
    std::erase_if(subjects, [&](const Subject& subject) { return !hasField(subject.node()); });
    return subjects;
}

bool FieldBinding::findNodes()
{
    std::vector<std::shared_ptr<const Node>> nodes;
    for (const Subject& subject : m_subjects) {
        if (hasField(subject.node()))
            nodes.push_back(subject.node().shared_from_this());
    }
    // With none left the control is about to be replaced, and shows what it did until then.
    return !nodes.empty() && std::exchange(m_nodes, nodes) != nodes;
}

Value FieldBinding::valueOf(const Node& node) const
{
    return m_workspace.document().valueOf(node, *node.field(m_field));
}

Value FieldBinding::value() const
{
    return valueOf(node());
}

bool FieldBinding::isMixed() const
{
    return std::ranges::any_of(m_nodes, [&, first = value()](const auto& node) { return valueOf(*node) != first; });
}

bool FieldBinding::isMixedAt(std::size_t index) const
{
    if (!m_type.holdsReals())
        return isMixed();
    return std::ranges::any_of(m_nodes, [&, first = value().reals().at(index)](const auto& node) {
        return valueOf(*node).reals().at(index) != first;
    });
}

bool FieldBinding::isDefault() const
{
    return std::ranges::all_of(m_nodes, [&](const auto& node) {
        return patina::isDefault(m_workspace.document(), *node, *node->field(m_field));
    });
}

QString FieldBinding::title(const char* verb) const
{
    const QString owner = m_nodes.size() > 1 ? QString("%1 nodes").arg(m_nodes.size()) : toQt(node().title());
    return QString("%1 %2 of %3").arg(verb, FieldHelp::of(node().type(), field()).label.toLower(), owner);
}

void FieldBinding::attempt(const std::function<void()>& edits)
{
    QString refusal;
    try {
        edits();
    } catch (const EditError& error) {
        const bool isAngle = field().quantity == Quantity::Angle;
        refusal = isAngle ? QString("That is out of range: %1 degrees.").arg(toQt(shownBounds(field()).text()))
                          : asSentence(error.what());
    } catch (const FileError& error) {
        refusal = toQt(error.problem().line());
    }
    emit changed();
    emit refused(refusal);
}

void FieldBinding::update(const std::function<Value(const Value&)>& next)
{
    Document& document = m_workspace.document();
    attempt([&] {
        document.edit(title("Set"), [&] {
            for (const Subject& subject : distinct(subjects())) {
                const NodePtr node = subject.make(document).node();
                assignField(document, node, *node->field(m_field), next(valueOf(*node)));
            }
        });
    });
}

void FieldBinding::set(const Value& value)
{
    update([&](const Value&) { return value; });
}

void FieldBinding::reset()
{
    Document& document = m_workspace.document();
    attempt([&] {
        document.edit(title("Reset"), [&] {
            for (const Subject& subject : subjects()) {
                if (subject.exists())
                    resetField(document, subject.make(document).node(), *subject.node().field(m_field));
            }
        });
    });
}

void FieldBinding::postRefusals()
{
    connect(this, &FieldBinding::refused, this, [this](const QString& reason) {
        if (!reason.isEmpty())
            emit m_workspace.noticePosted({"refusal", reason});
    });
}

void FieldBinding::beginDrag()
{
    m_workspace.document().beginGesture(title("Set"));
}

void FieldBinding::endDrag()
{
    m_workspace.document().endGesture();
}

void FieldBinding::cancelDrag()
{
    m_workspace.document().cancelGesture();
}

} // namespace patina
