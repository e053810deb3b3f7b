import { printable } from "../base/printable.js";
import { grouped } from "../base/words.js";
import type { Warning, WarningCode } from "../results/warning.js";
import { type AnyPoint, type AnyResults, shortLabel } from "./points.js";

/** Up to this many warnings with one code are each given in full. */
const IN_FULL = 4;
const RANGES = 8;

type Reword = (message: string) => string;

interface Occurrence {
  index: number;
  warning: Warning;
}

/** Ascending indices as point numbers: "1-40, 45, …". */
function rangesText(indices: readonly number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const index of indices) {
    const open = ranges.at(-1);
    if (open?.[1] === index) open[1]++;
    else ranges.push([index + 1, index + 1]);
  }
  const texts = ranges.slice(0, RANGES).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return (ranges.length > RANGES ? [...texts, "…"] : texts).join(", ");
}

function textsOf(occurrences: readonly Occurrence[], points: readonly AnyPoint[], reword: Reword): string[] {
  if (points.length === 1) return occurrences.map(({ warning }) => reword(warning.message));
  const inFull = ({ index, warning }: Occurrence): string =>
    `point ${index + 1} (${shortLabel(points[index])}): ${reword(warning.message)}`;
  const indices = [...new Set(occurrences.map(({ index }) => index))];
  const { message } = occurrences[0].warning;
  const alike = occurrences.every(({ warning }) => warning.message === message);
  if (indices.length === 1 || (!alike && occurrences.length <= IN_FULL)) return occurrences.map(inFull);

  const where =
    indices.length === points.length
      ? `all ${grouped(points.length)} points`
      : `${grouped(indices.length)} of ${grouped(points.length)} points (${rangesText(indices)})`;
  if (alike) return [`${where}: ${reword(message)}`];
  const metrics = new Set(occurrences.flatMap(({ warning }) => warning.metrics ?? []));
  const what = metrics.size > 0 ? `, for ${[...metrics].join(", ")}` : "";
  return [`${where}${what}; the first is ${inFull(occurrences[0])}`];
}

/** A few notes for each code that occurs, however many points have it. */
export function warningNotes(
  points: readonly AnyPoint[],
  reword: Reword = (message) => message,
): { code: WarningCode; text: string }[] {
  const byCode = new Map<WarningCode, Occurrence[]>();
  for (const [index, { warnings }] of points.entries()) {
    for (const warning of warnings) {
      if (!byCode.has(warning.code)) byCode.set(warning.code, []);
      byCode.get(warning.code)?.push({ index, warning });
    }
  }
  return [...byCode].flatMap(([code, occurrences]) =>
    textsOf(occurrences, points, reword).map((text) => ({ code, text })),
  );
}

/** The warnings as lines for standard error. */
export function warningLines({ points }: AnyResults, reword?: Reword): string[] {
  return warningNotes(points, reword).map(({ code, text }) => printable(`warning [${code}] ${text}`));
}
