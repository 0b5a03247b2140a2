#include "ui/viewport/black_picture_notice.h"

#include "core/base/assign.h"
#include "ui/widgets/widgets.h"

#include <algorithm>

namespace patina {

BlackPictureNotice::BlackPictureNotice(CurrentWorkspace& workspace, QObject& parent)
    : QObject(&parent), m_workspace(workspace)
{
    connect(&workspace, &CurrentWorkspace::opened, this, &BlackPictureNotice::post);
    connect(&workspace, &CurrentWorkspace::switched, this, [this] { m_lastCause = causeText(); });
    workspace.connectTo(&ProblemList::changed, this, [this] {
        if (setIfChanged(m_lastCause, causeText()))
            post();
    });
}

const Problem* BlackPictureNotice::cause() const
{
    const Problems& problems = m_workspace->problems().all();
    const auto found = std::ranges::find_if(problems, [](const Problem& problem) {
        return problem.code == ProblemCode::NoLight || problem.code == ProblemCode::OnlyPrototypes;
    });
    return found == problems.end() ? nullptr : &*found;
}

std::string BlackPictureNotice::causeText() const
{
    return cause() ? cause()->text : std::string();
}

void BlackPictureNotice::post()
{
    Workspace& workspace = *m_workspace;
    const QString topic = "black picture";
    const Problem* problem = cause();
    if (!problem) {
        workspace.notices().withdraw(topic);
        return;
    }
    Notice::Choice choice{patina::tr("OK"), [] {}};
    if (const std::optional<Problem::Fix>& fix = problem->fix)
        choice = {toQt(fix->label),
                  [&workspace, apply = fix->apply] { workspace.attempt([&] { apply(workspace.document()); }); }};
    workspace.notices().post({topic, asSentence(problem->text), {choice}});
}

} // namespace patina
