#include "core/scene/ports.h"

#include "core/base/text.h"
#include "core/scene/prototypes.h"

namespace patina {
std::optional<Port> exactPort(const Node& node, std::string_view name)
{
    if (Node* declaration = declaredField(node, name))
        return Port{declaration, declaration->field("value"),
                    parseAccess(declaration->string("accessType")).value_or(Access::InputOutput)};
    const Field* field = node.type().fieldNamed(name);
    return field && field->access != Access::Syntax
               ? std::optional(Port{const_cast<Node*>(&node), field, field->access})
               : std::nullopt;
}

std::optional<Port> portNamed(const Node& node, std::string_view name)
{
    constexpr std::string_view setter = "set_";
    constexpr std::string_view notifier = "_changed";
    if (const auto exact = exactPort(node, name))
        return exact;
    const bool isInput = name.starts_with(setter);
    const auto port = isInput                    ? exactPort(node, name.substr(setter.size()))
                      : name.ends_with(notifier) ? exactPort(node, name.substr(0, name.size() - notifier.size()))
                                                 : std::nullopt;
    if (port && port->access == Access::InputOutput)
        return Port{port->node, port->field, isInput ? Access::InputOnly : Access::OutputOnly};
    // VRML97 let routes omit the set_ prefix and the _changed suffix.
    const auto input = exactPort(node, concat(setter, name));
    return input ? input : exactPort(node, concat(name, notifier));
}

std::optional<Port> inputNamed(const Node& node, std::string_view name)
{
    const auto port = portNamed(node, name);
    return port && port->access == Access::InitializeOnly ? exactPort(node, concat("set_", name)).value_or(*port)
                                                          : port;
}

std::vector<std::pair<std::string_view, Port>> portsOf(const Node& node)
{
    std::vector<std::pair<std::string_view, Port>> ports;
    for (const FieldPtr& field : node.type().fields)
        ports.emplace_back(field->name, Port{const_cast<Node*>(&node), field.get(), field->access});
    for (const NodePtr& declaration : declaredFields(node)) {
        if (const auto port = exactPort(node, declaration->string("name")))
            ports.emplace_back(declaration->string("name"), *port);
    }
    std::erase_if(ports, [](const auto& entry) { return !entry.second.sendsEvents() && !entry.second.takesEvents(); });
    return ports;
}

} // namespace patina
