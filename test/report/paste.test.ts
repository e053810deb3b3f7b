import { expect, test } from "vitest";
import { formatResults } from "../../src/report/format.js";
import { latexNumbers, latexText } from "../../src/report/text/latex-text.js";
import { madeUp } from "./made-up-results.js";

const results = madeUp({}, [{ name: "a|b & <i>_c_ 5%" }, { name: "\\input{x}" }]);
results.model.name = "# title\n\\end{document}";
const text = (format) => [...formatResults(results, format, ["orbitSize"])].join("");

test("Markdown is one table, in which names stay text", () => {
  const lines = text("markdown").replace(/ +/g, " ").split("\n");
  expect(lines[0]).toBe("\\# title\\\\u000a\\\\end{document} ");
  expect(lines.filter((line) => line.startsWith("|"))).toEqual([
    "| point | scenario | orbitSize | exact |",
    expect.stringMatching(/^\| -+: (\| -+ ){3}\|$/),
    "| 1 | a\\|b \\& \\<i\\>\\_c\\_ 5% | 3.142 [3.047, 3.255] | 3.17301 |",
    "| 2 | \\\\input{x} | 3.142 [3.047, 3.255] | 3.17301 |",
  ]);
});

test("LaTeX is a booktabs table, with the heading in comments", () => {
  const lines = text("latex").replace(/ +/g, " ").split("\n");
  expect(lines.filter((line) => line && !line.startsWith("% "))).toEqual([
    "\\begin{tabular}{rlll}",
    "\\toprule",
    "point & scenario & orbitSize & exact \\\\",
    "\\midrule",
    " 1 & a\\textbar{}b \\& \\textless{}i\\textgreater{}\\_c\\_ 5\\% & 3.142 [3.047, 3.255] & 3.17301 \\\\",
    " 2 & \\textbackslash{}input\\{x\\} & 3.142 [3.047, 3.255] & 3.17301 \\\\",
    "\\bottomrule",
    "\\end{tabular}",
  ]);
});

test("LaTeX gets true signs and powers, and no letter that would stop it", () => {
  expect(latexNumbers("-0.5 [-2.2e-10, 3]")).toBe("$-0.5$ [$-2.2 \\times 10^{-10}$, 3]");
  expect(latexNumbers("< 1e-16")).toBe("$<$ $1 \\times 10^{-16}$");
  expect(latexText("Nănău λ 中")).toBe("Nănău $\\lambda$ {\\ifdefined\\Umathchar 中\\else[U+4E2D]\\fi}");
});
