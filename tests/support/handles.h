#pragma once

#include "tests/support/window.h"
#include "ui/viewport/tools/select_tool.h"
#include "ui/viewport/tools/tool_manager.h"
#include "ui/viewport/viewport.h"

namespace patina::test {

/// Throws if the viewport shows no handle of this name.
Handle handleNamed(Window& window, const QString& name);
QPointF knobOf(Window& window, const QString& name);
/// Where a point of the world appears from the default viewpoint, by the equations of perspective.
QPointF seenAt(Window& window, glm::vec3 point);
/// Clicks a point of the viewport, and types a number into the box that this opens.
void typeAt(Window& window, QPointF position, const QString& number);

/// Returns an empty string if the two points agree, and otherwise describes them.
QString apart(glm::vec3 found, glm::vec3 wanted, float tolerance = 1e-3F);

} // namespace patina::test

#define COMPARE_VECTORS(...) QCOMPARE(patina::test::apart(__VA_ARGS__), "")
