#pragma once

#include "workspace.h"

#include <functional>

namespace patina {

/// One field of one or more nodes, as a control sees it. Controls hold no values of their own.
class FieldBinding : public QObject {
    Q_OBJECT

public:
    /// Each of the nodes has a field of this name and type.
    FieldBinding(Workspace& workspace, std::vector<Path> paths, Id field, QObject* parent);

    Workspace& workspace() const { return m_workspace; }
    /// Those that are still in the scene.
    std::vector<Path> paths() const;
    const Node& node() const { return *m_paths.front().node(); }
    const Field& field() const { return *node().field(m_field); }

    /// The first node's.
    Value value() const;
    /// Whether the nodes differ, at all or in one number.
    bool isMixed() const;
    bool isMixedAt(std::size_t index) const;
    bool isDefault() const;

    /// Gives each node what `next` makes of its value, in one step. A refusal is signalled and changes nothing.
    void update(const std::function<Value(const Value&)>& next);
    void set(const Value& value);
    void reset();
    void refuse(const QString& reason) { emit refused(reason); }

    void beginDrag();
    void endDrag();
    void cancelDrag();

signals:
    void changed();
    /// Empty once an edit has been accepted.
    void refused(const QString& reason);

private:
    QString title(const char* verb) const;

    Workspace& m_workspace;
    std::vector<Path> m_paths;
    Id m_field;
    bool m_updating = false;
};

} // namespace patina
