#include "core/base/translation.h"
#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"
#include "core/scene/ports.h"
#include "core/scene/prototypes.h"

#include <algorithm>
#include <map>

namespace patina {
namespace {

bool hasKnownFields(const Node& node)
{
    return node.type().origin == NodeType::Origin::Standard || node.type().declaration;
}

std::string missingField(const Node& node, const std::string& name)
{
    std::vector<std::string> names;
    std::ranges::transform(node.type().fields, std::back_inserter(names), &Field::name);
    return trMessage("%1 has no field %2", node.type().name, name) + didYouMean(name, names);
}

class ScopeChecker {
public:
    ScopeChecker(Findings& findings, Node& scope, std::vector<Node*> nodes)
        : m_findings(findings), m_scope(scope), m_nodes(std::move(nodes))
    {
    }

    void run()
    {
        // VRML97, 4.6.2.
        const bool mayRepeatNames = m_findings.document().scene().version() == vrml97;
        // Only a few nodes need a second pass, and in a large scene each pass is slow.
        std::vector<Node*> linking;
        m_named.reserve(m_nodes.size() / 4);
        for (Node* node : m_nodes) {
            if (node->isReference() || node->type().isStatement() || node->isSet("IS"))
                linking.push_back(node);
            if (node->kind() == Id("IMPORT"))
                m_named.emplace(importedName(*node), nullptr);
            else if (!node->name().empty() && !node->isReference() &&
                     !m_named.insert_or_assign(node->name(), node).second && !mayRepeatNames)
                m_findings.add(ProblemCode::RepeatedName, *node, nullptr, Severity::Warning,
                               trMessage("the name %1 is given to more than one node", node->name()));
        }
        if (std::ranges::any_of(linking, &Node::isReference))
            std::ranges::for_each(m_nodes, [&](Node* node) { noteHarmlessReferences(*node); });
        for (Node* node : linking) {
            if (node->isReference())
                checkReference(*node);
            else if (node->is("ROUTE"))
                checkRoute(*node);
            else if (node->is("IMPORT"))
                checkImport(*node);
            else if (node->is("EXPORT"))
                find(*node, "localDEF");
            for (const NodePtr& connection : connections(*node))
                checkConnection(*node, *connection);
        }
    }

private:
    std::string missingName(const std::string& name)
    {
        // Each hint compares all names, so if thousands of names are missing only the first few get a hint.
        constexpr std::size_t maxComparisons = 200'000;
        const auto [hint, isNew] = m_hints.try_emplace(name);
        if (isNew && (m_hints.size() - 1) * m_named.size() < maxComparisons) {
            std::vector<std::string> names;
            std::ranges::transform(m_named, std::back_inserter(names), [](const auto& entry) { return entry.first; });
            std::ranges::sort(names);
            hint->second = didYouMean(name, names);
        }
        return trMessage("no node is named %1", name) + hint->second;
    }

    void checkReference(const Node& use)
    {
        const auto named = m_named.find(use.name());
        if (named == m_named.end()) {
            m_findings.add(ProblemCode::UnknownName, use, nullptr, Severity::Error, "USE: " + missingName(use.name()));
        } else if (!named->second || m_harmless.contains(&use)) {
            return;
        } else if (contains(*named->second, use)) {
            m_findings.add(ProblemCode::RecursiveUse, use, nullptr, Severity::Error,
                           trMessage("%1 is used inside itself", use.name()));
        } else {
            m_findings.add(ProblemCode::EarlyUse, use, nullptr, Severity::Error,
                           trMessage("USE of %1 comes before its DEF", use.name()));
        }
    }

    /// A Script, or a prototype that does not draw the field, may refer to a node that contains it. Any other such
    /// reference would be drawn endlessly.
    void noteHarmlessReferences(Node& holder)
    {
        holder.forEachChild([&](const Field& field, const NodePtr& child) {
            if (holder.is("field")) {
                for (const Node* node : nodesInScope(*child))
                    m_harmless.insert(node);
            } else if (child->isReference() && field.declared && !drawsField(holder.type(), field)) {
                m_harmless.insert(child.get());
            }
        });
    }

    bool drawsField(const NodeType& prototype, const Field& field)
    {
        const auto [known, isNew] = m_drawnFields.try_emplace(&field, false);
        if (!isNew || !prototype.declaration)
            return known->second;
        for (const Node* node : nodesInScope(*prototype.declaration)) {
            for (const NodePtr& connection : connections(*node))
                known->second = known->second || (connection->string("protoField") == field.name &&
                                                  !node->is(NodeRole::Script) && !node->type().isPrototype());
        }
        return known->second;
    }

    /// Returns the node that a statement names, or null if the name is missing or imported.
    const Node* find(const Node& statement, Id field)
    {
        const auto named = m_named.find(statement.string(field));
        if (named == m_named.end())
            m_findings.error(ProblemCode::UnknownName, statement, field,
                             concat(statement.type().name, ": ", missingName(statement.string(field))));
        return named == m_named.end() ? nullptr : named->second;
    }

    std::optional<Port> routeEnd(const Node& route, Id nodeField, Id fieldField, Access needed)
    {
        const Node* node = find(route, nodeField);
        if (!node || !hasKnownFields(*node))
            return std::nullopt;
        const std::string& name = route.string(fieldField);
        const auto port = needed == Access::InputOnly ? inputNamed(*node, name) : portNamed(*node, name);
        if (!port)
            m_findings.error(ProblemCode::BadRoute, route, fieldField, "ROUTE: " + missingField(*node, name));
        else if (port->access != needed && port->access != Access::InputOutput)
            m_findings.error(ProblemCode::BadRoute, route, fieldField,
                             needed == Access::InputOnly
                                 ? trMessage("ROUTE: %1.%2 takes no events", node->type().name, name)
                                 : trMessage("ROUTE: %1.%2 sends no events", node->type().name, name));
        return port;
    }

    void checkImport(const Node& import)
    {
        const Node* through = find(import, "inlineDEF");
        Expansion& expansion = m_findings.document().expansion();
        if (through && !through->is(NodeRole::Inline))
            m_findings.error(ProblemCode::BadImport, import, "inlineDEF",
                             trMessage("IMPORT: %1 is not an Inline", through->name()));
        else if (through && expansion.inlined(*through).content &&
                 !expansion.exported(*through, import.string("importedDEF")))
            m_findings.error(
                ProblemCode::BadImport, import, "importedDEF",
                trMessage("IMPORT: the scene of %1 exports no %2", through->name(), import.string("importedDEF")));
    }

    void checkRoute(const Node& route)
    {
        const auto from = routeEnd(route, "fromNode", "fromField", Access::OutputOnly);
        const auto to = routeEnd(route, "toNode", "toField", Access::InputOnly);
        if (from && to && from->field->type != to->field->type) {
            m_findings.error(ProblemCode::BadRoute, route, "toField",
                             trMessage("ROUTE: %1 is %2 but %3 is %4", route.string("fromField"),
                                       from->field->type.name(), route.string("toField"), to->field->type.name()));
        }
    }

    void checkConnection(const Node& node, const Node& connection)
    {
        const std::string& outerName = connection.string("protoField");
        const auto inner = portNamed(node, connection.string("nodeField"));
        const Node* outer = declaredField(m_scope, outerName);
        if (!m_scope.is("ProtoDeclare"))
            m_findings.error(ProblemCode::BadConnection, connection, "protoField",
                             trMessage("IS is only allowed inside a prototype"));
        else if (!outer)
            m_findings.error(ProblemCode::BadConnection, connection, "protoField",
                             trMessage("IS: the prototype %1 has no field %2", m_scope.string("name"), outerName));
        else if (!inner && hasKnownFields(node))
            m_findings.error(ProblemCode::BadConnection, connection, "nodeField",
                             "IS: " + missingField(node, connection.string("nodeField")));
        else if (inner && inner->field->type != outer->field("value")->type)
            m_findings.error(ProblemCode::BadConnection, connection, "nodeField",
                             trMessage("IS: %1 is %2 but %3 is %4", connection.string("nodeField"),
                                       inner->field->type.name(), outerName, outer->string("type")));
    }

    Findings& m_findings;
    Node& m_scope;
    std::vector<Node*> m_nodes;
    std::unordered_map<std::string, Node*> m_named;
    std::unordered_map<std::string, std::string> m_hints; ///< The spelling hint for each missing name.
    NodeSet m_harmless;
    std::map<const Field*, bool> m_drawnFields;
};

} // namespace

void checkScope(Findings& findings, Node& scope, std::vector<Node*> nodes)
{
    ScopeChecker(findings, scope, std::move(nodes)).run();
}

} // namespace patina
