// A quote at the start of a cell runs to the next one, even if that is an inch mark some rows below.
// The result may be valid CSV, so only the look of the lines can tell it from a cell with line breaks.
import { CsvError, parse } from "csv-parse/sync";
import { isMissing, isValue } from "./cell.js";

function isWellFormed(record: string, delimiter: string): boolean {
  try {
    parse(record, { delimiter, trim: true });
    return true;
  } catch (error) {
    if (error instanceof CsvError) return false;
    throw error;
  }
}

/** Whether a line alone has the table's width, and values where the record has them. */
function looksLikeRow(line: string, record: string[], delimiter: string, width: number): boolean {
  const cells = line.split(delimiter).map((cell) => cell.replaceAll('"', "").trim());
  if (cells.length !== width || !cells.some(isValue)) return false;
  return (
    record.length !== width ||
    cells.every((cell, i) => isValue(cell) || isMissing(cell) || !isValue(record[i]))
  );
}

/** Judges a record that the parser made of several `lines`. */
export function judgeQuotes(
  record: string[],
  lines: string[],
  delimiter: string,
  width: number,
): "sound" | "doubtful" | "stray" {
  // The parser leaves the opening quote on a cell whose closing quote had text after it.
  const reopened = record.some((cell) => cell[0] === '"' && cell.includes("\n"));
  if (reopened && !isWellFormed(lines.join("\n"), delimiter)) return "stray";
  const alike = lines
    .filter((line) => line.trim())
    .map((line) => looksLikeRow(line, record, delimiter, width));
  const count = alike.filter(Boolean).length;
  if (count > 1 && count === alike.length) return "stray";
  return count > 1 || alike.slice(1, -1).includes(true) ? "doubtful" : "sound";
}
