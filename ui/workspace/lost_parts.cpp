#include "ui/workspace/lost_parts.h"

#include "core/base/translation.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/workspace.h"

namespace patina {

void tellOfLostParts(Workspace& workspace, const QStringList& lost)
{
    if (!lost.empty())
        emit workspace.noticePosted(
            {"losses", tr("This kind of material has no place for: %1. Undo brings that back.").arg(lost.join(", "))});
}

void tellOfLosses(Workspace& workspace, const Problems& losses)
{
    constexpr qsizetype maxListed = 4;
    QStringList sentences;
    for (const Problem& loss : losses)
        sentences << asSentence(loss.text);
    sentences.removeDuplicates();
    if (const qsizetype more = sentences.size() - maxListed; more > 1)
        sentences = sentences.first(maxListed) << tr("There are %1 more such changes.").arg(more);
    if (!sentences.empty())
        emit workspace.noticePosted({"losses", sentences.join(' ')});
}

QString hiddenVariantsNote(std::size_t count)
{
    return count == 1
               ? tr("One hidden shape is left as it is. To change it, select it in the outline.")
               : tr("%L1 hidden shapes are left as they are. To change them, select them in the outline.").arg(count);
}

} // namespace patina
