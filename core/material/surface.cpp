#include "core/material/surface.h"

#include "core/schema/schema.h"

#include <QtGlobal>

#include <algorithm>
#include <cmath>

namespace patina {

namespace {

void addInputs(std::vector<SurfaceInput>& inputs, const MaterialPart& part)
{
    for (const MaterialParameter& parameter : part.parameters) {
        const bool isOfColor =
            parameter.group == MaterialGroup::Color || parameter.group == MaterialGroup::Transparency;
        if (isOfColor || std::ranges::count(inputs, parameter.field, &SurfaceInput::field) > 0)
            continue;
        const Field& field = *Schema::get().find(part.type)->field(parameter.field);
        const std::size_t offset = inputs.empty() ? 0 : inputs.back().offset + inputs.back().width;
        inputs.push_back({field.id, field.name, offset, field.type.width(), field.type.isColor(), !part.glsl.empty()});
    }
    for (const TextureSlot& slot : part.textures) {
        for (const auto& [swizzle, parameter] : slot.channels) {
            const auto input = std::ranges::find(inputs, parameter, &SurfaceInput::field);
            Q_ASSERT_X(input != inputs.end(), "material table", "a texture multiplies what is no parameter");
            input->isRgb = input->isRgb || swizzle.size() == 3;
        }
    }
}

std::vector<SurfaceInput> layOutInputs()
{
    std::vector<SurfaceInput> inputs;
    for (const MaterialKind& kind : materialKinds())
        addInputs(inputs, kind);
    for (const MaterialLayer& layer : materialLayers())
        addInputs(inputs, layer);
    Q_ASSERT_X(std::ranges::is_sorted(inputs, {}, &SurfaceInput::isExtension), "material table",
               "the standard's kinds must come first");
    return inputs;
}

void store(Surface& surface, Id parameter, glm::vec3 value)
{
    const auto input = std::ranges::find(surfaceInputs(), parameter, &SurfaceInput::field);
    for (std::size_t i = 0; input != surfaceInputs().end() && i < input->width; ++i)
        surface.numbers[input->offset + i] = value[static_cast<int>(i)];
}

} // namespace

const std::vector<SurfaceInput>& surfaceInputs()
{
    static const std::vector<SurfaceInput> inputs = layOutInputs();
    return inputs;
}

std::size_t surfaceNumberCount(bool withExtensions)
{
    static const std::size_t standard = std::ranges::find(surfaceInputs(), true, &SurfaceInput::isExtension)->offset;
    return withExtensions ? surfaceInputs().back().offset + surfaceInputs().back().width : standard;
}

Surface Surface::of(const Node& material, const MaterialKind& kind, bool back)
{
    Surface surface{.numbers = std::vector<float>(surfaceNumberCount(!kind.glsl.empty()))};
    for (const MaterialParameter& parameter : kind.parameters) {
        const glm::vec3 value = material.vec3(back ? parameter.backField : parameter.field);
        if (parameter.group == MaterialGroup::Color)
            surface.color = {value, surface.color.a};
        else if (parameter.group == MaterialGroup::Transparency)
            surface.color.a = 1 - value.x;
        store(surface, parameter.field, value);
    }
    return surface;
}

void Surface::addLayers(std::span<Node* const> layers)
{
    numbers.resize(surfaceNumberCount(true));
    for (const MaterialLayer& layer : materialLayers()) {
        const auto given = std::ranges::find(layers, layer.type, &Node::kind);
        const Node blank(Schema::get().find(layer.type));
        for (const MaterialParameter& parameter : layer.parameters)
            store(*this, parameter.field, (given == layers.end() ? blank : **given).vec3(parameter.field));
    }
}

glm::vec3 Surface::vec3(Id parameter) const
{
    const auto input = std::ranges::find(surfaceInputs(), parameter, &SurfaceInput::field);
    Q_ASSERT_X(input != surfaceInputs().end(), "Surface", "no material has that parameter");
    glm::vec3 value(0);
    for (std::size_t i = 0; i < input->width && input->offset < numbers.size(); ++i)
        value[static_cast<int>(i)] = numbers[input->offset + i];
    return value;
}

std::span<const float> Surface::extensionNumbers() const
{
    return std::span(numbers).subspan(std::min(numbers.size(), surfaceNumberCount(false)));
}

double roughnessOf(double shininess)
{
    return std::pow(2 / (128 * shininess + 2), 0.25);
}

double shininessOf(double roughness)
{
    return std::clamp((2 / std::pow(std::max(roughness, 0.01), 4) - 2) / 128, 0.0, 1.0);
}

bool looksLikeMetal(glm::vec3 diffuse, glm::vec3 specular)
{
    const auto [least, most] = std::minmax({specular.r, specular.g, specular.b});
    return most > std::max({diffuse.r, diffuse.g, diffuse.b}) && most - least > 0.1F;
}

} // namespace patina
