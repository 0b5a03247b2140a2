#include "core/edit/environment/day_edits.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/day_heavens.h"
#include "core/edit/environment/day_tracks.h"
#include "core/edit/environment/sky_cache.h"
#include "core/edit/material/shapes.h"
#include "core/edit/recipe_edits.h"
#include "core/edit/structure/animation_edits.h"
#include "core/light/sky.h"
#include "core/viewers/page_viewer.h"

#include <algorithm>
#include <map>

namespace patina {
namespace {

constexpr double dayKeyTolerance = 1e-3;

/// The end of the cycle is its start.
double withinCycle(double fraction)
{
    const double wrapped = roundedTo(4, fraction - std::floor(fraction));
    return wrapped < dayKeyTolerance || wrapped > 1 - dayKeyTolerance ? 0 : wrapped;
}

/// The two keys round a fraction, and how far it lies from the first to the second.
struct KeySpan {
    std::size_t from;
    std::size_t to;
    double share;

    static KeySpan around(const std::vector<SkyKey>& keys, double fraction)
    {
        const auto after =
            static_cast<std::size_t>(std::ranges::upper_bound(keys, fraction, {}, &SkyKey::fraction) - keys.begin());
        const std::size_t from = (after + keys.size() - 1) % keys.size();
        const std::size_t to = after % keys.size();
        const double length = keys[to].fraction - keys[from].fraction + (to <= from ? 1 : 0);
        return {from, to, (fraction - keys[from].fraction + (after == 0 ? 1 : 0)) / length};
    }

    bool isComputed(const std::vector<SkyKey>& keys) const { return keys[from].settings && keys[to].settings; }
};

/// Returns the fractions between two computed keys at which the interpolators need keys of their own. The colours
/// change fastest while the sun is near the horizon.
std::vector<double> fractionsBetweenKeys(const std::vector<SkyKey>& keys)
{
    constexpr int steps = 400;
    std::vector<double> fractions;
    std::optional<Bearing> last;
    for (int step = 0; step < steps; ++step) {
        const double fraction = static_cast<double>(step) / steps;
        const auto sky = KeySpan::around(keys, fraction).isComputed(keys) ? skyAtMoment(keys, fraction) : std::nullopt;
        const bool isAtKey = std::ranges::any_of(
            keys, [&](const SkyKey& key) { return std::abs(key.fraction - fraction) < 0.5 / steps; });
        if (!sky)
            continue;
        const bool isTwilight = sky->sun.elevation > -15 && sky->sun.elevation < 8;
        const bool hasMoved = last && (glm::distance(last->direction(), sky->sun.direction()) > 0.26 ||
                                       std::abs(last->elevation - sky->sun.elevation) > (isTwilight ? 2.2 : 10));
        if (hasMoved && !isAtKey)
            fractions.push_back(fraction);
        if (hasMoved || isAtKey || !last)
            last = sky->sun;
    }
    return fractions;
}

/// Changes a day's keys, and then writes its recipe and its tracks.
class DayEditor {
public:
    /// With no day yet, the editor starts with no keys.
    DayEditor(Document& document, const AtmosphereParts& parts)
        : m_document(document), m_parts(parts), m_tracks(tracksOfAtmosphere(document, parts)),
          m_recipe(SkyRecipe::of(*document.content()).value_or(SkyRecipe()))
    {
        const std::optional<Day> day = dayOf(document, parts);
        m_recipe.keys = day ? day->keys : std::vector<SkyKey>();
        m_clock = day ? day->sky.clock : clockOfAtmosphere(document, parts);
        for (const SkyKey& key : m_recipe.keys)
            m_looks.push_back(shownAt(key.fraction));
    }

    const std::vector<SkyKey>& keys() const { return m_recipe.keys; }
    AtmosphereNodes shownAt(double fraction) const { return nodesAtMoment(m_document, m_parts, m_tracks, fraction); }
    void setDepth(double depth) { m_recipe.depth = depth; }

    /// A key that is off the sun's daily path would take the sun off it all the way to the next keys. So this puts keys
    /// on the path about two hours before and after a fraction.
    void holdPathAround(double fraction)
    {
        constexpr double margin = 0.08;
        for (const double step : {-margin, margin}) {
            const double at = withinCycle(fraction + step);
            const bool isHeld = std::ranges::any_of(keys(), [&](const SkyKey& key) {
                const double share = std::remainder(key.fraction - fraction, 1) / step;
                return share > dayKeyTolerance / margin && share < 1.5;
            });
            const std::optional<SkySettings> sky = keys().empty() || isHeld ? std::nullopt : skyAtMoment(keys(), at);
            if (sky && sky->followsClock())
                put(at, sky);
        }
    }

    /// `look` is used if there are no settings.
    void put(double fraction, const std::optional<SkySettings>& settings, const AtmosphereNodes& look = {})
    {
        double at = withinCycle(fraction);
        const auto place =
            std::ranges::lower_bound(keys(), at - dayKeyTolerance, {}, &SkyKey::fraction) - keys().begin();
        if (place < std::ssize(keys()) && keys()[place].fraction <= at + dayKeyTolerance) {
            at = keys()[place].fraction;
            remove(place);
        }
        m_recipe.keys.insert(m_recipe.keys.begin() + place, {at, settings});
        m_looks.insert(m_looks.begin() + place, look);
    }

    void remove(std::ptrdiff_t index)
    {
        m_recipe.keys.erase(m_recipe.keys.begin() + index);
        m_looks.erase(m_looks.begin() + index);
    }

    void move(std::size_t index, double fraction)
    {
        const double gap = 2 * dayKeyTolerance;
        const double low = index > 0 ? keys().at(index - 1).fraction + gap : 0;
        const double high = (index + 1 < keys().size() ? keys()[index + 1].fraction : 1) - gap;
        if (low <= high)
            m_recipe.keys.at(index).fraction = withinCycle(std::clamp(fraction, low, high));
    }

    void write(const QString& title)
    {
        constexpr double daySeconds = 24;
        if (m_recipe.depth <= 0)
            m_recipe.depth = m_parts.reach();
        if (!m_clock) {
            m_clock = loopingClock(daySeconds);
            m_clock->setName("Day_Clock");
        }
        m_recipe.images.clear();
        m_recipe.isDraft = false;
        editAppearances(m_document, title, [&] {
            const std::vector<DaySample> all = samples();
            writeDayTracks(m_document, m_parts, m_clock, all);
            writeHeavens(m_document, m_parts, m_clock, all, m_recipe.depth);
            setSceneRecipe(m_document, SkyRecipe::name, m_recipe.lines());
        });
    }

private:
    std::vector<DaySample> samples() const
    {
        std::map<double, AtmosphereNodes> looks;
        for (std::size_t i = 0; i < keys().size(); ++i)
            looks[keys()[i].fraction] = keys()[i].settings ? AtmosphereNodes() : withoutFaces(m_looks[i]);
        for (const double fraction : fractionsBetweenKeys(keys()))
            looks.try_emplace(fraction);
        // A first key that lies after the start holds from there, unless the way to it is computed.
        if (const KeySpan span = KeySpan::around(keys(), 0); !looks.contains(0))
            looks[0] = span.isComputed(keys()) ? AtmosphereNodes() : looks.begin()->second;
        std::vector<DaySample> all;
        all.reserve(looks.size() + 1);
        for (const auto& [fraction, nodes] : looks)
            all.push_back({fraction, nodes});
        computeMissing(all);
        all.push_back(all.front());
        all.back().fraction = 1;
        return all;
    }

    void computeMissing(std::vector<DaySample>& all) const
    {
        std::vector<SkySettings> skies;
        for (const DaySample& sample : all) {
            const bool isHeld = sample.fraction == 0 && !KeySpan::around(keys(), 0).isComputed(keys());
            if (!sample.nodes.background)
                skies.push_back(
                    skyAtMoment(keys(), isHeld ? keys().front().fraction : sample.fraction).value_or(SkySettings()));
        }
        SkyCache own;
        const std::vector<DaySample> computed =
            (m_parts.cache ? *m_parts.cache : own).samplesOf(skies, m_parts.turnOfSky(), m_recipe.depth);
        for (auto next = computed.begin(); DaySample & sample : all) {
            if (sample.nodes.background)
                continue;
            sample = {sample.fraction, next->nodes, next->towardsSun, next->clearness};
            ++next;
        }
    }

    static AtmosphereNodes withoutFaces(AtmosphereNodes nodes)
    {
        nodes.background = std::make_shared<Node>(*nodes.background);
        for (const Face face : allFaces)
            nodes.background->set(faceField(*nodes.background, face), {});
        return nodes;
    }

    Document& m_document;
    const AtmosphereParts& m_parts;
    std::vector<Track> m_tracks;
    SkyRecipe m_recipe;
    NodePtr m_clock;
    std::vector<AtmosphereNodes> m_looks; ///< One for each key.
};

} // namespace

std::optional<std::size_t> Day::keyNear(double fraction) const
{
    const auto found = std::ranges::find_if(keys, [at = withinCycle(fraction)](const SkyKey& key) {
        return std::abs(key.fraction - at) <= dayKeyTolerance;
    });
    return found == keys.end() ? std::nullopt : std::optional<std::size_t>(found - keys.begin());
}

std::optional<Day> dayOf(Document& document, const AtmosphereParts& parts)
{
    if (parts.background.node().name().empty())
        return std::nullopt;
    const std::vector<Track> tracks = tracksOfAtmosphere(document, parts);
    if (tracks.empty() || !tracks.front().field->is("skyColor"))
        return std::nullopt;
    const std::vector<SkyKey> listed = SkyRecipe::of(*document.content()).value_or(SkyRecipe()).keys;
    Day day{tracks.front(), listed};
    // Keys that were made one field at a time are keys of the day too, except among those that are computed.
    for (const Track& track : tracks) {
        for (const double key : track.keys()) {
            const double at = withinCycle(key);
            const bool isMade = !listed.empty() && (at == 0 || KeySpan::around(listed, at).isComputed(listed));
            if (!isMade && !day.keyNear(at))
                day.keys.insert(std::ranges::upper_bound(day.keys, at, {}, &SkyKey::fraction), {at});
        }
    }
    return day;
}

std::optional<SkySettings> skyAtMoment(const std::vector<SkyKey>& keys, double fraction)
{
    const KeySpan span = KeySpan::around(keys, withinCycle(fraction));
    const std::optional<SkySettings>& from = keys[span.from].settings;
    const std::optional<SkySettings>& to = keys[span.to].settings;
    if (to && (1 - span.share) < dayKeyTolerance)
        return to;
    return from && to && span.share > 0 ? skyBetween(*from, *to, span.share, keys.size() == 1) : from;
}

bool isPartOfAtmosphere(const Node& node)
{
    return node.is(NodeRole::Background) || node.is(NodeRole::Fog) || node.is(LightKind::Environment) ||
           (node.is(LightKind::Directional) && (node.name() == "Sun" || node.name() == "Skylight"));
}

NodePtr clockOfAtmosphere(Document& document, const AtmosphereParts& parts)
{
    const std::vector<Track> tracks = tracksOfAtmosphere(document, parts);
    return tracks.empty() ? nullptr : tracks.front().clock;
}

void animateDay(Document& document, const AtmosphereParts& parts, const SkySettings& start)
{
    if (!mayUse(document.scene(), Feature::Scripts))
        throw EditError(trMessage("an animated sky needs a Script, which this page's viewer does not run"));
    DayEditor editor(document, parts);
    while (!editor.keys().empty())
        editor.remove(0);
    editor.put(0, start);
    editor.write(tr("Animate a day"));
}

void keySettings(Document& document, const AtmosphereParts& parts, const SkySettings& settings, double depth)
{
    DayEditor editor(document, parts);
    editor.setDepth(depth);
    if (!settings.followsClock())
        editor.holdPathAround(parts.moment);
    editor.put(parts.moment, settings);
    editor.write(tr("Key the sky"));
}

void keyNodes(Document& document, const AtmosphereParts& parts, const AtmosphereNodes& nodes)
{
    DayEditor editor(document, parts);
    const AtmosphereNodes shown = editor.shownAt(parts.moment);
    editor.holdPathAround(parts.moment);
    editor.put(parts.moment, {},
               {nodes.background ? nodes.background : shown.background, nodes.fog ? nodes.fog : shown.fog,
                nodes.sun ? nodes.sun : shown.sun, nodes.skylight ? nodes.skylight : shown.skylight, nullptr});
    editor.write(tr("Key the sky"));
}

void addDayKey(Document& document, const AtmosphereParts& parts)
{
    DayEditor editor(document, parts);
    const std::vector<SkyKey>& keys = editor.keys();
    const bool isComputed = !keys.empty() && KeySpan::around(keys, withinCycle(parts.moment)).isComputed(keys);
    editor.put(parts.moment, isComputed ? skyAtMoment(keys, parts.moment) : std::nullopt, editor.shownAt(parts.moment));
    editor.write(tr("Add a key"));
}

void moveDayKey(Document& document, const AtmosphereParts& parts, std::size_t index, double fraction)
{
    DayEditor editor(document, parts);
    editor.move(index, fraction);
    editor.write(tr("Move a key"));
}

void removeDayKey(Document& document, const AtmosphereParts& parts, std::size_t index)
{
    DayEditor editor(document, parts);
    if (editor.keys().size() < 2)
        throw EditError(trMessage("that is the last key; remove the animation instead"));
    editor.remove(static_cast<std::ptrdiff_t>(index));
    editor.write(tr("Delete a key"));
}

void removeDay(Document& document, const AtmosphereParts& parts)
{
    const std::optional<Day> day = dayOf(document, parts);
    if (!day)
        return;
    const std::optional<SkySettings> shown = skyAtMoment(day->keys, parts.moment);
    editAppearances(document, tr("Remove the sky's animation"), [&] {
        removeHeavens(document);
        for (const Track& track : tracksOfAtmosphere(document, parts))
            removeAnimation(document, track);
        if (shown)
            setComputedSky(document, parts, *shown, SkyRecipe::of(*document.content()).value_or(SkyRecipe()).depth);
        else
            setSceneRecipe(document, SkyRecipe::name, {});
    });
}

} // namespace patina
