// The parts of an .xlsx workbook that its sheets share.
import { posix } from "node:path";
import { type Archive, openArchive } from "./archive.js";
import { CellText, typedText } from "./cell-text.js";
import { builtInFormat, EPOCH_1900, EPOCH_1904, type Format, formatOfCode } from "./dates.js";
import { type Attributes, isTrue, parseXml, plainAttributes } from "./xml.js";

export interface Sheet {
  name: string;
  hidden: boolean;
  path: string;
}

export interface Workbook {
  archive: Archive;
  sheets: Sheet[];
  strings: string[];
  /** By a cell's style. */
  formats: Format[];
  /** Day 0, in milliseconds since 1970. */
  epoch: number;
}

interface Relation {
  id?: string;
  kind: string;
  path: string;
}

/** The attributes of every element of a part that has one of `paths`, written as "parent/name". */
async function elementsOf(archive: Archive, part: string, ...paths: string[]): Promise<Attributes[][]> {
  const found = paths.map((): Attributes[] => []);
  const open: string[] = [];
  await parseXml(archive.read(part), {
    open(name, attributes) {
      found[paths.indexOf(`${open.at(-1)}/${name}`)]?.push(plainAttributes(attributes()));
      open.push(name);
    },
    close: () => open.pop(),
  });
  return found;
}

/** The parts that a part refers to; for "", those of the archive itself. */
async function relationsOf(archive: Archive, part: string): Promise<Relation[]> {
  const folder = posix.dirname(part);
  const list = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  if (!archive.has(list)) return [];
  const [relations] = await elementsOf(archive, list, "Relationships/Relationship");
  return relations.map(({ Id, Type = "", Target = "" }) => ({
    id: Id,
    kind: posix.basename(Type),
    path: posix.resolve("/", folder, Target.replaceAll("\\", "/")).slice(1),
  }));
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const text = new CellText();
  await parseXml(archive.read(part), {
    open: (name) => text.open(name),
    text: (piece) => text.add(piece),
    close(name) {
      text.close(name);
      if (name === "si") strings.push(typedText(text.take()));
    },
  });
  return strings;
}

async function readFormats(archive: Archive, part: string): Promise<Format[]> {
  const [codes, styles] = await elementsOf(archive, part, "numFmts/numFmt", "cellXfs/xf");
  const custom = new Map(codes.map(({ numFmtId, formatCode = "" }) => [numFmtId, formatOfCode(formatCode)]));
  return styles.map(({ numFmtId }) => custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
}

export async function openWorkbook(bytes: Buffer): Promise<Workbook> {
  const archive = await openArchive(bytes);
  const main =
    (await relationsOf(archive, "")).find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  if (main.endsWith(".bin") || archive.has("content.xml"))
    throw new Error("it is an .xlsb or .ods file; save it as .xlsx or CSV");
  const [[properties], listed] = await elementsOf(archive, main, "workbook/workbookPr", "sheets/sheet");
  const relations = await relationsOf(archive, main);
  const worksheets = new Map(
    relations.filter(({ kind }) => kind === "worksheet").map(({ id, path }) => [id, path]),
  );
  const sheets = listed.flatMap(({ name = "", state = "visible", id }) => {
    const path = worksheets.get(id);
    return path ? [{ name, hidden: state !== "visible", path }] : [];
  });
  if (sheets.length === 0) throw new Error("it has no sheet");
  if (new Set(sheets.map(({ path }) => path.toLowerCase())).size < sheets.length)
    throw new Error("two of its sheets are one part");
  const [strings, styles] = ["sharedStrings", "styles"].map(
    (name) => relations.find(({ kind }) => kind === name)?.path ?? `xl/${name}.xml`,
  );
  return {
    archive,
    sheets,
    strings: archive.has(strings) ? await readStrings(archive, strings) : [],
    formats: archive.has(styles) ? await readFormats(archive, styles) : [],
    epoch: isTrue(properties?.date1904) ? EPOCH_1904 : EPOCH_1900,
  };
}
