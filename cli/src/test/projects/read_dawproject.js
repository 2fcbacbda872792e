// Prints, as JSON, what openDAW's library makes of the project.xml on standard input, and under
// "imported" how many of each kind of thing its importer then puts into a project.
import { readFileSync } from "node:fs";
import { ProjectSchema } from "@opendaw/lib-dawproject";
import { Xml } from "@opendaw/lib-xml";
import { DOMParser } from "@xmldom/xmldom";
import { DawProjectImport } from "importer";

globalThis.DOMParser = DOMParser;
console.debug = () => {};
const project = Xml.parse(readFileSync(0, "utf8"), ProjectSchema);
const read = JSON.parse(JSON.stringify(project));
const resources = { fromPath: (path) => ({ uuid: new Uint8Array(16).fill(path.length), name: path }) };
DawProjectImport.read(project, resources).then(({ skeleton }) => {
  const imported = {};
  for (const box of skeleton.boxGraph.boxes()) imported[box.name] = (imported[box.name] ?? 0) + 1;
  console.log(JSON.stringify({ ...read, imported }));
});
