#include "ui/panels/material/shader_editor.h"

#include "core/base/assign.h"
#include "core/base/text.h"
#include "core/evaluate/resolved_appearance.h"
#include "render/picture_maker.h"
#include "ui/fields/node_icons.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"

#include <QFontDatabase>
#include <QListWidget>
#include <QRegularExpression>
#include <QTextBlock>

#include <algorithm>
#include <utility>

namespace patina {

ShaderEditor::ShaderEditor(Workspace& workspace, NodePtr part)
    : m_workspace(workspace), m_part(std::move(part)), m_text(new TextArea), m_errors(new QListWidget)
{
    m_text->setAccessibleName(tr("Shader source"));
    m_text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_text->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_text->setTabStopDistance(4 * m_text->fontMetrics().horizontalAdvance(' '));
    m_text->setPlaceholderText("void main() { … }");
    m_text->setFixedHeight(200);

    m_errors->setAccessibleName(tr("Shader errors"));
    m_errors->setFixedHeight(70);
    m_errors->setIconSize({14, 14});
    m_errors->setWordWrap(true);
    m_errors->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QVBoxLayout* layout = column(this, 2);
    layout->addWidget(m_text);
    layout->addWidget(m_errors);
    m_errors->hide();

    m_paused.setSingleShot(true);
    m_paused.setInterval(std::chrono::milliseconds(500));
    m_paused.callOnTimeout(this, [this] {
        m_workspace.attempt([this] {
            if (compile())
                store();
        });
    });
    connect(m_text, &QPlainTextEdit::textChanged, &m_paused, qOverload<>(&QTimer::start));
    connect(m_text, &TextArea::editingFinished, this, [this] { m_workspace.attempt([this] { store(); }); });
    connect(m_errors, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) {
        m_text->setTextCursor(QTextCursor(m_text->document()->findBlockByNumber(item->data(Qt::UserRole).toInt())));
        m_text->setFocus();
    });
    connect(&workspace.document(), &Document::settled, this, &ShaderEditor::showSource);
    showSource();
}

QString ShaderEditor::sourceInScene() const
{
    return toQt(joined(lines(shaderSourceOf(*m_part, m_workspace.document().expansion().assets())), "\n"));
}

void ShaderEditor::showSource()
{
    if (const QString source = sourceInScene();
        setIfChanged(m_stored, source) && source != m_text->toPlainText().trimmed())
        m_text->setPlainText(source);
}

bool ShaderEditor::compile()
{
    PictureMaker* maker = m_workspace.pictureMaker();
    const QString code = m_text->toPlainText();
    const QString log = maker && !code.isEmpty()
                            ? toQt(maker->shaderLog(code.toStdString(), m_part->string("type") == "FRAGMENT"))
                            : QString();
    // Mesa writes 0:12(5), NVIDIA 0(12), and others ERROR: 0:12.
    static const QRegularExpression placed("^(?:ERROR: )?\\d+[:(](\\d+)\\)?(?:\\(\\d+\\))? ?: (?:error:? )?(.*)");
    QList<QTextEdit::ExtraSelection> marks;
    m_errors->clear();
    for (const QString& line : log.split('\n', Qt::SkipEmptyParts)) {
        const QRegularExpressionMatch match = placed.match(line);
        const int block = std::clamp(match.captured(1).toInt(), 1, m_text->blockCount()) - 1;
        const QString text = match.hasMatch() ? tr("Line %1: %2").arg(match.captured(1), match.captured(2)) : line;
        (new QListWidgetItem(iconOf(Severity::Error), text, m_errors))->setData(Qt::UserRole, block);
        QTextEdit::ExtraSelection mark{QTextCursor(m_text->document()->findBlockByNumber(block)), {}};
        QColor tint = ThemeColors::current().error;
        tint.setAlpha(60);
        mark.format.setBackground(tint);
        mark.format.setProperty(QTextFormat::FullWidthSelection, true);
        marks << mark;
    }
    m_text->setExtraSelections(marks);
    m_errors->setVisible(!log.isEmpty());
    return log.isEmpty();
}

void ShaderEditor::store()
{
    Document& document = m_workspace.document();
    if (m_text->toPlainText().trimmed() == m_stored || document.useCount(*m_part) == 0)
        return;
    const std::string code = m_text->toPlainText().toStdString();
    document.edit(tr("Edit a shader"), [&] {
        if (const std::string_view old = trimmed(m_part->string("sourceCode")); !old.empty()) {
            document.setField(
                m_part, "sourceCode",
                Value::ofString(concat(old.starts_with("data:") ? "data:text/plain,\n" : "\n", code, '\n')));
            return;
        }
        // A file of its own is left as it is; the edited source goes before it in the list.
        Value::Strings urls = m_part->strings("url");
        if (!urls.empty() && urls.front().starts_with("data:"))
            urls.erase(urls.begin());
        urls.insert(urls.begin(), "data:text/plain," + replaced(code, "%", "%25"));
        document.setField(m_part, "url", Value(std::move(urls)));
    });
}

} // namespace patina
