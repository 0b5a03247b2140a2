#pragma once

#include "core/publish/publisher.h"

namespace patina {

class OfflineRenderer;

/// The work behind the Publish dialog. It keeps what a change of the choices need not redo, and belongs to one job at a
/// time.
class Publishing {
public:
    struct Result {
        Publication publication;
        QImage original;
        QImage prediction;
        QString title;
        qint64 sourceBytes = 0;
    };

    /// `origin` is the file that the scene came from.
    Publishing(const StartView& view, QString origin) : m_view(view), m_origin(std::move(origin)) {}

    /// Gives the dialog's copy of a scene a plain Background of a grey level, in the place of any earlier one.
    void setBackdrop(Document& document, std::optional<float> level);
    /// The scene from the view that the copy opens on. What the user has hidden only in the viewport is in it.
    const QImage& original(Document& document, OfflineRenderer& renderer, const Progress& proceeds);
    /// Throws as Publisher does.
    Result publish(Document& document, OfflineRenderer& renderer, const Target& target, PackingOptions packing,
                   const Progress& proceeds);

private:
    StartView m_view;
    QString m_origin;
    std::optional<float> m_backdrop;
    QImage m_original;
    std::optional<Target> m_target;
    std::unique_ptr<Publisher> m_publisher;
};

} // namespace patina
