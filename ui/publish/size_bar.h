#pragma once

#include "core/publish/publisher.h"

#include <QWidget>

namespace patina {

/// Shows a file's size, and what takes the space as a bar of coloured parts with a legend.
class SizeBar : public QWidget {
public:
    SizeBar();

    /// `sourceBytes` is the size of the scene's own files, or 0.
    void setShares(const Publication::Shares& shares, qint64 sourceBytes);
    void clear();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<Publication::Shares::Part> m_parts;
    qint64 m_total = 0;
    QString m_headline;
};

} // namespace patina
