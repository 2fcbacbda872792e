// Prints, as JSON, what openDAW's library makes of the project.xml on standard input.
import { readFileSync } from "node:fs";
import { ProjectSchema } from "@opendaw/lib-dawproject";
import { Xml } from "@opendaw/lib-xml";
import { DOMParser } from "@xmldom/xmldom";

globalThis.DOMParser = DOMParser;
console.log(JSON.stringify(Xml.parse(readFileSync(0, "utf8"), ProjectSchema)));
