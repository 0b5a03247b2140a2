#include "core/base/assign.h"
#include "ui/panels/environment/bake_form.h"
#include "ui/panels/environment/sections.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/baking.h"

#include <QProgressBar>
#include <QPushButton>

namespace patina {
namespace {

/// Starts, follows and removes the scene's bake, and lists what it has left out.
class BakeControls final : public QWidget {
public:
    explicit BakeControls(Workspace& workspace)
        : m_workspace(workspace), m_baking(workspace.baking()), m_form(new BakeForm(workspace)),
          m_bake(commandButton(tr("Bake the scene"), this, [this] { bake({}); })),
          m_remove(commandButton(tr("Remove the bake"), this, [this] { m_baking.remove(); })),
          m_cancel(commandButton(tr("Cancel"), this, [this] { m_baking.cancel(); })), m_bar(new QProgressBar),
          m_status(hintLabel({}))
    {
        m_bake->setToolTip(tr("Traces the scene, and stores the result in it, so that every viewer shows it."));
        m_remove->setToolTip(tr("Gives back the original shapes and materials."));
        m_bar->setProperty("role", "slim");
        m_bar->setTextVisible(false);
        m_bar->setFixedHeight(6);
        m_bar->setAccessibleName(tr("The bake's progress"));
        QVBoxLayout* layout = column(this, 2);
        layout->addWidget(m_form);
        QHBoxLayout* buttons = row({m_bake, m_remove, m_bar, m_cancel}, nullptr, 6);
        buttons->setContentsMargins(0, 1, 4, 1);
        buttons->setStretchFactor(m_bar, 1);
        layout->addLayout(buttons);
        layout->addWidget(m_status);
        layout->addWidget(m_form->options());
        connect(m_form, &BakeForm::changed, this, [this] { refresh(); });
        connect(&m_baking, &Baking::changed, this, [this] { refresh(); });
        connect(&m_baking, &Baking::progressed, this,
                [this] { m_bar->setValue(static_cast<int>(100 * m_baking.progress())); });
        refresh();
    }

private:
    void bake(bool BakeSettings::* switchedOn)
    {
        m_workspace.attempt([&] {
            BakeSettings settings = m_form->settings();
            if (switchedOn)
                settings.*switchedOn = true;
            m_baking.start(std::move(settings));
        });
    }

    QString statusText() const
    {
        if (m_baking.isRunning())
            return tr("Baking. The viewport shows a rough result first.");
        switch (m_baking.state()) {
        case BakeState::None: return tr("A bake is stored in the file, so every viewer shows it.");
        case BakeState::Current:
            return m_form->isChanged() ? tr("Bake again to use these settings.") : tr("The bake is up to date.");
        case BakeState::OutOfDate: return tr("The bake is out of date, because the scene has changed.");
        case BakeState::TooNew: break;
        }
        return tr("A newer version of Patina made this bake. Update Patina to change or remove it.");
    }

    void refresh()
    {
        const bool isRunning = m_baking.isRunning();
        const BakeState state = m_baking.state();
        if (setIfChanged(m_shownSettings, m_baking.settings()) && m_shownSettings)
            m_form->showSettings(*m_shownSettings);
        m_form->setEnabled(!isRunning && state != BakeState::TooNew);
        m_form->options()->setEnabled(m_form->isEnabled());
        m_bake->setText(state == BakeState::None ? tr("Bake the scene") : tr("Bake again"));
        m_bake->setEnabled(m_form->bakesAny() && state != BakeState::TooNew);
        m_bake->setVisible(!isRunning);
        m_remove->setVisible(!isRunning && (state == BakeState::Current || state == BakeState::OutOfDate));
        m_bar->setVisible(isRunning);
        m_cancel->setVisible(isRunning);
        m_status->setText(statusText());
        setStyleFlag(*m_status, "warns", !isRunning && state == BakeState::OutOfDate);

        discard(std::exchange(m_report, new QWidget));
        QVBoxLayout* rows = column(m_report, 2);
        if (!isRunning)
            fillReport(*rows);
        layout()->addWidget(m_report);
    }

    using Remedy = std::pair<QString, std::function<void()>>;

    void addNote(QVBoxLayout& rows, const QString& text, const std::vector<Remedy>& remedies = {})
    {
        rows.addWidget(hintLabel(text));
        QHBoxLayout* links = row({}, nullptr, 10);
        for (const auto& [label, act] : remedies) {
            QPushButton* link = commandButton(label, this, [this, edit = act] { m_workspace.attempt(edit); });
            link->setProperty("role", "link");
            links->addWidget(link);
        }
        links->addStretch();
        rows.addLayout(links);
    }

    std::vector<Remedy> remediesFor(LeftOut::Reason reason)
    {
        using enum LeftOut::Reason;
        std::vector<Remedy> remedies;
        if (reason == Moves)
            remedies.emplace_back(tr("Bake them where they stand"), [this] { bake(&BakeSettings::includesAnimated); });
        else if (reason == NotMatt)
            remedies.emplace_back(tr("Give them occlusion"), [this] { bake(&BakeSettings::occlusion); });
        else if (reason == InInline || reason == InPrototype)
            remedies.emplace_back(reason == InInline ? tr("Embed and bake them") : tr("Unpack and bake them"),
                                  [this, reason] { m_baking.takeIn(reason); });
        remedies.emplace_back(tr("Select"), [this, reason] { m_workspace.select(m_baking.pathsLeftOut(reason)); });
        return remedies;
    }

    void fillReport(QVBoxLayout& rows)
    {
        if (const Value::Nodes lights = m_baking.lightsWithShadows(); !lights.empty()) {
            const auto turnOff = [&document = m_workspace.document(), lights] {
                document.edit(tr("Turn off the lights' shadows"), [&] {
                    for (const NodePtr& light : lights)
                        document.setField(light, "shadows", {});
                });
            };
            addNote(rows, tr("Some lights cast live shadows, which are drawn on top of the baked ones."),
                    {{tr("Turn off the live shadows"), turnOff}});
        }
        for (const LeftOut& group : m_baking.leftOut())
            addNote(rows, asSentence(group.message()), remediesFor(group.reason));
        for (const std::string& note : m_baking.notes())
            addNote(rows, asSentence(note));
    }

    Workspace& m_workspace;
    Baking& m_baking;
    BakeForm* m_form;
    QPushButton* m_bake;
    QPushButton* m_remove;
    QPushButton* m_cancel;
    QProgressBar* m_bar;
    QLabel* m_status;
    QWidget* m_report = nullptr;
    std::optional<BakeSettings> m_shownSettings;
};

} // namespace

void fillBake(Workspace& workspace, QVBoxLayout& layout)
{
    layout.addWidget(new BakeControls(workspace));
}

} // namespace patina
