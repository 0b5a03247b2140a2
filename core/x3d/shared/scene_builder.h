#pragma once

#include "core/base/progress.h"
#include "core/scene/scene.h"
#include "core/schema/value_parser.h"

#include <map>
#include <unordered_map>
#include <unordered_set>

namespace patina {

/// A node that is being read.
struct PendingNode {
    NodePtr node;
    std::shared_ptr<NodeSource> source;
};

/// Builds a scene for the readers of all encodings. It handles names, prototypes, units, limits and problems.
class SceneBuilder {
public:
    SceneBuilder(std::shared_ptr<const SourceText> text, Encoding encoding, std::shared_ptr<const QUrl> base,
                 Progress proceeds, bool isStrict);

    Encoding encoding() const { return m_scene.encoding; }
    std::string_view text() const { return m_scene.source->text(); }
    Version version() const { return m_scene.versionRead; }
    void setVersion(Version version) { m_scene.versionRead = version; }
    void readVersion(std::string_view text, std::size_t at);

    [[noreturn]] void fail(std::size_t at, const std::string& cause) const;
    /// Reports a syntax error that the reader will recover from. A strict builder throws instead.
    void reportSyntax(std::size_t at, const std::string& cause, std::string_view outcome,
                      Severity severity = Severity::Error);
    void report(ProblemCode code, Severity severity, std::size_t at, std::string text, const NodePtr& node = {},
                const Field* field = nullptr);

    /// Lets a prototype be used without a declaration. `make` is called only if the prototype is used.
    void addBuiltIn(const std::string& name, std::function<TypePtr()> make) { m_builtIns[name] = std::move(make); }
    /// Returns a standard node or statement type, or else an unknown type that accepts any field.
    TypePtr standardType(std::string_view name);
    /// Returns a prototype that is in scope, or null if there is none.
    TypePtr declaredType(std::string_view name) const;
    /// Works like declaredType, but returns a placeholder type for an undeclared prototype.
    TypePtr instanceType(std::string_view name);
    TypePtr declarationType(std::string_view fieldType, std::size_t at) const;

    PendingNode begin(TypePtr type, std::size_t at);
    void name(PendingNode& pending, std::string name, Range range);
    /// Returns the field of this name. If the node lacks the field, it is added with the guessed type.
    static const Field& fieldOrUnknown(Node& node, std::string_view name, FieldType guess, bool declared = false);
    /// Sets a field, and returns its place in the source.
    SourceItem setValue(PendingNode& pending, const Field& field, const ParsedValue& parsed, Range range,
                        Range valueRange);
    /// Completes a node: the children among its source items go into its fields.
    NodePtr finish(PendingNode& pending, std::size_t end);
    /// Resolves a USE. If several nodes have the name, the latest one of the expected type is used.
    NodePtr use(const std::string& name, const TypePtr& expected, std::size_t at);

    /// How many nodes and prototypes are being read.
    struct Depth {
        std::size_t nodes;
        std::size_t scopes;
    };
    Depth depth() const { return {m_open.size(), m_scopes.size()}; }
    /// Forgets the nodes and prototypes that were begun after `depth` was taken, to recover from a syntax error in
    /// them.
    void abandonTo(Depth depth);
    /// Notes the closing brackets or tags that the source lacks for the item that starts at an offset.
    void implyEnd(std::size_t start, std::string marks);
    Dialect& dialect() { return m_scene.dialect; }

    Scene take(NodePtr root);

private:
    /// The size of a node, counting each USE as a copy.
    struct Extent {
        std::size_t instances = 1;
        std::size_t depth = 1;
    };
    struct Definition {
        NodePtr node;
        std::optional<Extent> extent; ///< Empty while the node is still being read.
    };
    struct Scope {
        std::unordered_map<std::string, std::vector<Definition>> names;
        std::map<std::string, TypePtr, std::less<>> prototypes;
        std::map<std::string, std::shared_ptr<const Node::Import>> imports;
        std::vector<PendingNode> withReferences;
    };

    void account(Extent child, std::size_t at);
    void noteStatement(const PendingNode& pending);
    void closeScope();
    void resolveEarlyUses(SourceList& list, const std::unordered_set<const Node*>& unfinished);

    Scene m_scene;
    std::shared_ptr<const QUrl> m_base;
    Progress m_proceeds;
    bool m_isStrict;
    std::size_t m_nextReport = 0; ///< The text offset at which progress is next reported.
    std::vector<Scope> m_scopes{1};
    std::vector<Extent> m_open{1};
    std::map<std::string, TypePtr> m_standIns;
    std::map<std::string, std::function<TypePtr()>> m_builtIns;
};

/// Returns the only field of `parent` that can hold a child that names no field. Null if no field fits, or several do.
const Field* onlyFieldFor(const Node& parent, const NodeType& child);
/// Makes the item for text that has no meaning but is copied on saving.
SourceItem keptItem(Range range);
/// Makes the item for a child that was just read.
SourceItem childItem(const Field& field, NodePtr node, bool isUse, Range range, Range nameRange = {});

} // namespace patina
