// Prints, for each IfcReinforcingBar, its mark and the box round each solid that web-ifc meshes.
const fs = require("fs");
const WebIFC = require("web-ifc");

async function main(path) {
  const api = new WebIFC.IfcAPI();
  await api.Init();
  const model = api.OpenModel(fs.readFileSync(path));
  const found = [];
  api.StreamAllMeshesWithTypes(model, [WebIFC.IFCREINFORCINGBAR], (mesh) => {
    const bar = api.GetLine(model, mesh.expressID);
    const boxes = [];
    for (let i = 0; i < mesh.geometries.size(); i++) {
      const placed = mesh.geometries.get(i);
      const solid = api.GetGeometry(model, placed.geometryExpressID);
      const values = api.GetVertexArray(solid.GetVertexData(), solid.GetVertexDataSize());
      const m = placed.flatTransformation;
      const low = [Infinity, Infinity, Infinity];
      const high = low.map((v) => -v);
      for (let at = 0; at < values.length; at += 6) {
        const [x, y, z] = [0, 1, 2].map(
          (k) => m[k] * values[at] + m[4 + k] * values[at + 1] + m[8 + k] * values[at + 2] + m[12 + k],
        );
        // web-ifc has y upwards.
        [x, -z, y].forEach((v, k) => {
          low[k] = Math.min(low[k], v);
          high[k] = Math.max(high[k], v);
        });
      }
      solid.delete();
      boxes.push([low, high]);
    }
    found.push({ guid: bar.GlobalId.value, mark: bar.Tag.value, boxes });
  });
  console.log(JSON.stringify(found));
}

main(process.argv[2]);
