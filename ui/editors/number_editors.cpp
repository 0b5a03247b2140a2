#include "editors/editors.h"

#include "common/help.h"
#include "common/widgets.h"
#include "editors/number_box.h"
#include "scene/color.h"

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

/// A box for one number of the field; with `inDegrees`, the number is an angle.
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
    QHBoxLayout* axis = row({}, nullptr, 2);
    for (std::size_t i = 0; i < 3; ++i) {
        NumberBox* box = componentBox(binding, i, {}, false);
        box->setTag(axisColor(i));
        box->setToolTip("The axis to turn about");
        axis->addWidget(box);
    }
    QVBoxLayout* layout = column(holder, 2);
    layout->addLayout(axis);
    layout->addWidget(componentBox(binding, 3, {}, true));
    return {holder};
}

} // namespace patina
