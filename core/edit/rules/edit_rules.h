#pragma once

#include "core/document/document.h"

namespace patina {

class Player;

/// What differs between the window and the commands.
struct EditRuleOptions {
    /// Gets a message when an edit has also changed or removed a back material.
    std::function<void(const std::string&)> tellOfBackSide = [](const std::string&) {};
    /// With a player, an edit of an animated field makes a key at the time at which the player is paused.
    Player* player = nullptr;
    /// Rules that ask or tell the user something. They run in this order, after all others.
    std::vector<Document::EditRule> interactiveRules = {};
};

/// Installs all that must follow an edit in the same undo step. The window and each command that edits a scene call
/// this once, so that an edit has the same result in both.
void installEditRules(Document& document, EditRuleOptions options = {});

} // namespace patina
