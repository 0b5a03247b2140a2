// The part of a page that is for X3DOM. core/publish/page/x3dom_dialect.h says how the scene is written for it.

// The GLSL of the scene's physical materials, and the properties of the shader that X3DOM is now making.
const shadings = [];
let making = {};

// X3DOM has one gamma for all materials and no finishes, and its environment light replaces the lamps. So the part of
// its shader that lights a physical material gives way to the equations of Patina's viewport.
function withPhysicalLight(code) {
    const defines = {
        IMAGE_LIGHT: making.PHYSICALENVLIGHT, SOLID: making.SOLID,
        SECOND_COORDINATES: making.COORDINATES_IN_COLORS ? "fragColor.st" : "fragTexcoord",
        LIGHT_PEAK: `float(${settings.lightPeak})`, ROUGHEST_LEVEL: `float(${settings.roughestLevel})`,
    };
    const lamps = [...code.matchAll(/ lighting\((light\d.*), positionVS/g)]
        .map(([, light]) => `sum += reflected(surface, incomingFrom(${light}), eye);`);
    return (making.COORDINATES_IN_COLORS ? code.replace("color.rgb *= fragColor.rgb;", "") : code)
        .replace("void main(void)", [...Object.entries(defines).map(([name, value]) => `#define ${name} ${value}`),
            shadings[making.SHADING], "$&"].join("\n"))
        .replace(/_specularColor = mix\([^]*\* _occlusion;/, `
            eye = normalize(eye);
            Surface surface = surfaceAt(color, eye);
            vec3 sum = ${making.PHYSICALENVLIGHT ? "imageLight(surface, eye)" : "vec3(0.0)"};
            ${lamps.join("\n")}
            color = vec4(surface.emissiveColor + surface.occlusion * sum, ${making.ALPHAMODE === "OPAQUE" ? "1.0" : "surface.color.a"});`);
}

function correctShader(code) {
    if (!code.includes("vec3 _emissiveColor"))
        return code;
    const isPhysical = making.SHADING in shadings && making.LIGHTS;
    return (isPhysical ? withPhysicalLight(code) : code)
        .replace("void main(void)", `${settings.toneCode ?? ""}\n$&`)
        .replace(/^color = color;/m, `color.rgb = ${isPhysical ? "toSrgb" : ""}(${toneMappedCode("color.rgb")});`);
}

const materialOf = (shape) => shape._cf.appearance.node?._cf.material.node;
const attributeOf = (node, name) => node?._xmlNode?.getAttribute(name);

// Gives X3DOM's PhysicalMaterial a shader for each value of its attribute `shading`, and any number of maps.
function extendMaterials() {
    const { prototype } = x3dom.nodeTypes.PhysicalMaterial;
    wrap(prototype, "addChild", function (addChild, node, field) {
        if (field?.startsWith("map")) {
            this.addField_SFNode(field, x3dom.nodeTypes.X3DTextureNode);
            (this.maps ??= [])[field.slice(3)] = node;
        }
        return addChild(node, field);
    });
    wrap(prototype, "getTextures", function (getTextures) { return this.maps ?? getTextures(); });
    // Routes name the standard's fields.
    wrap(prototype, "fieldChanged", function (fieldChanged, field) {
        const [name, value] = [field.replace(/^set_/, ""), this._vf[field]];
        const factor = { metallic: "metallicFactor", roughness: "roughnessFactor", emissiveColor: "emissiveFactor" }[name];
        if (name === (this._vf.unlit ? "emissiveColor" : "baseColor"))
            Object.assign(this._vf.baseColorFactor, { r: value.r, g: value.g, b: value.b });
        else if (name === "transparency")
            this._vf.baseColorFactor.a = 1 - value;
        else if (factor)
            this._vf[factor] = value;
        if (name === "transparency" && this._vf.alphaMode === "OPAQUE") {
            this._vf.alphaMode = "BLEND";
            fieldChanged("alphaMode");
        }
        fieldChanged("baseColorFactor");
    });
    wrap(x3dom.Utils, "generateProperties", (generate, area, shape) => {
        // A shader that knows of shadows would leave the fog out; see hideFogFromShadows.
        const properties = Object.assign(generate(area, shape), { SHADOW: 0 });
        const shading = attributeOf(materialOf(shape), "shading");
        if (shading) {
            const coordinatesInColors = attributeOf(shape._cf.geometry.node, "coordinatesInColors") ? 1 : 0;
            const needsCoordinates = materialOf(shape).maps || attributeOf(materialOf(shape), "isBrushed");
            Object.assign(properties, {
                TEXTURED: needsCoordinates ? 1 : properties.TEXTURED, COORDINATES_IN_COLORS: coordinatesInColors, SHADING: shading,
            });
        }
        properties.toIdentifier();
        return properties;
    });
    wrap(x3dom.shader.DynamicShader.prototype, "generateFragmentShader", (generate, gl, properties, version) =>
        generate(gl, making = properties, version));
}

// Hands the numbers and the maps of each physical material to its shader.
function feedShaders(context) {
    wrap(context, "renderShape", (renderShape, drawable, area, lights, lightCount, view, ...others) => {
        const material = drawable.shape && materialOf(drawable.shape);
        const shader = drawable.shape?._webgl?.shader;
        if (shader && attributeOf(material, "vectors")) {
            const gl = context.ctx3d;
            gl.useProgram(shader.program);
            material.vectors ??= new Float32Array(attributeOf(material, "vectors").split(" "));
            gl.uniform4fv(shader.vectorsLocation ??= gl.getUniformLocation(shader.program, "surfaceVectors"), material.vectors);
            Object.assign(shader, { modelToEye: view.mult(drawable.transform).toGL(), eyeScale: 1 });
            material.maps?.forEach((_, unit) => { shader[`map${unit}`] = unit; });
        }
        renderShape(drawable, area, lights, lightCount, view, ...others);
    });
}

// With shadows, X3DOM fogs the finished picture, and that hides the whole background. So the pass that adds the shadows
// is told that there is no fog, and each shape does its own.
function hideFogFromShadows(context) {
    wrap(context, "renderShadows", (renderShadows, gl, area, ...others) => {
        const fog = area._scene.getFog()._vf;
        const range = fog.visibilityRange;
        fog.visibilityRange = 0;
        renderShadows(gl, area, ...others);
        fog.visibilityRange = range;
    });
}

// X3D measures a field of view across the shorter side of the picture, and X3DOM always from top to bottom.
function fitFieldsOfView(x3d) {
    const viewpoints = [...x3d.querySelectorAll("Viewpoint")].map((node) => [node, +node.getAttribute("fieldOfView") || Math.PI / 4]);
    new ResizeObserver(() => {
        const stretch = Math.max(x3d.clientHeight / x3d.clientWidth, 1) || 1;
        for (const [node, angle] of viewpoints)
            node.setAttribute("fieldOfView", 2 * Math.atan(stretch * Math.tan(angle / 2)));
    }).observe(x3d);
}

async function startViewer(scene, files) {
    await loadScript(files ? URL.createObjectURL(files.get(settings.script)) : settings.folder + settings.script);
    const x3d = document.createElement("x3d");
    const content = new DOMParser().parseFromString(await scene.text(), "application/xml").querySelector("Scene");
    // X3DOM adds each missing attribute and takes that for an event, which would jump to an animation's first key.
    for (const interpolator of content.querySelectorAll("[key]"))
        interpolator.setAttribute("set_fraction", "0");
    for (const shading of content.querySelectorAll("Shading")) {
        shadings.push(shading.getAttribute("code"));
        shading.remove();
    }
    // X3DOM looks for a lower-case <scene>.
    x3d.appendChild(document.createElement("scene")).append(...content.children);
    x3d.setAttribute("showProgress", "false");
    x3d.setAttribute("disableKeys", "true");
    byId("stage").append(x3d);
    extendMaterials();
    x3dom.reload();
    if (!x3d.runtime)
        throw new Error("X3DOM found no WebGL.");
    feedShaders(x3d.runtime.canvas.gl);
    hideFogFromShadows(x3d.runtime.canvas.gl);
    do
        await new Promise(requestAnimationFrame);
    while (!(x3d.runtime.canvas.doc?.downloadCount <= 0));
    fitFieldsOfView(x3d);
    const node = (name) => [...x3d.querySelectorAll("[DEF]")].find((each) => each.getAttribute("DEF") === name);
    return {
        bind(name) {
            const wasBound = x3d.runtime.getActiveBindable("Viewpoint") === node(name);
            node(name).setAttribute("set_bind", "true");
            if (wasBound)
                x3d.runtime.resetView();
        },
        run(name, runs, restarts) {
            node(name).setAttribute("enabled", runs);
            if (runs && restarts)
                node(name).setAttribute("startTime", Date.now() / 1000);
        },
    };
}

