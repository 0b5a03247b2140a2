#pragma once

#include "core/scene/node.h"

namespace patina {

/// A field as routes and IS see it. A Script's or shader's own field is the value of its declaration.
struct Port {
    Node* node;
    const Field* field;
    Access access;

    bool takesEvents() const { return access == Access::InputOnly || access == Access::InputOutput; }
    bool sendsEvents() const { return access == Access::OutputOnly || access == Access::InputOutput; }
};

/// Finds a port by the name that it is declared with.
std::optional<Port> exactPort(const Node& node, std::string_view name);
/// Works like exactPort, and also accepts the names of an inputOutput field's two events, set_x and x_changed.
std::optional<Port> portNamed(const Node& node, std::string_view name);
/// Works like portNamed, but for an initializeOnly field returns the event that sets it.
std::optional<Port> inputNamed(const Node& node, std::string_view name);
/// Returns the fields that send or receive events, with their names.
std::vector<std::pair<std::string_view, Port>> portsOf(const Node& node);

} // namespace patina
