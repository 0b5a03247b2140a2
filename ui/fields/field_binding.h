#pragma once

#include "core/edit/edit_target.h"
#include "ui/workspace/workspace.h"

#include <functional>
#include <unordered_set>

namespace patina {

/// Connects a control to one field of one or more nodes. Controls hold no values of their own.
class FieldBinding : public QObject {
    Q_OBJECT

public:
    /// The first target must have the field; other targets that lack it are skipped. A target whose node does not exist
    /// yet is created by the first edit.
    FieldBinding(Workspace& workspace, EditTargets targets, Id field, QObject* parent);

    Workspace& workspace() const { return m_workspace; }
    /// Returns the targets that have the field.
    EditTargets targets() const;
    const Node& node() const { return *m_nodes.front(); }
    const Field& field() const { return *node().field(m_field); }

    /// Returns the value of the first node.
    Value value() const;
    /// Whether the nodes' values differ. isMixedAt compares only the number at one index.
    bool isMixed() const;
    bool isMixedAt(std::size_t index) const;
    bool isDefault() const;

    /// Replaces each node's value with the result of `next`, in one undo step. A refused edit emits refused() and
    /// changes nothing.
    void update(const std::function<Value(const Value&)>& next);
    void updateEach(const std::function<Value(const Node&, const Value&)>& next);
    void set(const Value& value);
    /// Runs other edits for the control, and reports the outcome through refused().
    void attempt(const std::function<void()>& edits);
    void reset();
    void refuse(const QString& reason) { emit refused(reason); }

    /// Shows refusals in the notice bar, for a control that has no room to show them itself.
    void postRefusals();

    /// Sets the name of the undo step, for a drag that does more than set this field.
    void setTitle(const QString& title) { m_dragTitle = title; }
    void beginDrag();
    void endDrag();
    void cancelDrag();

signals:
    void changed();
    /// The reason is empty when an edit has been accepted, so that the control can clear its message.
    void refused(const QString& reason);

private:
    bool hasField(const Node& node) const;
    /// Looks up the targets' nodes again, and returns whether the nodes have changed.
    bool findNodes();
    /// Returns whether the field's value at the time being keyed has changed.
    bool followKeys();
    Value valueOf(const Node& node) const;
    /// Returns the name of an undo step. In `pattern`, %1 is the field and %2 is the node.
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
