<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.patina.Patina</id>
  <name>Patina</name>
  <summary>Edit the materials, sky and fog of X3D scenes</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>Patina is an editor for how X3D scenes look. Click an object, change its material or textures, or the sky and the
      fog, and the viewport shows the change at once. Saving changes only what you changed.</p>
    <p>It reads and writes X3D and VRML97, imports glTF, OBJ, FBX and other models, and exports glTF and web pages.</p>
  </description>
  <launchable type="desktop-id">patina.desktop</launchable>
  <provides>
    <binary>patina</binary>
    <mediatype>model/x3d+xml</mediatype>
    <mediatype>model/x3d-vrml</mediatype>
    <mediatype>model/x3d+json</mediatype>
    <mediatype>model/vrml</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
