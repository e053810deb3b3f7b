import { printable } from "../../base/printable.js";
import type { Chart } from "../charts/chart.js";
import { type Column, classOf, isFilled } from "../text/columns.js";

/** Any text as the content of an element or an attribute. */
export function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function preformatted(text: string): string {
  return `<pre>${text.trimEnd().split("\n").map(escaped).join("\n")}</pre>`;
}

export function paragraphs(lines: readonly string[]): string {
  return lines.map((line) => `<p>${escaped(line)}</p>`).join("");
}

/** A titled part of the page around `html`. */
export function section(title: string, html: string, id?: string): string {
  return `<section${id ? ` id="${id}"` : ""}><h2>${escaped(title)}</h2>${html}</section>\n`;
}

/** A question, and its answer in large type. */
export function answerBox(question: string, answer: string): string {
  return `<div class="answer">${escaped(question)}<strong>${escaped(answer)}</strong></div>\n`;
}

export function table(all: readonly Column[]): string {
  const columns = all.filter(isFilled);
  const cell = (tag: string, column: Column, text: string, note?: string): string =>
    `<${tag} class="${classOf(column)}">${escaped(text)}${note ? `<small>${escaped(note)}</small>` : ""}</${tag}>`;
  const row = (html: (column: Column) => string): string => `<tr>${columns.map(html).join("")}</tr>`;
  const head = row((column) => cell("th", column, column.head));
  const body = (columns[0]?.cells ?? [])
    .map((_, i) => row((column) => cell("td", column, column.cells[i], column.notes?.[i])))
    .join("\n");
  return `<div class="table"><table><thead>${head}</thead><tbody>${body}</tbody></table></div>`;
}

/** Data for the page's script. With no "<" left in it, no text can end the element. */
export function dataBlock(data: unknown, id?: string): string {
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return `<script type="application/json"${id ? ` id="${escaped(id)}"` : ""}>${json}</script>\n`;
}

/** A chart without controls, which the page's script draws in this place. */
export function fixedChart(chart: Chart): string {
  return `<div class="chart">${dataBlock(chart)}</div>`;
}
