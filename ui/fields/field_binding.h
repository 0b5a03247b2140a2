#pragma once

#include "core/edit/edit_target.h"
#include "ui/workspace/workspace.h"

#include <functional>
#include <unordered_set>

namespace patina {

/// One field of one or more nodes, as a control sees it. Controls hold no values of their own.
class FieldBinding : public QObject {
    Q_OBJECT

public:
    /// The first target has the field; others that lack it are passed over. Any that is not there yet is made by the
    /// first edit.
    FieldBinding(Workspace& workspace, EditTargets targets, Id field, QObject* parent);

    Workspace& workspace() const { return m_workspace; }
    /// Those that have the field.
    EditTargets targets() const;
    const Node& node() const { return *m_nodes.front(); }
    const Field& field() const { return *node().field(m_field); }

    /// The first node's.
    Value value() const;
    /// Whether the nodes differ, at all or in one number.
    bool isMixed() const;
    bool isMixedAt(std::size_t index) const;
    bool isDefault() const;

    /// Gives each node what `next` makes of its value, in one step. A refusal is signalled and changes nothing.
    void update(const std::function<Value(const Value&)>& next);
    void updateEach(const std::function<Value(const Node&, const Value&)>& next);
    void set(const Value& value);
    /// Runs other edits on the control's behalf, and signals how they went.
    void attempt(const std::function<void()>& edits);
    void reset();
    void refuse(const QString& reason) { emit refused(reason); }

    /// For a control with no room of its own for them: shows refusals in the notice bar.
    void postRefusals();

    /// For the history, where a drag does more than set this field.
    void setTitle(const QString& title) { m_dragTitle = title; }
    void beginDrag();
    void endDrag();
    void cancelDrag();

signals:
    void changed();
    /// Empty once an edit has been accepted.
    void refused(const QString& reason);

private:
    bool hasField(const Node& node) const;
    /// Follows the targets to their nodes, and says whether those are others than before.
    bool findNodes();
    /// Says whether the value at the time that is being keyed is another than before.
    bool followKeys();
    Value valueOf(const Node& node) const;
    /// For the history. The pattern takes the field and then the node.
    QString title(const QString& pattern) const;

    Workspace& m_workspace;
    QString m_dragTitle;
    EditTargets m_targets;
    Id m_field;
    FieldType m_type;
    std::vector<std::shared_ptr<const Node>> m_nodes;
    Value m_keyed;
    bool m_touched = false;
};

} // namespace patina
