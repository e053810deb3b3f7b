import { printable } from "../../base/printable.js";

const SYMBOLS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "\\textasciigrave{}",
  // After the end of a row, LaTeX would take these for its options.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "×": "$\\times$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "∞": "$\\infty$",
  "−": "$-$",
};

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega".split(
    " ",
  );

/** What pdfLaTeX sets with no package: Latin letters under the common accents, and some punctuation. */
const PLAIN = /^(?:[ßæÆøØłŁœŒ£€°µ±§…–—‘’“”]|(?=[\u00c0-\u017e\u0218-\u021b])[^ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų])$/u;

function beyondAscii(letter: string): string {
  const code = letter.codePointAt(0) ?? 0;
  const greek = GREEK[code - 0x3b1];
  if (greek) return `$\\${greek}$`;
  if (PLAIN.test(letter)) return letter;
  // XeLaTeX and LuaLaTeX take any letter; pdfLaTeX would stop at it.
  return `{\\ifdefined\\Umathchar ${letter}\\else[U+${code.toString(16).toUpperCase().padStart(4, "0")}]\\fi}`;
}

/** Any text, so that LaTeX prints it and obeys none of it. */
export function latexText(text: string): string {
  return printable(text)
    .normalize()
    .replace(/[^A-Za-z0-9 ]/gu, (letter) => {
      if ("#$%&_{}".includes(letter)) return `\\${letter}`;
      return SYMBOLS[letter] ?? (letter < "\x7f" ? letter : beyondAscii(letter));
    })
    .replace(/-(?=-)/g, "-{}");
}

/** A cell of values, with true minus signs and powers of ten. */
export function latexNumbers(cell: string): string {
  return cell.replace(/([-+]?\d[\d.]*)(?:e(-?\d+))?|</g, (text, digits?: string, power?: string) => {
    if (power) return `$${digits} \\times 10^{${power}}$`;
    return /^\d/.test(text) ? text : `$${text}$`;
  });
}
