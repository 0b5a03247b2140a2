#pragma once

#include "core/document/document.h"

namespace patina {

/// Sets a field that holds no nodes, as a user does: a value that the standard forbids is refused with EditError.
void assignField(Document& document, const NodePtr& node, const Field& field, const Value& value);

/// Resets a field to its default in the file's version.
void resetField(Document& document, const NodePtr& node, const Field& field);

/// Points a url field at another file, and does the same for every other field with the same first URL.
void relinkFile(Document& document, const Node& node, const Field& field, const std::string& url);

bool isDefault(Document& document, const Node& node, const Field& field);

} // namespace patina
