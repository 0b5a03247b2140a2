#include "ui/fields/field_binding.h"

#include "core/base/assign.h"
#include "core/edit/field_edits.h"
#include "core/play/player.h"
#include "ui/fields/help.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <utility>

namespace patina {

FieldBinding::FieldBinding(Workspace& workspace, EditTargets targets, Id field, QObject* parent)
    : QObject(parent), m_workspace(workspace), m_targets(std::move(targets)), m_field(field),
      m_type(m_targets.front().node().field(field)->type)
{
    findNodes();
    connect(&workspace.document(), &Document::changed, this, [this](const Change& change) {
        m_touched =
            m_touched || change.kind == Change::Kind::Includes ||
            (change.field && change.field->id == m_field && (m_nodes.size() > 1 || m_nodes.front() == change.node));
    });
    connect(&workspace.document(), &Document::settled, this, [this](bool structureChanged) {
        const bool hasOtherNodes = structureChanged && findNodes();
        const bool wasTouched = std::exchange(m_touched, false);
        if (followKeys() || wasTouched || hasOtherNodes)
            emit changed();
    });
    for (const auto signal : {&Player::advanced, &Player::stateChanged}) {
        connect(&workspace.player(), signal, this, [this] {
            if (followKeys())
                emit changed();
        });
    }
    followKeys();
}

bool FieldBinding::followKeys()
{
    return setIfChanged(m_keyed, m_workspace.document().keyedValue(node(), field()));
}

bool FieldBinding::hasField(const Node& node) const
{
    return node.field(m_field) && node.field(m_field)->type == m_type;
}

EditTargets FieldBinding::targets() const
{
    EditTargets targets = m_targets;
    std::erase_if(targets, [&](const EditTarget& target) { return !hasField(target.node()); });
    return targets;
}

bool FieldBinding::findNodes()
{
    std::vector<std::shared_ptr<const Node>> nodes;
    for (const EditTarget& target : m_targets) {
        if (hasField(target.node()))
            nodes.push_back(target.node().shared_from_this());
    }
    // If no node is left, the control is about to be replaced, and keeps its old value until then.
    return !nodes.empty() && setIfChanged(m_nodes, nodes);
}

Value FieldBinding::valueOf(const Node& node) const
{
    const Value keyed = m_workspace.document().keyedValue(node, *node.field(m_field));
    return keyed ? keyed : m_workspace.document().valueOf(node, *node.field(m_field));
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

QString FieldBinding::title(const QString& pattern) const
{
    const QString owner = m_nodes.size() > 1 ? tr("%1 nodes").arg(m_nodes.size()) : toQt(node().title());
    return pattern.arg(FieldHelp::of(node().type(), field()).label.toLower(), owner);
}

void FieldBinding::attempt(const std::function<void()>& edits)
{
    const std::optional<QString> failure = failureOf([&] {
        try {
            edits();
        } catch (const EditError&) {
            // The control shows degrees, but the error's message has radians.
            if (field().quantity != Quantity::Angle)
                throw;
            throw EditError(
                tr("The angle is out of range: %1 degrees").arg(toQt(shownBounds(field()).text())).toStdString());
        }
    });
    emit changed();
    emit refused(failure.value_or(QString()));
}

void FieldBinding::update(const std::function<Value(const Value&)>& next)
{
    updateEach([&](const Node& /*node*/, const Value& value) { return next(value); });
}

void FieldBinding::updateEach(const std::function<Value(const Node&, const Value&)>& next)
{
    Document& document = m_workspace.document();
    attempt([&] {
        document.edit(title(tr("Set %1 of %2")), [&] {
            for (const EditTarget& target : distinct(targets())) {
                const NodePtr node = target.make(document).node();
                assignField(document, node, *node->field(m_field), next(*node, valueOf(*node)));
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
        document.edit(title(tr("Reset %1 of %2")), [&] {
            for (const EditTarget& target : targets()) {
                if (target.exists())
                    resetField(document, target.make(document).node(), *target.node().field(m_field));
            }
        });
    });
}

void FieldBinding::postRefusals()
{
    connect(this, &FieldBinding::refused, this, [this](const QString& reason) {
        if (!reason.isEmpty())
            m_workspace.notices().post({"refusal", reason});
    });
}

void FieldBinding::beginDrag()
{
    m_workspace.document().beginGesture(m_dragTitle.isEmpty() ? title(tr("Set %1 of %2")) : m_dragTitle);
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
