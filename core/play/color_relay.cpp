#include "core/play/color_relay.h"

#include "core/base/text.h"
#include "core/schema/schema.h"

namespace patina {
namespace {

constexpr std::string_view relayCode =
    "function set_points(p) { var c = new MFColor(); for (var i = 0; i != p.length; i++) "
    "c[i] = new SFColor(p[i].x, p[i].y, p[i].z); colors_changed = c; }";

NodePtr listDeclaration(const char* name, BaseType base, Access access)
{
    const FieldType type{base, true};
    auto declaration = std::make_shared<Node>(Schema::get().declarationOf(type));
    declaration->set("name", Value::ofString(name));
    declaration->set("type", Value::ofString(type.name()));
    declaration->set("accessType", Value::ofString(std::string(accessName(access))));
    return declaration;
}

} // namespace

std::optional<ColorRelay> ColorRelay::of(const Node& script)
{
    const auto input = exactPort(script, inputName);
    const auto output = exactPort(script, outputName);
    if (!input || !output || input->field->type.width() != 3 || !output->field->type.isColor())
        return std::nullopt;
    for (const Id field : {Id("url"), Id("sourceCode")}) {
        const std::string_view code = script.string(field);
        if (trimmed(code.substr(code.find(':') + 1)) == relayCode)
            return ColorRelay{*input, *output};
    }
    return std::nullopt;
}

NodePtr ColorRelay::make(Version version)
{
    NodePtr script = Node::make("Script");
    script->set("field", Value(Value::Nodes{listDeclaration(inputName, BaseType::Vec3f, Access::InputOnly),
                                            listDeclaration(outputName, BaseType::Color, Access::OutputOnly)}));
    script->set("url", Value::ofString(concat(version == vrml97 ? "javascript:" : "ecmascript:", relayCode)));
    return script;
}

} // namespace patina
