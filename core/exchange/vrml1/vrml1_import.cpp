#include "core/exchange/vrml1/vrml1_import.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/vrml1/inventor_scene_nodes.h"
#include "core/exchange/vrml1/inventor_shapes.h"

namespace patina {
namespace {

/// Walks a file in order, as a VRML 1.0 browser draws it: each node affects all that follow, up to the end of the
/// enclosing Separator. A node that is used again is walked again, because the state may then differ.
class Vrml1Walker {
public:
    Vrml1Walker(ImportedModel& model, const InventorFile& file)
        : m_model(model), m_file(file), m_shapes(model, file.isInventor)
    {
    }

    void run() { m_model.nodes = separated(m_file.root.children, {}); }

private:
    /// What a Separator has gathered so far.
    struct Frame {
        struct Entry {
            NodePtr node;
            glm::dmat4 matrix;
        };

        InventorState state = {};
        glm::dmat4 toWorld{1}; ///< The Separator's matrix to world coordinates.
        glm::dmat4 matrix{1}; ///< The matrix from the next node's coordinates to the Separator's.
        std::size_t depth = 0;
        std::vector<Entry> entries = {};

        void add(NodePtr node) { entries.push_back({std::move(node), matrix}); }
    };

    Value::Nodes separated(std::span<const InventorNode* const> children, const Frame& outer)
    {
        Frame frame{outer.state, outer.toWorld * outer.matrix, glm::dmat4(1), outer.depth};
        for (const InventorNode* child : children)
            visit(*child, frame);
        return nodesOf(frame);
    }

    /// Neighbours with one matrix share a Transform. A light starts a group, so that it reaches only what follows it.
    Value::Nodes nodesOf(const Frame& frame) const
    {
        std::vector<Value::Nodes> groups(1);
        bool hasShapes = false;
        for (auto entry = frame.entries.begin(); entry != frame.entries.end();) {
            if (entry->node->is(NodeRole::Light)) {
                if (std::exchange(hasShapes, false))
                    groups.emplace_back();
                checkNesting(frame.depth + groups.size(), m_model.path);
                groups.back().push_back((entry++)->node);
                continue;
            }
            const glm::dmat4 matrix = entry->matrix;
            Value::Nodes run;
            do {
                hasShapes = hasShapes || entry->node->is("X3DBoundedObject");
                run.push_back((entry++)->node);
            } while (entry != frame.entries.end() && entry->matrix == matrix && !entry->node->is(NodeRole::Light));
            if (matrix != glm::dmat4(1)) {
                const NodePtr transform = transformOf(matrix);
                transform->set("children", Value(std::exchange(run, {transform})));
            }
            std::ranges::move(run, std::back_inserter(groups.back()));
        }
        for (; groups.size() > 1; groups.pop_back())
            groups[groups.size() - 2].push_back(groupOf("Group", std::move(groups.back())));
        return std::move(groups.front());
    }

    void visit(const InventorNode& node, Frame& frame)
    {
        if (++m_visits > limits::instances)
            throw FileError(m_model.path, {},
                            trMessage("counting each USE as a copy, the file has more than the limit of %1 nodes",
                                      limits::instances));
        checkNesting(++frame.depth, m_model.path);
        if (!frame.state.apply(node) && !visitLeaf(node, frame))
            visitGroup(node, frame);
        --frame.depth;
    }

    bool visitLeaf(const InventorNode& node, Frame& frame)
    {
        if (const std::optional<glm::dmat4> matrix = inventorMatrix(node)) {
            frame.matrix *= *matrix;
        } else if (InventorShapes::isShape(node)) {
            for (const NodePtr& shape : m_shapes.of(node, frame.state))
                frame.add(shape);
        } else if (node.type == "Texture2Transform") {
            const InventorState::TextureChain link{frame.state.textureTransforms, &node};
            frame.state.textureTransforms = &m_chains.try_emplace({link.before, link.node}, link).first->second;
        } else if (isCamera(node)) {
            m_model.views.push_back(inventorCamera(node, frame.toWorld * frame.matrix));
        } else if (isAmong(node.type, "DirectionalLight PointLight SpotLight")) {
            frame.add(inventorLight(node, frame.matrix));
        } else if (node.type == "Info" || node.type == "Label") {
            frame.add(inventorInfo(node));
        } else if (node.type == "WWWInline" || node.type == "File") {
            frame.add(withUrl(Node::make("Inline"), node));
        } else {
            return false;
        }
        return true;
    }

    static bool isCamera(const InventorNode& node)
    {
        return isAmong(node.type, "PerspectiveCamera OrthographicCamera");
    }

    static NodePtr withUrl(NodePtr made, const InventorNode& node)
    {
        made->setName(node.name);
        if (const std::string url = node.word("name", ""); !url.empty())
            made->set("url", Value::ofString(url));
        return made;
    }

    void visitGroup(const InventorNode& node, Frame& frame)
    {
        if (node.type == "Group" || node.type == "TransformSeparator") {
            const glm::dmat4 before = frame.matrix;
            for (const InventorNode* child : node.children)
                visit(*child, frame);
            frame.matrix = node.type == "Group" ? frame.matrix : before;
        } else if (node.type == "Switch") {
            visitSwitch(node, frame);
        } else if (node.type == "LOD") {
            const NodePtr levels = groupOf("LOD", eachSeparated(node, frame), node.name);
            setUnlessDefault(*levels, "range", Value(node.value("range").reals()));
            setUnlessDefault(*levels, "center", vectorValue(node.vec3("center", {})));
            frame.add(levels);
        } else if (node.type == "WWWAnchor") {
            const NodePtr anchor = withUrl(groupOf("Anchor", separated(node.children, frame)), node);
            setUnlessDefault(*anchor, "description", Value::ofString(plainText(node.word("description", ""))));
            if (node.word("map", "NONE") != "NONE")
                m_model.losses.insert(trMessage("a WWWAnchor no longer adds the clicked point to its URL"));
            frame.add(anchor);
        } else {
            visitSeparator(node, frame);
        }
    }

    /// Any other node that has children is treated as a Separator, which most of Inventor's are.
    void visitSeparator(const InventorNode& node, Frame& frame)
    {
        if (node.type != "Separator" && m_unknown.insert(node.type).second)
            m_model.losses.insert(
                plainText(m_file.placeOf(node.offset) +
                          (node.children.empty() ? trMessage("%1 is not imported", node.type)
                                                 : trMessage("%1 is read as a plain Separator", node.type))));
        const bool isLevels = node.type == "LevelOfDetail" && !node.children.empty();
        Value::Nodes nodes = separated(std::span(node.children).first(isLevels ? 1 : node.children.size()), frame);
        if (nodes.size() == 1 && nodes.front()->is("Transform") && nodes.front()->name().empty()) {
            nodes.front()->setName(node.name);
            frame.add(nodes.front());
        } else if (!nodes.empty()) {
            frame.add(groupOf("Group", std::move(nodes), node.name));
        }
    }

    /// Returns one node for each child.
    Value::Nodes eachSeparated(const InventorNode& node, const Frame& frame)
    {
        Value::Nodes choices;
        for (const InventorNode* const& child : node.children) {
            Value::Nodes nodes = separated({&child, 1}, frame);
            choices.push_back(nodes.size() == 1 ? nodes.front() : groupOf("Group", std::move(nodes)));
        }
        return choices;
    }

    void visitSwitch(const InventorNode& node, Frame& frame)
    {
        constexpr int all = -3;
        const int choice = node.integer("whichChild", -1);
        const InventorNode* chosen =
            choice >= 0 && choice < std::ssize(node.children) ? node.children[choice] : nullptr;
        const auto isSelfContained = [](const InventorNode& child) {
            return InventorShapes::isShape(child) || isAmong(child.type, "File LOD Separator WWWAnchor WWWInline");
        };
        // Browsers list the cameras of a Switch as viewpoints. The one that is chosen comes first.
        const bool isCameras =
            std::ranges::all_of(node.children, [](const InventorNode* child) { return isCamera(*child); });
        if (choice != all && !isCameras && (!chosen || isSelfContained(*chosen))) {
            const auto views = std::ssize(m_model.views);
            const NodePtr made = groupOf("Switch", eachSeparated(node, frame), node.name);
            if (!chosen)
                m_model.views.erase(m_model.views.begin() + views, m_model.views.end());
            setUnlessDefault(*made, "whichChoice", Value::ofInteger(chosen ? choice : -1));
            frame.add(made);
            return;
        }
        if (chosen)
            visit(*chosen, frame);
        for (const InventorNode* child : node.children) {
            if (child != chosen && (choice == all || isCameras))
                visit(*child, frame);
            else if (child != chosen)
                m_model.losses.insert(
                    trMessage("a Switch affects the nodes after it, so only its current choice is imported"));
        }
    }

    ImportedModel& m_model;
    const InventorFile& m_file;
    InventorShapes m_shapes;
    std::map<std::pair<const InventorState::TextureChain*, const InventorNode*>, InventorState::TextureChain> m_chains;
    std::set<std::string> m_unknown;
    std::size_t m_visits = 0;
};

} // namespace

void importVrml1(ImportedModel& model)
{
    const InventorFile file = readInventorFile(model.path, model.losses);
    Vrml1Walker(model, file).run();
}

} // namespace patina
