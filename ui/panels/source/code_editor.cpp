#include "ui/panels/source/code_editor.h"

#include "core/base/assign.h"
#include "core/base/text.h"
#include "core/evaluate/resolved_appearance.h"
#include "render/picture_maker.h"
#include "ui/fields/node_icons.h"
#include "ui/panels/source/code_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"

#include <QListWidget>
#include <QPushButton>
#include <QRegularExpression>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

/// Returns the scheme, such as "ecmascript:", with the white space before it. Empty if the text is not code.
std::string_view schemeOf(std::string_view text)
{
    const std::string_view scheme = text.substr(0, text.find(':') + 1);
    return isAmong(lowerCase(trimmed(scheme)), "ecmascript: javascript: vrmlscript:") ? scheme : std::string_view();
}

std::string codeOf(Document& document, const Node& node)
{
    if (!node.is(NodeRole::Script))
        return shaderSourceOf(node, document.expansion().assets());
    Value::Strings texts = node.strings("url");
    texts.insert(texts.begin(), node.string("sourceCode"));
    if (const auto own = std::ranges::find_if(texts, [](const std::string& text) { return !schemeOf(text).empty(); });
        own != texts.end())
        return std::string(trimmed(std::string_view(*own).substr(schemeOf(*own).size())));
    return shaderSourceOf(node, document.expansion().assets());
}

/// Replaces the old code, and keeps its scheme and the white space at both ends.
std::string withCode(std::string_view old, std::string_view scheme, std::string_view code)
{
    const std::string_view body = trimmed(old.substr(scheme.size()));
    if (body.empty())
        return concat(scheme, '\n', code, '\n');
    const auto begin = static_cast<std::size_t>(body.data() - old.data());
    return concat(old.substr(0, begin), trimmed(code), old.substr(begin + body.size()));
}

/// An external code file is not changed. The edited code goes before it in the url list.
void storeCode(Document& document, const NodePtr& node, const std::string& code)
{
    const bool isScript = node->is(NodeRole::Script);
    if (const std::string& old = node->string("sourceCode"); !trimmed(old).empty()) {
        const std::string_view start =
            trimmed(old).starts_with("data:") ? std::string_view(old).substr(0, old.find(',') + 1) : schemeOf(old);
        document.setField(node, "sourceCode", Value::ofString(withCode(old, start, code)));
        return;
    }
    Value::Strings urls = node->strings("url");
    auto own = std::ranges::find_if(
        urls, [&](const std::string& url) { return isScript ? !schemeOf(url).empty() : url.starts_with("data:"); });
    if (own == urls.end() || (!isScript && own != urls.begin()))
        own = urls.insert(urls.begin(), document.scene().version() == vrml97 ? "javascript:" : "ecmascript:");
    *own = isScript ? withCode(*own, schemeOf(*own), code) : "data:text/plain," + replaced(code, "%", "%25");
    document.setField(node, "url", Value(std::move(urls)));
}

QString kindOfCode(const Node& node)
{
    return node.is(NodeRole::Script)           ? tr("script")
           : node.string("type") == "FRAGMENT" ? tr("fragment shader")
                                               : tr("vertex shader");
}

} // namespace

QWidget* makeCodeButton(const EditTargets& targets, const std::function<void(const NodePtr&)>& showCode)
{
    if (targets.size() != 1 || !targets.front().exists())
        return nullptr;
    const NodePtr node = targets.front().path().node();
    auto* holder = new QWidget;
    QPushButton* button =
        commandButton(tr("Edit the %1").arg(kindOfCode(*node)), holder, [showCode, node] { showCode(node); });
    button->setIcon(icon("script"));
    row({button}, holder)->setContentsMargins(0, 2, 4, 2);
    return holder;
}

CodeEditor::CodeEditor(Workspace& workspace, NodePtr node)
    : m_workspace(workspace), m_node(std::move(node)), m_text(new CodeView(Syntax::Code)), m_errors(new QListWidget)
{
    m_text->setAccessibleName(tr("Code"));
    m_errors->setAccessibleName(tr("Shader errors"));
    m_errors->setFixedHeight(90);
    m_errors->setIconSize({14, 14});
    m_errors->setWordWrap(true);
    m_errors->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusProxy(m_text);
    QLabel* title = plainLabel(tr("The %1 of %2").arg(kindOfCode(*m_node), toQt(m_node->title())), "dim");
    title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QHBoxLayout* heading =
        row({title, commandButton(tr("Back to the file"), this, [this] { emit finished(); })}, nullptr, 6);
    heading->setContentsMargins(9, 0, 6, 2);
    heading->setStretch(0, 1);
    QVBoxLayout* layout = column(this, 2);
    layout->addLayout(heading);
    layout->addWidget(m_text);
    layout->addWidget(m_errors);
    m_errors->hide();

    m_paused.setSingleShot(true);
    m_paused.setInterval(std::chrono::milliseconds(500));
    m_paused.callOnTimeout(this, [this] {
        m_workspace.attempt([this] {
            if (m_node->is(NodeRole::Script) || compile())
                store();
        });
    });
    connect(m_text->document(), &QTextDocument::contentsChange, &m_paused, qOverload<>(&QTimer::start));
    connect(m_text, &TextArea::editingFinished, this, [this] { m_workspace.attempt([this] { store(); }); });
    connect(m_errors, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) {
        m_text->setTextCursor(QTextCursor(m_text->document()->findBlockByNumber(item->data(Qt::UserRole).toInt())));
        m_text->setFocus();
    });
    connect(&workspace.document(), &Document::settled, this, &CodeEditor::showCode);
    showCode();
}

void CodeEditor::showCode()
{
    if (m_workspace.document().useCount(*m_node) == 0) {
        emit finished();
        return;
    }
    const QString code = toQt(codeOf(m_workspace.document(), *m_node));
    // Storing may add or remove white space at the ends, which must not move the cursor.
    if (setIfChanged(m_stored, code) && trimmed(code.toStdString()) != trimmed(m_text->exactText().toStdString())) {
        m_text->setExactText(code);
        m_entered = code;
    }
}

bool CodeEditor::compile()
{
    PictureMaker* maker = m_workspace.pictureMaker();
    const QString code = m_text->exactText();
    const QString log = maker && !code.isEmpty()
                            ? toQt(maker->shaderLog(code.toStdString(), m_node->string("type") == "FRAGMENT"))
                            : QString();
    // Mesa writes 0:12(5), NVIDIA 0(12), and others ERROR: 0:12.
    static const QRegularExpression placed("^(?:ERROR: )?\\d+[:(](\\d+)\\)?(?:\\((\\d+)\\))? ?: (?:error:? )?(.*)");
    CodeView::Underlines underlines;
    m_errors->clear();
    for (const QString& line : log.split('\n', Qt::SkipEmptyParts)) {
        const QRegularExpressionMatch match = placed.match(line);
        const int block = std::clamp(match.captured(1).toInt(), 1, m_text->blockCount()) - 1;
        const QString text = match.hasMatch() ? tr("Line %1: %2").arg(match.captured(1), match.captured(3)) : line;
        (new QListWidgetItem(iconOf(Severity::Error), text, m_errors))->setData(Qt::UserRole, block);
        underlines.emplace(block, CodeView::Underline{match.captured(2).toInt() - 1, Severity::Error, text});
    }
    m_text->setUnderlines(std::move(underlines));
    m_errors->setVisible(!log.isEmpty());
    return log.isEmpty();
}

void CodeEditor::store()
{
    Document& document = m_workspace.document();
    const QString code = m_text->exactText();
    if (code == m_entered || document.useCount(*m_node) == 0)
        return;
    document.edit(tr("Edit a %1").arg(kindOfCode(*m_node)), [&] { storeCode(document, m_node, code.toStdString()); });
    m_entered = code;
}

} // namespace patina
