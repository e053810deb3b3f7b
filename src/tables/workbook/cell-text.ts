import { detached } from "../cell.js";

/** Gathers the text of a cell or a shared string: its value or its runs, but not a formula or a reading aid. */
export class CellText {
  private gathered = "";
  private listening = false;
  private phonetic = false;

  open(name: string): void {
    if (name === "rPh") this.phonetic = true;
    this.listening = (name === "v" || name === "t") && !this.phonetic;
  }

  add(text: string): void {
    if (this.listening) this.gathered += text;
  }

  close(name: string): void {
    if (name === "rPh") this.phonetic = false;
    this.listening = false;
  }

  /** What was gathered since the last call. */
  take(): string {
    const text = this.gathered;
    this.gathered = "";
    return text;
  }
}

/** A string as the user typed it. Workbooks write a control character as in _x000D_. */
export const typedText = (stored: string): string =>
  detached(stored.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16))));
