import { truncateSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { scratch, utf16 } from "../support/scratch.js";
import { readPath } from "./reading.js";

const { save } = scratch();

const read = (content, options = {}) => readPath(save(content), options);

describe("saved forms", () => {
  const CSV = "id,durée,note\n1,1234.5,a\n2,0.25,b\n3,7,c\n";
  const semicolons = CSV.replaceAll(",", ";");

  test.each(
    Object.entries({
      commas: CSV,
      semicolons,
      tabs: CSV.replaceAll(",", "\t"),
      "decimal commas": semicolons.replaceAll(".", ","),
      "quoted decimal commas": CSV.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
      "one column of decimal commas": "durée\n1234,5\n0,25\n7",
      "thousands commas": CSV.replace("1234.5", '"1,234.5"'),
      "thousands points": semicolons.replaceAll(".", ",").replace("1234", "1.234"),
      "thousands spaces": CSV.replace("1234", "1\u00a0234"),
      "a byte-order mark": `\ufeff${CSV}`,
      "UTF-16LE": utf16(CSV),
      "UTF-16BE": utf16(CSV).swap16(),
      "Windows-1252": Buffer.from(CSV, "latin1"),
      "separate accents": CSV.normalize("NFD"),
      CRLF: CSV.replaceAll("\n", "\r\n"),
      CR: CSV.replaceAll("\n", "\r"),
      "title lines": `Durée\n"Calls" of May, by line, in seconds, all\n\n${CSV}`,
      "a code fence": `\`\`\`csv\n${CSV}\`\`\`\n`,
      "a stray byte in UTF-8": Buffer.concat([Buffer.from(CSV.replace("c\n", "ç")), Buffer.from([0xe9])]),
      "a sep line": `sep=;\n${semicolons}`,
      "blank rows": `\n${CSV.replace("a\n", "a\n\n  \n,,\n")}`,
      "another case and spaces": CSV.replace("durée", "  DURÉE "),
      "quotes everywhere": CSV.replace(/[^,\n]+/g, '"$&"'),
      "quotes and spaces": CSV.replace(/[^,\n]+/g, ' "$&" '),
      "a line break in quotes": CSV.replace(",a", ',"a,\n""z"""'),
      "an inch mark": CSV.replace(",a", ',5" disk'),
      "trailing separators": CSV.replaceAll(/([abc])\n/g, "$1,\n"),
      "a row of units": CSV.replace("\n", "\n,s,\n"),
      "a row of totals": `${CSV}Total,1241.75,\nAverage,413.9,\n`,
      "a repeated header": CSV.replace("a\n", "a\nid,durée,note\n"),
      durations: "durée\n0:20:34.5\n00:00:00.25\n0:07\n",
    }),
  )("%s", async (_, content) => {
    expect((await read(content, { column: "durée" })).values).toEqual([1234.5, 0.25, 7]);
  });

  test("one column needs neither its name nor a header", async () => {
    expect((await read("time\n1\n2\n")).values).toEqual([1, 2]);
    expect((await read("1\n2\nNA\n3\n")).values).toEqual([1, 2, 3]);
  });

  test("a value that spells the column's name is no header", async () => {
    expect((await read(",service,kind\n0,5,repair\n1,6,service\n", { column: "service" })).values).toEqual([
      5, 6,
    ]);
  });
});

describe("ambiguity", () => {
  test.each([
    ["t\n7\n1,234\n", { decimal: "comma" }, [7, 1.234]],
    ["t\n7\n1,234\n", { decimal: "point" }, [7, 1234]],
    ["t\n0,5\n1,234\n", {}, [0.5, 1.234]],
    ["t\n0.5\n1,234\n", {}, [0.5, 1234]],
    ["t,u\n1.234,1\n", {}, [1.234]],
    ["t\n2:30\n", { durations: "m:ss" }, [150]],
    ["t\n2:30\n", { durations: "h:mm" }, [9000]],
  ])("%j with %j", async (content, options, values) => {
    expect((await read(content, { column: "t", ...options })).values).toEqual(values);
  });

  test.each([
    ["t\n7\n1,234\n", /row 3 of "t" is "1,234".*ambiguous.*`decimal: comma` or `decimal: point`/],
    ["t;u\n1.234;1\n", /row 2.*ambiguous/],
    ["t\n2:30\n", /row 2.*`durations: m:ss`/],
    ["t\n0.5\n0,5\n", /row 3.*decimal comma, but row 2/],
    ["t\n1\nabout 2\n", /row 3 of "t" is "about 2"/],
    ["t\n1\nInfinity\n", /row 3/],
    ["t\n2026-02-01 07:00:00\n", /add `timestamps: true`$/],
    ["u,t\n1,2,5\n", /row 2 has 3 cells but the header has 2/],
    ['t,u\n1,"a\n2,b\n', /row 2 has a quote/],
    ['t,u\n1,"a\n2,b\n3,"c"d\n', /row 2 has a quote/],
    ["time,u\n1,2\n", /no column "t".*The columns are "time", "u"/],
    ["t,t\n1,2\n", /2 columns are named "t"/],
    ["t,u\n", /no rows/],
    ["", /empty/],
  ])("refuses %j", async (content, message) => {
    await expect(read(content, { column: "t" })).rejects.toThrow(message);
  });
});

test("counts and reports what is filtered, missing, negative or zero", async () => {
  const content = "t,outcome\n5,AGENT\n0,agent \n,AGENT\n#N/A,AGENT\n-1,AGENT\n9,HANG\n";
  const { values, counts, notes } = await read(content, { column: "t", where: { Outcome: "Agent" } });
  expect(values).toEqual([5, 0]);
  expect(counts).toEqual({ rows: 6, filtered: 1, missing: 2, negative: 1, zeros: 1 });
  expect(notes).toMatch(
    /1 row where "outcome" is "HANG".*2 missing.*row 4.*1 negative.*row 6.*1 zero.*row 3/s,
  );
  expect((await read(content, { column: "t", exclude: { t: ["0.0", 9] } })).values).toEqual([5]);
  await expect(read(content, { column: "t", where: { outcome: "x" } })).rejects.toThrow(
    /no row.*"AGENT" \(4\)/,
  );
});

test("refuses a file past the size limit", async () => {
  const path = save("t\n1\n");
  truncateSync(path, 2 ** 28 + 1);
  await expect(readPath(path, {})).rejects.toThrow(/limit of 256 MiB/);
});

describe("timestamps", () => {
  const at = (iso) => Date.parse(`${iso}Z`) / 1000;
  const times = async (content, options = {}) => [
    ...(await read(content, { column: "t", timestamps: true, ...options })).arrivals.times,
  ];

  test.each([
    ["1999-02-13 19:02:47", "1999-02-01T07:00:00"],
    ["1999-02-13T19:02:47Z", "1999-02-01T08:00:00+01:00"],
    ["13/02/1999 19:02:47", "01/02/1999 07:00"],
    ["2/13/99 7:02:47 PM", "2/1/99 7:00 am"],
    ["13.02.1999 19:02:47,0", "1.2.1999 7:00"],
    ["1999/02/13 19:02:47 CET", "1999/02/01 07:00:00 CET"],
    ["13-Feb-99 19:02:47", "1 February 1999, 07:00"],
    ["Sat Feb 13 19:02:47 1999", "Monday, February 1st, 1999 7:00 a.m."],
    ["[13/Feb/1999:19:02:47 -0700]", "[01/Feb/1999:07:00:00 -0700]"],
    ["990213 19:02:47", "990201 7:00:00"],
    ["19990213190247", "19990201T070000"],
    ["36204.793599537", "36192.291666667"],
    ["918932567", "917852400"],
    ["918932567000", "917852400000"],
  ])("%s", async (later, earlier) => {
    expect(await times(`t\tu\n${later}\t1\n${earlier}\t2\n`)).toEqual([
      at("1999-02-01T07:00"),
      at("1999-02-13T19:02:47"),
    ]);
  });

  test.each(["990201", "19990201", "36192", "1999-02-01 00:00:00"])("a date column with %s", async (day) => {
    expect(await times(`day,t\n${day},7:02:47\n${day},0:00:01\n,9:00:00\n`, { dateColumn: "day" })).toEqual([
      at("1999-02-01T00:00:01"),
      at("1999-02-01T07:02:47"),
    ]);
  });

  test("a column named date is used unasked, so that days are not mixed", async () => {
    const { values, notes } = await read("Date,t\n260201,7:00:00\n260202,7:00:05\n", {
      column: "t",
      timestamps: true,
    });
    expect(values).toEqual([86_405]);
    expect(notes).toMatch(/dates are taken from "Date".*read as 2026-02-01/s);
  });

  test("the order of day and month is not guessed", async () => {
    const content = "t\n01/02/2026 0:00\n02/02/2026 0:00\n";
    await expect(times(content)).rejects.toThrow(
      /row 2.*`dateOrder: dmy` for 2026-02-01 or `dateOrder: mdy` for 2026-01-02/,
    );
    expect(await times(content, { dateOrder: "mdy" })).toEqual([
      at("2026-01-02T00:00"),
      at("2026-02-02T00:00"),
    ]);
  });

  test.each([
    ["2026-02-01 7:00\n2026-02-30 7:00", /row 3.*must be a date/],
    ["2026-02-01 7:00\n2026-02-01 7:61", /row 3/],
    ["2026-02-01 7:00Z\n2026-02-01 8:00", /row 3.*zone/],
    ["2026-02-01\n2026-02-02", /`dateColumn: NAME`/],
    ["2026-02-01 7:00\n8:00", /row 3/],
    ["7:00:00", /fewer than two/],
  ])("refuses %j", async (rows, message) => {
    await expect(times(`t\n${rows}`)).rejects.toThrow(message);
  });
});

describe("workbooks", () => {
  test.each(["calls.xlsx", "calls-1904.xlsx"])("%s", async (name) => {
    const path = fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
    const values = async (options) => (await readPath(path, options)).values;
    expect(await values({ column: "seconds" })).toEqual([1.234, 2.345, 3.5]);
    expect(await values({ column: "talk" })).toEqual([62, 3723, 90_001]);
    expect(await values({ column: "talk", where: { date: "2026-02-01" } })).toEqual([62]);
    for (const options of [
      { column: "stamp" },
      { column: "time" },
      { column: "time", dateColumn: "compact" },
    ])
      expect(await values({ ...options, timestamps: true })).toEqual([2, 25_367]);
  });
});
