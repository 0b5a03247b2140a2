#include "ui/workspace/problem_text.h"

#include "ui/widgets/widgets.h"

namespace patina {

QString summaryOf(const Problem& problem)
{
    const QString text = asSentence(problem.text);
    return problem.places.size() > 1 ? tr("%2 (%L1 times)").arg(problem.places.size()).arg(text) : text;
}

} // namespace patina
