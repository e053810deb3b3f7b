// Decides how to see a file: as a log, at which delimiter or on which sheet, and with which header.
import type { OpenOptions } from "../base/column-options.js";
import { plainUtf8 } from "../base/decode-text.js";
import { InputError } from "../base/errors.js";
import { accessLog } from "./access-log.js";
import { isValue, looksLikeDate, type Voice } from "./cell.js";
import { isNumeral } from "./column-numbers.js";
import { csvLayout } from "./csv-rows.js";
import { findHeader, type Header, type Wanted } from "./find-header.js";
import type { Layout } from "./layout.js";

export interface Opened {
  layout: Layout;
  header?: Header;
  /** The names that the format itself gives to the columns. */
  names?: string[];
}

// A single column splits alike under all but the comma, which may be its decimal mark; so the comma is last.
const DELIMITERS = ["\t", ";", "|", ","];

/** A time whose seconds may have a decimal comma. */
const WITH_FRACTION = /^[^\t;|,]*:\d\d(,\d+)?$/;

/** The right delimiter sets values free, and leaves no other delimiter inside the cells. */
function tidiness({ head }: Layout): number {
  const cells = head.flatMap((row) => row.cells);
  const tangled = cells.filter((cell) => /[\t;|]|",|,"/.test(String(cell))).length;
  const split = head.filter((row) => row.cells.length > 1).length;
  return cells.filter(isValue).length - tangled + (split > head.length / 2 ? split / 2 : 0);
}

/** Whether lines such as 10,25 are one number each, and not two cells. */
function isOneColumn([unsplit]: Layout[], wanted: Wanted, options: OpenOptions, voice: Voice): boolean {
  const lines = unsplit.head.map(({ cells }) => cells.join("\t"));
  const values = lines.filter((line) => /^[+-]?[.,]?\d/.test(line));
  const others = lines.filter((line) => !values.includes(line) && !looksLikeDate(line));
  if (wanted.numbers.some((position) => position !== 1) || others.some((line) => /[\t;|,]/.test(line)))
    return false;
  // A header of one cell settles it.
  if (others.includes(lines[0])) return !values.some((line) => /[\t;|]/.test(line));
  if (wanted.numbers.length === 0 && values.every((line) => WITH_FRACTION.test(line)))
    return values.length > 0;
  // pandas names two columns 0 and 1.
  if (values.length === 0 || !values.every(isNumeral) || (wanted.numbers.length > 0 && lines[0] === "0,1"))
    return false;
  if (wanted.numbers.length === 0 || !lines.every((line) => line.includes(","))) return true;
  if (options.decimal) return options.decimal === "comma";
  const choices = `${voice.spell("decimal", "comma")} for one or ${voice.spell("decimal", "point")} for two`;
  throw new InputError(`a row such as ${values[0]} may be one number or two columns; use ${choices}`);
}

async function openText(bytes: Buffer, wanted: Wanted, options: OpenOptions, voice: Voice): Promise<Opened> {
  const text = plainUtf8(bytes, voice.note);
  if (options.sheet !== undefined)
    throw new InputError(`the file is text, not a workbook; leave out ${voice.spell("sheet", "NAME")}`);
  const log = await accessLog(text, voice.note);
  if (log) return log;
  const layouts = await Promise.all(DELIMITERS.map((delimiter) => csvLayout(text, delimiter, voice.note)));
  const likeliest = isOneColumn(layouts, wanted, options, voice)
    ? layouts[0]
    : layouts.reduce((best, layout) => (tidiness(layout) > tidiness(best) ? layout : best));
  // Where layouts have the same header, the likeliest wins.
  const ranked = [...new Set([likeliest, ...layouts])];
  const header = options.header === false ? undefined : findHeader(ranked, wanted);
  return { layout: header?.layout ?? likeliest, header };
}

export async function openTable(
  bytes: Buffer,
  wanted: Wanted,
  options: OpenOptions,
  voice: Voice,
): Promise<Opened> {
  if (bytes.toString("hex", 0, 4) !== "504b0304") return openText(bytes, wanted, options, voice);
  const { chooseSheet } = await import("./workbook/choose-sheet.js");
  const headerOf = (layout: Layout): Header | undefined =>
    options.header === false ? undefined : findHeader([layout], wanted);
  return chooseSheet(bytes, options.sheet, headerOf, voice);
}
