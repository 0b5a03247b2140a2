#include "render/gl/debug_output.h"
#include "render/gl/program.h"
#include "tests/support/pictures.h"

#include <QProcess>
#include <QTest>

using namespace patina;
using namespace patina::test;

class OpenGlTest : public PictureTest {
    Q_OBJECT

private slots:
    /// Not a test by itself: the next one runs it in another process.
    void misuseOpenGl()
    {
        if (qEnvironmentVariableIsEmpty("PATINA_MISUSE"))
            QSKIP("only run by aDriversMessageFailsATest");
        Gl().glEnable(GL_TRIANGLES);
    }

    void aDriversMessageFailsATest()
    {
        QProcess other;
        other.setEnvironment(QProcess::systemEnvironment() << "PATINA_MISUSE=1" << "PATINA_GL_DEBUG=1");
        other.setProcessChannelMode(QProcess::MergedChannels);
        other.start("sh", {"-c", "ulimit -c 0; \"$0\" opengl_test misuseOpenGl -nocrashhandler",
                           QCoreApplication::applicationFilePath()});
        QVERIFY(other.waitForFinished());
        QVERIFY(other.exitCode() != 0);
        const QString output = other.readAll();
        VERIFY_CONTAINS(output, "OpenGL: ");
    }

    void anErrorNamesItsFile()
    {
        const GlMessageMute mute;
        Gl gl;
        QString log;
        try {
            // Without the files before it, the fog lacks its inputs.
            const Program program(gl,
                                  {Program::source({"screen.vert"}),
                                   Program::source({"sky.frag", "fog.glsl"}, "#define FOG 1\n#define FOG_DEPTHS 0\n")});
        } catch (const ShaderError& error) {
            log = error.what();
        }
        VERIFY_CONTAINS(log, QRegularExpression(R"(fog\.glsl[:(]\d\d?\b)"));
    }

    void samplersThatAreNotSetLetAShaderDraw()
    {
        const QByteArray shader = R"(shaders ComposedShader { language "GLSL" parts [
            ShaderPart { url "data:text/plain,attribute vec4 x3d_Vertex; void main() { gl_Position = vec4(x3d_Vertex.xy, 0.0, 1.0); }" }
            ShaderPart { type "FRAGMENT" url "data:text/plain,uniform sampler2D x3d_Texture2D[2]; uniform samplerCube unset; void main() {
                gl_FragColor = texture2D(x3d_Texture2D[0], vec2(0.5)) + texture2D(x3d_Texture2D[1], vec2(0.5)) + textureCube(unset, vec3(1.0)); }" } ] })";
        COMPARE_COLORS(colorAt(draw(square("texture " + texel("0080FF") + shader))), 0, 0.5, 1);
    }
};

PATINA_TEST(opengl_test, OpenGlTest, QGuiApplication)
#include "opengl_test.moc"
