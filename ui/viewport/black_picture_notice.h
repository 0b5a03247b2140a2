#pragma once

#include "ui/workspace/current_workspace.h"

namespace patina {

/// Posts a notice when Problems knows why the picture is black, and withdraws it when that is mended.
class BlackPictureNotice : public QObject {
public:
    BlackPictureNotice(CurrentWorkspace& workspace, QObject& parent);

private:
    /// Null if the picture is not black.
    const Problem* cause() const;
    std::string causeText() const;
    void post();

    CurrentWorkspace& m_workspace;
    std::string
        m_lastCause; ///< The cause's text, so that a notice that was dismissed does not come back with each check.
};

} // namespace patina
