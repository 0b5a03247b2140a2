#include "editors/field_binding.h"

#include "common/help.h"
#include "common/widgets.h"
#include "edit/field_edits.h"

#include <QScopedValueRollback>

#include <algorithm>
#include <set>

namespace patina {

FieldBinding::FieldBinding(Workspace& workspace, std::vector<Path> paths, Id field, QObject* parent)
    : QObject(parent), m_workspace(workspace), m_paths(std::move(paths)), m_field(field)
{
    connect(&workspace.document(), &Document::changed, this, [this](const Change& change) {
        const bool isOwn = change.field && change.field->id == m_field &&
                           std::ranges::find(m_paths, change.node, &Path::node) != m_paths.end();
        if (!m_updating && (isOwn || change.kind == Change::Kind::Includes))
            emit changed();
    });
}

std::vector<Path> FieldBinding::paths() const
{
    std::vector<Path> paths;
    std::ranges::transform(m_paths, std::back_inserter(paths), &Path::refreshed);
    std::erase_if(paths, std::mem_fn(&Path::isNull));
    return paths;
}

Value FieldBinding::value() const
{
    return m_workspace.document().valueOf(node(), field());
}

bool FieldBinding::isMixed() const
{
    const Value first = value();
    return std::ranges::any_of(m_paths, [&](const Path& path) {
        return m_workspace.document().valueOf(*path.node(), *path.node()->field(m_field)) != first;
    });
}

bool FieldBinding::isMixedAt(std::size_t index) const
{
    const Value first = value();
    return std::ranges::any_of(m_paths, [&](const Path& path) {
        const Value other = m_workspace.document().valueOf(*path.node(), *path.node()->field(m_field));
        return field().type.holdsReals() ? other.reals().at(index) != first.reals().at(index) : other != first;
    });
}

bool FieldBinding::isDefault() const
{
    return std::ranges::all_of(m_paths, [&](const Path& path) {
        return patina::isDefault(m_workspace.document(), *path.node(), *path.node()->field(m_field));
    });
}

QString FieldBinding::title(const char* verb) const
{
    const QString owner = m_paths.size() > 1 ? QString("%1 nodes").arg(m_paths.size()) : toQt(node().title());
    return QString("%1 %2 of %3").arg(verb, FieldHelp::of(node().type(), field()).label.toLower(), owner);
}

void FieldBinding::update(const std::function<Value(const Value&)>& next)
{
    Document& document = m_workspace.document();
    QString refusal;
    try {
        const QScopedValueRollback updating(m_updating, true);
        document.edit(title("Set"), [&] {
            std::set<const Node*> done;
            for (const Path& path : m_paths) {
                const Field& own = *path.node()->field(m_field);
                if (done.insert(path.node().get()).second)
                    assignField(document, path.node(), own, next(document.valueOf(*path.node(), own)));
            }
        });
    } catch (const EditError& error) {
        const bool isAngle = field().quantity == Quantity::Angle;
        refusal = isAngle ? QString("That is out of range: %1 degrees.").arg(toQt(shownBounds(field()).text()))
                          : asSentence(error.what());
    }
    emit changed();
    emit refused(refusal);
}

void FieldBinding::set(const Value& value)
{
    update([&](const Value&) { return value; });
}

void FieldBinding::reset()
{
    m_workspace.document().edit(title("Reset"), [&] {
        for (const Path& path : m_paths)
            resetField(m_workspace.document(), path.node(), *path.node()->field(m_field));
    });
    emit refused({});
}

void FieldBinding::beginDrag()
{
    m_workspace.document().beginGesture(title("Set"));
}

void FieldBinding::endDrag()
{
    m_workspace.document().endGesture();
}

void FieldBinding::cancelDrag()
{
    m_workspace.document().cancelGesture();
}

} // namespace patina
