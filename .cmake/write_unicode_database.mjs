// Turns the npm packages of fetch_unicode_database back into files of the Unicode Character Database, so that the
// official files can stand in for them. It writes only the files and the records that ctlex reads.
//
//   node write_unicode_database.mjs VERSION PACKAGES_FOLDER OUTPUT_FOLDER
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const [version, packages, output] = process.argv.slice(2);
const data = `@unicode/unicode-${version}`;

const load = (...parts) => import(pathToFileURL(path.resolve(packages, ...parts)));
const hex = (number) => number.toString(16).toUpperCase().padStart(4, "0");
const span = (first, last) => `${hex(first)}..${hex(last)}`;

function write(file, records) {
  const target = path.join(output, `${file}.txt`);
  const lines = [`# ${path.basename(file)}-${version}.txt, in part`, ...records.map((fields) => fields.join("; "))];
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, `${lines.join("\n")}\n`);
}

function valuesOf(property) {
  const entries = fs.readdirSync(path.join(packages, data, property), { withFileTypes: true });
  return entries.filter((each) => each.isDirectory()).map((each) => each.name).sort();
}

const rangesOf = async (property, value) => (await load(data, property, value, "ranges.mjs")).default;

// A record for each range of each value, with the label that the database gives that value.
async function recordsOf(property, values, label = (value) => value) {
  const records = [];
  for (const value of values) {
    for (const { begin, end } of await rangesOf(property, value)) records.push([span(begin, end - 1), label(value)]);
  }
  return records;
}

// The packages map each alias to its long name, the short alias first. This maps a long name to [short, long, ...].
function namesByLongName(aliases) {
  const names = new Map();
  for (const [alias, long] of aliases) names.set(long, names.has(long) ? [...names.get(long), alias] : [alias, long]);
  return names;
}

async function writeCategories(names) {
  const isGroup = (value) => /^(.|LC)$/.test(names.get(value)[0]);
  const values = valuesOf("General_Category").filter((value) => !isGroup(value));
  const records = await recordsOf("General_Category", values, (value) => names.get(value)[0]);
  write("extracted/DerivedGeneralCategory", records);
}

async function writeScripts(names) {
  const scripts = valuesOf("Script").filter((script) => script !== "Unknown");
  write("Scripts", await recordsOf("Script", scripts));

  // The database lists a character only if its extensions are something other than its script.
  const own = new Map();
  const users = new Map();
  for (const script of scripts) {
    const [short] = names.get(script);
    for (const range of await rangesOf("Script", script)) for (const each of range.keys()) own.set(each, short);
    for (const range of await rangesOf("Script_Extensions", script)) {
      for (const each of range.keys()) users.set(each, users.has(each) ? `${users.get(each)} ${short}` : short);
    }
  }
  const shared = [...users].filter(([each, list]) => list !== own.get(each)).sort(([a], [b]) => a - b);
  write("ScriptExtensions", shared.map(([each, list]) => [hex(each), list]));
}

// The package keeps the binary properties of all files together. A property goes to the first file that matches it.
async function writeBinaryProperties() {
  const leftOut = /^(Any|ASCII|Assigned|InCB)$|NFK?[CD]|Composition_Exclusion/;
  const files = {
    "extracted/DerivedBinaryProperties": /^Bidi_Mirrored$/,
    "emoji/emoji-data": /^(Emoji|Extended_Pictographic)/,
    DerivedCoreProperties:
      /^(Math|Alphabetic|Lowercase|Uppercase|Case|Changes_When|X?ID_(Start|Continue)|Default_Ignorable|Grapheme)/,
    PropList: /^/,
  };
  let rest = valuesOf("Binary_Property").filter((name) => !leftOut.test(name));
  for (const [file, pattern] of Object.entries(files)) {
    write(file, await recordsOf("Binary_Property", rest.filter((name) => pattern.test(name))));
    rest = rest.filter((name) => !pattern.test(name));
  }
}

async function writeCaseFolding() {
  const records = [];
  for (const status of ["C", "S"]) {
    const folding = (await load(data, "Case_Folding", status, "code-points.mjs")).default;
    for (const [source, target] of folding) records.push([hex(source), status, hex(target)]);
  }
  write("CaseFolding", records);
}

async function writeDisplayProperties() {
  // The package has no Hangul_Syllable_Type, but the line breaking classes JV and JT are its values V and T.
  write("HangulSyllableType", await recordsOf("Line_Break", ["JV", "JT"], (value) => value[1]));

  const { wideRanges, fullwidthRanges } = await load("get-east-asian-width", "lookup-data.js");
  const records = (bounds, width) =>
    bounds.flatMap((first, at) => (at % 2 ? [] : [[span(first, bounds[at + 1]), width]]));
  write("EastAsianWidth", [...records(wideRanges, "W"), ...records(fullwidthRanges, "F")]);
}

const propertyNames = namesByLongName((await load("unicode-property-aliases", "index.mjs")).default);
const valueAliases = (await load("unicode-property-value-aliases", "index.mjs")).default;
const categoryNames = namesByLongName(valueAliases.get("General_Category"));
const scriptNames = namesByLongName(valueAliases.get("Script"));

write("PropertyAliases", [...propertyNames.values()]);
write("PropertyValueAliases", [
  ...[...categoryNames.values()].map((names) => ["gc", ...names]),
  ...[...scriptNames.values()].map((names) => ["sc", ...names]),
]);
await writeCategories(categoryNames);
await writeScripts(scriptNames);
await writeBinaryProperties();
await writeCaseFolding();
await writeDisplayProperties();
