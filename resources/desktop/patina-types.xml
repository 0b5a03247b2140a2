<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="model/x3d+xml">
    <comment>X3D scene</comment>
    <root-XML namespaceURI="" localName="X3D"/>
    <glob pattern="*.x3d"/>
    <glob pattern="*.x3dz"/>
  </mime-type>
  <mime-type type="model/x3d-vrml">
    <comment>X3D scene in ClassicVRML</comment>
    <magic><match type="string" offset="0" value="#X3D V"/></magic>
    <glob pattern="*.x3dv"/>
    <glob pattern="*.x3dvz"/>
  </mime-type>
  <mime-type type="model/x3d+json">
    <comment>X3D scene in JSON</comment>
    <glob pattern="*.x3dj"/>
    <glob pattern="*.x3djz"/>
  </mime-type>
  <mime-type type="model/vrml">
    <glob pattern="*.wrl"/>
    <glob pattern="*.wrz"/>
  </mime-type>
</mime-info>
