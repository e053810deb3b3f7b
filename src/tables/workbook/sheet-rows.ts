import type { Note } from "../../base/context.js";
import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { counted, grouped } from "../../base/words.js";
import type { Cell } from "../cell.js";
import type { Row } from "../layout.js";
import { unreadable } from "./archive.js";
import { CellText, typedText } from "./cell-text.js";
import { isoCellText, serialText } from "./dates.js";
import type { Sheet, Workbook } from "./workbook.js";
import { type Attributes, isTrue, parseInSteps, type XmlHandlers } from "./xml.js";

const MOST_COLUMNS = 16_384;
/** Stands for a formula that was saved without its result. Like any error it is a missing value. */
const UNCALCULATED = "#UNCALCULATED!";

/** 0 for A7, 27 for AB7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference[i] >= "A"; i++) column = column * 26 + (reference.charCodeAt(i) % 32);
  if (column < 1 || column > MOST_COLUMNS) throw new Error("a cell lies outside the sheet");
  return column - 1;
}

function cellOf(stored: string, { t: type, s: style = "0" }: Attributes, workbook: Workbook): Cell {
  const format = workbook.formats[Number(style)] ?? "number";
  if (type === "s") return workbook.strings[Number(stored)] ?? "#REF!";
  if (type === "b") return String(isTrue(stored));
  if (type === "d") return isoCellText(stored, format, workbook.epoch);
  const number = type === undefined || type === "n" ? Number(stored) : Number.NaN;
  if (Number.isNaN(number)) return typedText(stored);
  return format === "number" ? number : serialText(number, format, workbook.epoch);
}

/** Makes rows of a sheet's XML. A row or a cell without a reference follows the one before it. */
class RowBuilder implements XmlHandlers {
  readonly finished: Row[] = [];
  hiddenRows = 0;
  private row: Row = { number: 0, cells: [] };
  private hidden = false;
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;
  private span = 0;
  private readonly content = new CellText();

  constructor(private readonly workbook: Workbook) {}

  open(name: string, attributes: () => Attributes): void {
    this.content.open(name);
    if (name === "c") {
      this.cell = attributes();
      this.column = this.cell.r ? columnOf(this.cell.r) : this.column + 1;
      this.hasFormula = false;
    } else if (name === "row") {
      const { r, hidden } = attributes();
      this.row = { number: Math.max(Number(r) || 0, this.row.number + 1), cells: [] };
      this.hidden = isTrue(hidden);
      this.column = -1;
    } else if (name === "f") this.hasFormula = true;
  }

  text(text: string): void {
    this.content.add(text);
  }

  close(name: string): void {
    this.content.close(name);
    if (name === "c") this.endCell();
    else if (name === "row" && this.row.cells.length > 0) this.endRow();
  }

  private endCell(): void {
    const stored = this.content.take();
    if (stored.trim() !== "") this.row.cells[this.column] = cellOf(stored, this.cell, this.workbook);
    else if (this.hasFormula && this.cell.t !== "str") this.row.cells[this.column] = UNCALCULATED;
  }

  private endRow(): void {
    this.span += this.row.cells.length;
    if (this.span > LIMITS.sheetCells)
      throw new InputError(`a sheet spans more than ${grouped(LIMITS.sheetCells)} cells; save it as CSV`);
    if (this.hidden) this.hiddenRows++;
    this.finished.push(this.row);
  }
}

/** The rows of a sheet that have a value, read as they are unpacked. */
export async function* sheetRows(workbook: Workbook, sheet: Sheet, note?: Note): AsyncGenerator<Row[]> {
  const builder = new RowBuilder(workbook);
  try {
    for await (const _ of parseInSteps(workbook.archive.read(sheet.path), builder))
      yield builder.finished.splice(0);
  } catch (error) {
    throw unreadable(error);
  }
  if (builder.hiddenRows > 0) note?.(`read ${counted(builder.hiddenRows, "hidden row")} with the others`);
}
