#include "ui/workspace/lost_parts.h"

#include "core/base/translation.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

namespace patina {

void postLostParts(Workspace& workspace, const QStringList& lost)
{
    if (!lost.empty())
        workspace.notices().post(
            {"losses", tr("This kind of material cannot keep the following: %1. Use Undo to get them back.")
                           .arg(lost.join(", "))});
}

void postLosses(Workspace& workspace, const Problems& losses)
{
    constexpr qsizetype maxListed = 4;
    QStringList sentences;
    for (const Problem& loss : losses)
        sentences << asSentence(loss.text);
    sentences.removeDuplicates();
    if (const qsizetype more = sentences.size() - maxListed; more > 1)
        sentences = sentences.first(maxListed) << tr("There are %1 more such changes.").arg(more);
    if (!sentences.empty())
        workspace.notices().post({"losses", sentences.join(' ')});
}

QString hiddenVariantsNote(std::size_t count)
{
    return count == 1
               ? tr("One hidden shape was not changed. To change it, select it in the outline.")
               : tr("%L1 hidden shapes were not changed. To change them, select them in the outline.").arg(count);
}

} // namespace patina
