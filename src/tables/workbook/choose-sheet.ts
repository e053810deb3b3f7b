import { InputError } from "../../base/errors.js";
import { show } from "../../base/words.js";
import { fold, listed, type Voice } from "../cell.js";
import type { Header } from "../find-header.js";
import { headOf, type Layout } from "../layout.js";
import { unreadable } from "./archive.js";
import { sheetRows } from "./sheet-rows.js";
import { openWorkbook, type Sheet } from "./workbook.js";

interface Candidate {
  sheet: Sheet;
  layout: Layout;
  header?: Header;
}

const namesOf = (sheets: Sheet[]): string =>
  listed(
    sheets.map(({ name, hidden }) => show(name) + (hidden ? " (hidden)" : "")),
    10,
  );

function sheetNamed(sheets: Sheet[], name: string | number): Sheet {
  const sheet = sheets.find((other) => fold(other.name) === fold(name)) ?? sheets[Number(name) - 1];
  if (sheet) return sheet;
  throw new InputError(`there is no sheet ${show(name)}; the sheets are ${namesOf(sheets)}`);
}

const matchesOf = ({ header, layout }: Candidate): number =>
  layout.head.length > 0 ? (header?.matches ?? 0) : -1;

/** The sheet that is asked for, or else the first visible one with the most of the wanted columns. */
export async function chooseSheet(
  bytes: Buffer,
  name: string | number | undefined,
  headerOf: (layout: Layout) => Header | undefined,
  voice: Voice,
): Promise<Candidate> {
  const workbook = await openWorkbook(bytes).catch((error) => Promise.reject(unreadable(error)));
  const { sheets } = workbook;
  async function candidate(sheet: Sheet): Promise<Candidate> {
    const head = await headOf(sheetRows(workbook, sheet));
    const layout = { head, rows: () => sheetRows(workbook, sheet, voice.note) };
    return { sheet, layout, header: headerOf(layout) };
  }
  if (name !== undefined) return candidate(sheetNamed(sheets, name));

  const visible = sheets.filter(({ hidden }) => !hidden);
  const empty = new Set<Sheet>();
  let best: Candidate | undefined;
  for (const sheet of visible.length > 0 ? visible : sheets) {
    const next = await candidate(sheet);
    if (next.layout.head.length === 0) empty.add(sheet);
    if (!best || matchesOf(next) > matchesOf(best)) best = next;
  }
  const chosen = best as Candidate;
  const others = sheets.filter((sheet) => sheet !== chosen.sheet && !empty.has(sheet));
  if (others.length > 0)
    voice.note(
      `read the sheet ${show(chosen.sheet.name)}, not ${namesOf(others)}; for another use ${voice.spell("sheet", "NAME")}`,
    );
  return chosen;
}
