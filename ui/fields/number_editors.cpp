#include "ui/fields/editors.h"

#include "core/base/color.h"
#include "core/geometry/decomposition.h"
#include "core/geometry/transforms.h"
#include "ui/fields/help.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QGridLayout>

#include <algorithm>
#include <array>

namespace patina {
namespace {

QColor axisColor(std::size_t axis)
{
    constexpr std::array<QRgb, 4> colors{0xd9605b, 0x6fb556, 0x5b8fe0, 0x969da8};
    return colors.at(axis);
}

/// Makes a box for one number of the field. With `inDegrees`, the number is an angle.
NumberBox* componentBox(FieldBinding& binding, std::size_t index, Bounds bounds, bool inDegrees)
{
    const bool whole = binding.field().type.holdsIntegers();
    auto* box = new NumberBox(binding, bounds, whole, [&binding, index, inDegrees, whole](double number) {
        binding.update([&](const Value& value) {
            if (whole)
                return Value::ofInteger(static_cast<std::int32_t>(number));
            Value::Reals reals = value.reals();
            // A bounding box is either wholly unknown or wholly given.
            if (binding.field().is("bboxSize") && (number == -1 || value == binding.field().defaultValue))
                std::ranges::fill(reals, number);
            reals.at(index) = inDegrees ? roundedTo(6, glm::radians(number)) : number;
            return Value(std::move(reals));
        });
    });
    if (inDegrees) {
        box->setSuffix("°");
        box->setStep(1);
    }
    keepCurrent(binding, box, [&binding, box, index, inDegrees, whole] {
        const double number = whole ? binding.value().integers().front() : binding.value().reals().at(index);
        box->showValue(inDegrees ? roundedTo(2, glm::degrees(number)) : number, binding.isMixedAt(index));
    });
    return box;
}

/// Many sets of angles give the same rotation. The typed angles are kept for as long as they give this rotation.
glm::dvec3 degreesOf(const Value& rotation, glm::dvec3 typed)
{
    const Value::Reals& reals = rotation.reals();
    const glm::dmat3 turn(glm::mat3(rotationMatrix({reals.at(0), reals.at(1), reals.at(2), reals.at(3)})));
    const glm::dmat3 off = turn - turnOfAngles(glm::radians(typed));
    if (glm::length(off[0]) + glm::length(off[1]) < 1e-4)
        return typed;
    const glm::dvec3 degrees = glm::degrees(anglesOf(turn));
    return {roundedTo(2, degrees.x), roundedTo(2, degrees.y), roundedTo(2, degrees.z)};
}

NumberBox* angleBox(FieldBinding& binding, int axis, const std::shared_ptr<glm::dvec3>& typed)
{
    auto* box = new NumberBox(binding, {}, false, [&binding, axis, typed](double degrees) {
        binding.update([&](const Value& value) {
            *typed = degreesOf(value, *typed);
            (*typed)[axis] = degrees;
            return rotationValue(turnOfAngles(glm::radians(*typed)));
        });
    });
    box->setTag(axisColor(axis));
    box->setSuffix("°");
    box->setStep(1);
    box->setToolTip(tr("The rotation is applied about X, then Y, then Z."));
    keepCurrent(binding, box, [&binding, box, axis, typed] {
        box->showValue(degreesOf(binding.value(), *typed)[axis], binding.isMixed());
    });
    return box;
}

QWidget* makeAxisAndAngle(FieldBinding& binding)
{
    auto* holder = new QWidget;
    QHBoxLayout* line = row({}, holder, 2);
    for (std::size_t i = 0; i < 3; ++i) {
        NumberBox* box = componentBox(binding, i, {}, false);
        box->setTag(axisColor(i));
        box->setToolTip(tr("The axis of rotation"));
        line->addWidget(box);
    }
    line->addWidget(componentBox(binding, 3, {}, true));
    return labelledRow(tr("Axis and angle"), holder);
}

} // namespace

Editor makeNumberEditor(FieldBinding& binding)
{
    return {componentBox(binding, 0, shownBounds(binding.field()), binding.field().quantity == Quantity::Angle)};
}

Editor makeVectorEditor(FieldBinding& binding)
{
    const std::size_t width = binding.field().type.width();
    const std::size_t columns = width == 9 ? 3 : std::min<std::size_t>(width, 4);
    auto* holder = new QWidget;
    auto* grid = new QGridLayout(holder);
    grid->setContentsMargins({});
    grid->setSpacing(2);
    for (std::size_t i = 0; i < width; ++i) {
        NumberBox* box = componentBox(binding, i, binding.field().bounds, false);
        if (width <= 4 && !binding.field().is("attenuation"))
            box->setTag(axisColor(i));
        grid->addWidget(box, static_cast<int>(i / columns), static_cast<int>(i % columns));
    }
    return {holder};
}

Editor makeRotationEditor(FieldBinding& binding)
{
    auto* holder = new QWidget;
    QHBoxLayout* line = row({}, holder, 2);
    const auto typed = std::make_shared<glm::dvec3>(0);
    for (int axis = 0; axis < 3; ++axis)
        line->addWidget(angleBox(binding, axis, typed), 1);
    QToolButton* fold = foldButton(tr("Show the axis and angle that are stored in the file"));
    line->addWidget(fold);
    return {holder, unfoldedBy(fold, [&binding] { return makeAxisAndAngle(binding); })};
}

} // namespace patina
