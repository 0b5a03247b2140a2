#include "core/edit/material/back_side.h"
#include "core/edit/material/two_sided_edits.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/version/version_edits.h"
#include "core/schema/schema.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray routed = classicFile(R"(
DEF Clock TimeSensor {}
DEF Outer Transform { children [
  DEF Inner Transform { children DEF Thing Shape { appearance DEF Look Appearance { material DEF Paint Material {} } } }
  DEF Fader ScalarInterpolator {}
  ROUTE Clock.isActive TO Clock.loop
] }
DEF Other Shape { appearance USE Look }
ROUTE Clock.fraction_changed TO Fader.set_fraction
ROUTE Fader.value_changed TO Paint.set_transparency
EXPORT Fader)");

} // namespace

class EditingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Document> m_document;

    Path path(const std::string& name) { return pathTo(*m_document, name); }
    QString reloadedProblems() { return problemsOf(*documentOf(savedBytes(*m_document))); }

private slots:
    void aNewNodeThatARuleTakesAwayIsReported()
    {
        const auto document = documentOf(xmlFile("<Group DEF='Made'/>"));
        document->addRule(
            [&](const std::vector<FieldEdit>&) { document->setField(named(*document, "Made"), "children", {}); });
        const Path group = pathTo(*document, "Made");
        const Destination inside{group, group.node()->field("children")};
        QVERIFY_THROWS_EXCEPTION(EditError, addNode(*document, inside, Schema::get().find("Transform")));
    }

    void init() { m_document = documentOf(routed); }

    void aGestureIsOneStepOrNone()
    {
        m_document->beginGesture("Drag");
        for (const char* value : {"0.3", "0.4", "0.5"})
            setText(*m_document, "Paint", "shininess", value);
        m_document->endGesture();
        QCOMPARE(m_document->history().count(), 1);

        m_document->beginGesture("Drag");
        setText(*m_document, "Paint", "shininess", "0.9");
        m_document->cancelGesture();
        QCOMPARE(named(*m_document, "Paint")->real("shininess"), 0.5F);

        m_document->beginGesture("Drag there and back");
        setText(*m_document, "Paint", "shininess", "0.9");
        setText(*m_document, "Paint", "shininess", "0.5");
        m_document->endGesture();
        QCOMPARE(m_document->history().count(), 1);
    }

    void aRefusedEditChangesNothing()
    {
        const auto twoEdits = [&] {
            setText(*m_document, "Paint", "shininess", "0.9");
            setText(*m_document, "Paint", "transparency", "2");
        };
        QVERIFY_THROWS_EXCEPTION(EditError, m_document->edit("Both", twoEdits));
        QVERIFY_THROWS_EXCEPTION(EditError, moveNodes(*m_document, {path("Outer")}, {path("Inner")}));
        QVERIFY_THROWS_EXCEPTION(EditError, moveNodes(*m_document, {path("Paint")}, {path("Inner")}));
        QVERIFY_THROWS_EXCEPTION(EditError, useNodes(*m_document, {path("Inner")}, {named(*m_document, "Outer")}));
        QVERIFY_THROWS_EXCEPTION(EditError, renameNode(*m_document, path("Paint"), "Clock"));
        QVERIFY_THROWS_EXCEPTION(EditError, renameNode(*m_document, path("Paint"), "two words"));
        QVERIFY_THROWS_EXCEPTION(EditError, renameNode(*m_document, path("Look"), ""));
        QCOMPARE(savedBytes(*m_document), routed);
        QVERIFY(!m_document->isModified());
    }

    void renamingKeepsRoutesAndExports()
    {
        renameNode(*m_document, path("Fader"), "Dimmer");
        VERIFY_CONTAINS(savedBytes(*m_document), "TO Dimmer.set_fraction\nROUTE Dimmer.value_changed");
        VERIFY_CONTAINS(savedBytes(*m_document), "EXPORT Dimmer AS Fader");
        QCOMPARE(reloadedProblems(), "");
    }

    void deletingTakesOnlyTheRoutesOfWhatIsGone()
    {
        removeNodes(*m_document, {path("Outer")});
        const QByteArray file = savedBytes(*m_document);
        QCOMPARE(file.count("ROUTE"), 1);
        VERIFY_CONTAINS(file, "ROUTE Clock.isActive TO Clock.loop");
        VERIFY_CONTAINS(file, "DEF Other Shape { appearance DEF Look Appearance { material DEF Paint Material {} } }");
        QCOMPARE(reloadedProblems(), "");
    }

    void aDuplicateSharesOnlyWhatWasShared()
    {
        const NodePtr copy = duplicateNodes(*m_document, {path("Inner")}).at(0).node();
        QCOMPARE(copy->name(), "Inner_2");
        QCOMPARE(copy->child("children")->name(), "Thing_2");
        QCOMPARE(copy->child("children")->child("appearance"), named(*m_document, "Look").get());
    }

    void makingUniqueAlsoPartsSharedAncestors()
    {
        const Path unique = makeUnique(*m_document, path("Paint"));
        QVERIFY(named(*m_document, "Thing")->child("appearance")->child("material") == unique.node().get());
        QVERIFY(named(*m_document, "Other")->child("appearance")->child("material") != unique.node().get());
        QCOMPARE(reloadedProblems(), "");
    }

    void pastingBringsRoutesAndPrototypes()
    {
        pasteScene(*m_document, Path(m_document->content()), parsePasted(copyAsText(*m_document, {path("Outer")})));
        VERIFY_CONTAINS(savedBytes(*m_document), "ROUTE Fader_2.value_changed TO Paint_2.set_transparency");

        const auto source = documentOf(classicFile("PROTO P [ inputOutput SFFloat f 1 ] { Group {} } DEF p P { f 2 }"));
        for (int i = 0; i < 2; ++i)
            pasteScene(*m_document, Path(m_document->content()),
                       parsePasted(copyAsText(*source, {pathTo(*source, "p")})));
        QCOMPARE(savedBytes(*m_document).count("PROTO P"), 1);
        QCOMPARE(named(*m_document, "p_2")->real(Id::of("f")), 2);
        QCOMPARE(reloadedProblems(), "");
    }

    void bareNodesCanBePasted()
    {
        for (const char* text : {"<Material shininess='1'/>", "Material { shininess 1 }"}) {
            init();
            pasteScene(*m_document, path("Other"), parsePasted(text));
            QCOMPARE(named(*m_document, "Look")->child("material")->real("shininess"), 1);
        }
    }

    void addingKeepsComponentsTrue()
    {
        m_document = documentOf(xmlFile("").replace("Full", "Interchange"));
        addNode(*m_document, {Path(m_document->content())}, Schema::get().find("LocalFog"));
        VERIFY_CONTAINS(savedBytes(*m_document), "<component name='EnvironmentalEffects' level='4'/>");
        QCOMPARE(m_document->history().count(), 1);
    }

    void raisingTheVersionKeepsTheLook()
    {
        m_document = documentOf(classicFile(R"(
Shape { appearance DEF Grey Appearance { material DEF M Material { diffuseColor 1 0 0 transparency 0.5 } texture PixelTexture { image 1 1 1 0x80 } } }
Shape { appearance DEF Rgba Appearance { material USE M texture PixelTexture { image 1 1 4 0x00FF0080 } } })",
                                            "3.3"));
        changeVersion(*m_document, x3d40);
        const Node& replaced = *named(*m_document, "Rgba")->child("material");
        QCOMPARE(replaced.vec3("diffuseColor"), glm::vec3(1));
        QCOMPARE(replaced.real("transparency"), 0);
        QCOMPARE(named(*m_document, "Grey")->child("material")->vec3("diffuseColor"), glm::vec3(1, 0, 0));
        QVERIFY(savedBytes(*m_document).startsWith("#X3D V4.0 utf8\n"));
    }

    void twoSidedMaterialBecomesTwo()
    {
        m_document = documentOf(classicFile("Shape { appearance DEF A Appearance { material TwoSidedMaterial { "
                                            "separateBackColor TRUE diffuseColor 1 0 0 backShininess 1 } } }"));
        replaceTwoSidedMaterials(*m_document);
        QCOMPARE(named(*m_document, "A")->child("material")->vec3("diffuseColor"), glm::vec3(1, 0, 0));
        QCOMPARE(named(*m_document, "A")->child("backMaterial")->real("shininess"), 1);
        QCOMPARE(reloadedProblems(), "");
    }

    void aBackSideFollowsOnlyTheEditedFieldAndSparesOtherShapes()
    {
        const QByteArray other = "<Shape><Appearance><Material DEF='Red' diffuseTextureMapping='a' "
                                 "normalTextureMapping='own'/></Appearance></Shape>";
        const QByteArray file =
            xmlFile(other + "<Shape><Appearance DEF='Leaf'><Material DEF='Front' diffuseTextureMapping='a'/><Material "
                            "USE='Red' containerField='backMaterial'/></Appearance></Shape>");
        const auto document = documentOf(file);
        QString said;
        keepBackSidesInStep(*document, [&](const std::string& message) { said = QString::fromStdString(message); });
        const auto back = [&](Id field) { return named(*document, "Leaf")->child("backMaterial")->string(field); };

        setText(*document, "Front", "normalTextureMapping", "b");
        VERIFY_CONTAINS(said, "keeps its own normalTextureMapping");
        setText(*document, "Front", "diffuseTextureMapping", "b");
        VERIFY_CONTAINS(said, "is now a copy of Red");
        QCOMPARE(back("diffuseTextureMapping"), "b");
        QCOMPARE(back("normalTextureMapping"), "own");
        VERIFY_CONTAINS(savedBytes(*document), other);
        document->history().setIndex(0);
        QCOMPARE(savedBytes(*document), file);
    }
};

PATINA_TEST(editing_test, EditingTest, QCoreApplication)
#include "editing_test.moc"
