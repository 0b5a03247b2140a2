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

/// What the readers of all encodings share: names, prototypes, units, limits and problems.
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
    /// Reports a fault of syntax that the reader will go on after. A strict builder fails.
    void reportSyntax(std::size_t at, const std::string& cause, std::string_view outcome,
                      Severity severity = Severity::Error);
    void report(ProblemCode code, Severity severity, std::size_t at, std::string text, const NodePtr& node = {},
                const Field* field = nullptr);

    /// Lets a prototype be used with no declaration. `make` is called if it is.
    void addBuiltIn(const std::string& name, std::function<TypePtr()> make) { m_builtIns[name] = std::move(make); }
    /// A standard node or statement, or else a type that keeps whatever it is given.
    TypePtr standardType(std::string_view name);
    /// A prototype in scope; null if there is none.
    TypePtr declaredType(std::string_view name) const;
    /// As declaredType, but a stand-in where there is none.
    TypePtr instanceType(std::string_view name);
    TypePtr declarationType(std::string_view fieldType, std::size_t at) const;

    PendingNode begin(TypePtr type, std::size_t at);
    void name(PendingNode& pending, std::string name, Range range);
    /// The field of this name, which is added with the guessed type if the node lacks it.
    static const Field& fieldOrUnknown(Node& node, std::string_view name, FieldType guess, bool declared = false);
    /// Sets a field and describes where it stood.
    SourceItem setValue(PendingNode& pending, const Field& field, const ParsedValue& parsed, Range range,
                        Range valueRange);
    /// Gives the node the children among its items.
    NodePtr finish(PendingNode& pending, std::size_t end);
    /// Of several nodes with the name, the latest of the expected type.
    NodePtr use(const std::string& name, const TypePtr& expected, std::size_t at);

    /// How many nodes and prototypes are being read.
    struct Depth {
        std::size_t nodes;
        std::size_t scopes;
    };
    Depth depth() const { return {m_open.size(), m_scopes.size()}; }
    /// Forgets those that were begun since, after a fault in them.
    void abandonTo(Depth depth);
    /// Notes the closing marks that the source lacks for what starts at an offset.
    void implyEnd(std::size_t start, std::string marks);
    Dialect& dialect() { return m_scene.dialect; }

    Scene take(NodePtr root);

private:
    /// The size of a node with every USE written out.
    struct Extent {
        std::size_t instances = 1;
        std::size_t depth = 1;
    };
    struct Definition {
        NodePtr node;
        std::optional<Extent> extent; ///< Nothing while the node is still open.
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
    std::size_t m_nextReport = 0; ///< An offset in the text.
    std::vector<Scope> m_scopes{1};
    std::vector<Extent> m_open{1};
    std::map<std::string, TypePtr> m_standIns;
    std::map<std::string, std::function<TypePtr()>> m_builtIns;
};

/// Where a child that names no field can only have been meant to go; null if there is no such field, or several.
const Field* onlyFieldFor(const Node& parent, const NodeType& child);
/// The item for text that is copied and means nothing.
SourceItem keptItem(Range range);
/// The item for a child that was just read.
SourceItem childItem(const Field& field, NodePtr node, bool isUse, Range range, Range nameRange = {});

} // namespace patina
