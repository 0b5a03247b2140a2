#include "core/light/sky.h"

#include "core/resolve/expansion.h"

namespace patina {

Sky Sky::of(const Node& background, Expansion& expansion)
{
    Sky sky{stopsOf(background, Dome::Sky), stopsOf(background, Dome::Ground), {}};
    std::ranges::transform(allFaces, sky.faces.begin(),
                           [&](Face face) { return pictureOnFace(background, face, expansion); });
    return sky;
}

glm::vec3 Sky::colorTowards(glm::vec3 direction) const
{
    return seenTowards(direction, 1);
}

glm::vec4 Sky::seenTowards(glm::vec3 direction, float alpha) const
{
    const glm::vec3 gradient =
        glm::clamp(colorOfGradient(sky, ground, std::acos(glm::clamp(direction.y, -1.F, 1.F))), 0.0, 1.0);
    const FacePoint point = facePointOf(direction);
    const ImagePtr& face = faces.at(static_cast<std::size_t>(point.face));
    const glm::vec4 texel = face ? colorOnFace(face->pixels(), point.at) : glm::vec4(0);
    return glm::mix(glm::vec4(gradient, 1) * alpha, glm::vec4(glm::vec3(texel), 1), texel.a);
}

glm::vec3 Sky::horizonColor(glm::vec3 ahead) const
{
    // A picture's horizon is seldom exactly level, so it is read a little higher than a gradient's.
    constexpr int samples = 128;
    const float height = faces == decltype(faces)() ? 1e-4F : 0.03F;
    const float heading = std::atan2(ahead.z, ahead.x);
    glm::vec3 sum(0);
    for (int i = 0; i < samples; ++i) {
        const float angle = heading + glm::radians(90.F) * ((static_cast<float>(i) + 0.5F) / samples - 0.5F);
        sum += colorTowards(glm::normalize(glm::vec3(std::cos(angle), height, std::sin(angle))));
    }
    return sum / float{samples};
}

bool Sky::isPlain() const
{
    const auto isLikeFirst = [&](const Stop& stop) { return stop.color == sky.front().color; };
    return std::ranges::all_of(sky, isLikeFirst) && std::ranges::all_of(ground, isLikeFirst) &&
           faces == decltype(faces)();
}

const Field& faceField(const Node& background, Face face)
{
    return *background.fieldNamed(nameOf(face).toStdString() + (background.is("Background") ? "Url" : "Texture"));
}

bool hasFaces(const Node& background)
{
    return std::ranges::any_of(allFaces,
                               [&](Face face) { return background.value(faceField(background, face)).size() > 0; });
}

ImagePtr pictureOnFace(const Node& background, Face face, Expansion& expansion)
{
    const Id field = faceField(background, face).id;
    if (background.is("Background"))
        return expansion.assets().image(background, field).content;
    const Node* texture = expansion.shown(background.child(field));
    if (texture && texture->is(TextureKind::Multi) && !texture->children("texture").empty())
        texture = expansion.shown(texture->children("texture").front().get());
    return texture ? expansion.assets().still(*texture) : nullptr;
}

RadianceCube SkyBaker::bake(Sky sky, bool isDraft)
{
    constexpr int samples = 2;
    const auto radiance = [&](glm::vec3 direction) { return linearOf(sky.colorTowards(direction)); };
    if (isDraft)
        return {draftSide, 1, radiance};
    for (std::size_t i = 0; i < sky.faces.size(); ++i) {
        ImagePtr& face = sky.faces.at(i);
        if (!face || std::max(face->size.width(), face->size.height()) <= side * samples)
            continue;
        if (m_originals.at(i).lock() != face) {
            m_originals.at(i) = face;
            m_copies.at(i) = imageOfPixels(
                face->pixels()
                    .scaled(side * samples, side * samples, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                    .convertToFormat(QImage::Format_RGBA8888),
                face->channels);
        }
        face = m_copies.at(i);
    }
    return {side, samples, radiance};
}

} // namespace patina
