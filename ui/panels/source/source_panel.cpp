#include "ui/panels/source/source_panel.h"

#include "core/base/files.h"
#include "core/exchange/saving/saving.h"
#include "core/exchange/saving/typed_text.h"
#include "core/x3d/shared/text_file.h"
#include "ui/panels/source/code_editor.h"
#include "ui/panels/source/find_bar.h"
#include "ui/panels/source/source_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QElapsedTimer>
#include <QFileInfo>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QStackedLayout>

namespace patina {
namespace {

using namespace std::chrono_literals;

} // namespace

SourcePanel::SourcePanel(CurrentWorkspace& workspace)
    : m_workspace(workspace), m_pages(new QStackedLayout(this)), m_view(new SourceView), m_fault(new QPushButton)
{
    auto* findBar = new FindBar(*m_view);
    m_fault->setObjectName("sourceFault");
    m_fault->setProperty("role", "fault");
    m_fault->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_fault->hide();
    auto* page = new QWidget;
    QVBoxLayout* layout = column(page, 0);
    for (QWidget* part : std::initializer_list<QWidget*>{findBar, m_view, m_fault})
        layout->addWidget(part);
    m_pages->addWidget(page);
    setFocusProxy(m_view);

    for (QTimer* timer : {&m_followSoon, &m_typingPause, &m_cursorPause})
        timer->setSingleShot(true);
    m_typingPause.setInterval(600ms);
    m_cursorPause.setInterval(100ms);
    m_followSoon.callOnTimeout(this, &SourcePanel::showScene);
    m_typingPause.callOnTimeout(this, &SourcePanel::enterText);
    m_cursorPause.callOnTimeout(this, &SourcePanel::selectAtCursor);

    // Behind another panel the view is empty, but it may still get key presses.
    m_view->setReadOnly(true);
    m_view->installEventFilter(this);
    connect(m_view, &SourceView::typed, &m_typingPause, qOverload<>(&QTimer::start));
    connect(m_view, &SourceView::editingFinished, this, [this] {
        if (m_typingPause.isActive())
            enterText();
    });
    connect(m_view, &SourceView::cursorMoved, &m_cursorPause, qOverload<>(&QTimer::start));
    connect(m_view, &SourceView::findRequested, findBar, &FindBar::start);
    connect(findBar, &FindBar::moved, &m_cursorPause, qOverload<>(&QTimer::start));
    connect(findBar, &FindBar::replaced, this, &SourcePanel::enterText);
    connect(m_fault, &QPushButton::clicked, this, [this] {
        if (const std::optional<Problem>& fault = m_workspace->document().scene().fault)
            showLine(fault->place());
    });

    connect(&workspace, &CurrentWorkspace::switched, this, &SourcePanel::onSwitched);
    workspace.connectTo(&Document::settled, this, &SourcePanel::onSettled);
    workspace.connectTo(&Document::pathChanged, this, [this] { onSettled(true); });
    workspace.connectTo(&QUndoStack::cleanChanged, this, [this] { onSettled(false); });
    workspace.connectTo(&Document::aboutToReplace, this, [this] { m_isReplacing = true; });
    workspace.connectTo(&Document::replaced, this, [this] { m_awaitsProblems = true; });
    workspace.connectTo(&ProblemList::changed, this, [this] {
        m_awaitsProblems = false;
        markLines();
    });
    workspace.connectTo(&Workspace::selectionChanged, this, &SourcePanel::showSelection);
}

bool SourcePanel::eventFilter(QObject* watched, QEvent* event)
{
    // Typing into a text that is older than the scene would undo the last edit.
    if (m_followSoon.isActive() && (event->type() == QEvent::KeyPress || event->type() == QEvent::FocusIn))
        showScene();
    return QWidget::eventFilter(watched, event);
}

void SourcePanel::setInFront(bool inFront)
{
    if (inFront == !m_shown.isNull())
        return;
    if (m_typingPause.isActive())
        enterText();
    m_shown = inFront ? &*m_workspace : nullptr;
    restart();
}

void SourcePanel::onSwitched()
{
    closeCode();
    m_places.reset();
    if (m_shown && m_shown != &*m_workspace) {
        m_shown = &*m_workspace;
        restart();
    }
}

void SourcePanel::restart()
{
    for (QTimer* timer : {&m_followSoon, &m_typingPause, &m_cursorPause})
        timer->stop();
    m_followSoon.setInterval(0ms);
    m_sceneText = m_savedText = {};
    m_awaitsProblems = false;
    m_places.reset();
    m_view->clearText();
    m_view->setReadOnly(true);
    if (!m_shown)
        return;
    noteSavedText();
    showScene();
    showSelection();
    if (m_workspace->document().scene().fault && !m_view->underlines().empty())
        m_view->showOffset(m_view->folded().offsetOfLine(m_view->underlines().begin()->first, 0));
}

void SourcePanel::noteSavedText()
{
    const Document& document = m_workspace->document();
    if (!document.isModified() || !QFileInfo::exists(document.path()))
        return;
    m_workspace->attempt([&] {
        const auto file = decodeText(readBytes(document.path()), document.path(), document.scene().chosenCharset);
        m_savedText = QByteArray(file->text().data(), std::ssize(file->text()));
    });
}

void SourcePanel::onSettled(bool structureChanged)
{
    m_isReplacing = false;
    if (structureChanged)
        m_places.reset();
    if (m_shown && !m_followSoon.isActive())
        m_followSoon.start();
}

void SourcePanel::showScene()
{
    m_followSoon.stop();
    if (!m_shown || m_typingPause.isActive())
        return;
    QElapsedTimer started;
    started.start();
    const Document& document = m_workspace->document();
    const bool isFirst = m_sceneText.isNull();
    Encoding encoding = document.scene().encoding;
    const std::optional<QString> failure = failureOf([&] {
        encoding = formatFor(document.scene(), pathToSave(document)).encoding;
        m_sceneText = savedText(document);
    });
    m_view->setReadOnly(failure.has_value());
    m_view->setSyntax(syntaxOf(encoding));
    if (!document.isModified() && !document.isInGesture() && !document.path().isEmpty())
        m_savedText = m_sceneText;

    const QByteArray old = m_view->text();
    if (const Difference change = m_view->setText(m_sceneText); !change.empty() && !isFirst) {
        // Between two changed values there may be whole nodes.
        const bool isOneValue = viewOf(old).substr(change.begin, change.oldEnd - change.begin).find_first_of("<{") ==
                                std::string_view::npos;
        if (m_places && isOneValue)
            m_places->follow(change);
        else
            m_places.reset();
        if (isOneValue || m_view->hasFocus())
            m_view->showOffset(change.begin);
    }

    const std::optional<Problem>& fault = document.scene().fault;
    const QString error =
        fault ? tr("Line %1: %2").arg(std::max(fault->place().location.line, 1)).arg(asSentence(fault->text))
              : failure.value_or(QString());
    m_fault->setText(asButtonText(error));
    m_fault->setToolTip(asToolTip(error));
    m_fault->setVisible(!error.isEmpty());
    markLines();
    // However large the scene is, following a drag takes at most a fifth of the time.
    m_followSoon.setInterval(static_cast<int>(isFirst ? 0 : 4 * started.elapsed()));
}

void SourcePanel::enterText()
{
    m_typingPause.stop();
    if (!m_shown)
        return;
    if (m_view->text() != m_sceneText) {
        const QScopedValueRollback selecting(m_isSelecting, true);
        m_workspace->attempt([&] { takeTypedText(m_workspace->document(), m_view->text()); });
    }
    showScene();
}

std::optional<int> SourcePanel::lineOf(const ProblemPlace& place, const std::vector<Hunk>& sinceRead) const
{
    const auto& source = m_workspace->document().scene().source;
    const NodePtr node = place.node.lock();
    const bool isOfSource =
        source && place.file == source->path() && (!node || (node->source() && node->source()->text == source));
    return isOfSource && place.location.line > 0 ? lineAfter(sinceRead, place.location.line - 1) : std::nullopt;
}

void SourcePanel::markLines()
{
    if (!m_shown)
        return;
    const std::string_view text = m_view->folded().view();
    m_view->setChanges(m_savedText.isNull() ? std::vector<Hunk>() : diffLines(viewOf(m_savedText), text));

    // The other problems belong to the last text that could be read.
    const Scene& scene = m_workspace->document().scene();
    const Problems faults = scene.fault ? Problems{*scene.fault} : Problems();
    const Problems& problems = scene.fault || m_awaitsProblems ? faults : m_workspace->problems().all();
    const std::vector<Hunk> sinceRead =
        scene.source && !problems.empty() ? diffLines(scene.source->text(), text) : std::vector<Hunk>();
    CodeView::Underlines underlines;
    for (const Problem& problem : problems) {
        const QString sentence = asSentence(problem.text);
        for (const ProblemPlace& place : problem.places) {
            if (const auto line = lineOf(place, sinceRead))
                underlines.emplace(*line, CodeView::Underline{place.location.column - 1, problem.severity, sentence});
        }
    }
    m_view->setUnderlines(std::move(underlines));
}

void SourcePanel::showLine(const ProblemPlace& place)
{
    // A problem with a node is shown in the inspector instead.
    const Scene& scene = m_workspace->document().scene();
    if (place.node.expired() && scene.source && place.file == scene.source->path())
        emit wanted();
    if (!m_shown || !scene.source)
        return;
    closeCode();
    showScene();
    if (const auto line = lineOf(place, diffLines(scene.source->text(), m_view->folded().view()))) {
        m_view->showOffset(m_view->folded().offsetOfLine(*line, place.location.column - 1));
        m_view->setFocus();
    }
}

const NodePlaces* SourcePanel::places()
{
    if (m_followSoon.isActive())
        showScene();
    const Document& document = m_workspace->document();
    if (!m_shown || m_typingPause.isActive() || document.scene().fault)
        return nullptr;
    if (!m_places && document.scene().source && document.scene().source->text() == m_view->folded().view())
        m_places.emplace(document.content());
    // If the text cannot be read again, the nodes have no positions in it.
    if (!m_places &&
        failureOf([&] { m_places.emplace(readInPlaceOf(document, m_view->text()).content().shared_from_this()); }))
        return nullptr;
    return m_places ? &*m_places : nullptr;
}

void SourcePanel::showSelection()
{
    // After an undo of typing, the cursor belongs where the text has changed.
    if (m_isSelecting || m_isReplacing || m_workspace->selection().empty())
        return;
    const NodePlaces* known = places();
    if (const auto offset = known ? known->offsetOf(m_workspace->focus()) : std::nullopt)
        m_view->showOffset(*offset);
}

void SourcePanel::selectAtCursor()
{
    const NodePlaces* known = places();
    if (!known)
        return;
    // A cursor in the indent before a line's first node selects that node.
    const std::string_view text = m_view->folded().view();
    const std::size_t offset = std::min(text.find_first_not_of(" \t", m_view->selectedOffsets().first), text.size());
    const bool endsLine = offset > 0 && (offset == text.size() || text[offset] == '\n' || text[offset] == '\r');
    const QScopedValueRollback selecting(m_isSelecting, true);
    m_workspace->select({known->pathAt(endsLine ? offset - 1 : offset, m_workspace->document().content())});
}

void SourcePanel::showCode(const NodePtr& node)
{
    emit wanted();
    closeCode();
    auto* editor = new CodeEditor(*m_workspace, node);
    connect(editor, &CodeEditor::finished, this, &SourcePanel::closeCode);
    m_pages->setCurrentIndex(m_pages->addWidget(m_code = editor));
    editor->setFocus();
}

void SourcePanel::closeCode()
{
    if (QWidget* editor = std::exchange(m_code, nullptr)) {
        discard(editor);
        m_pages->removeWidget(editor);
    }
}

} // namespace patina
