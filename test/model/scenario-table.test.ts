import { expect, test } from "vitest";
import { loadStudy } from "../../src/model/study.js";
import { exponential } from "../support/reference.js";
import { scratch, utf16 } from "../support/scratch.js";

const { save } = scratch();
const base = { arrivals: { interval: exponential(1) }, service: 1, orbit: { retrial: 1 } };
const points = async (content, options = {}) =>
  (await loadStudy(base, { scenarios: save(content), ...options }, true)).points;

test.each([
  [
    "a clean table",
    "name,orbit.maxRetrials,feedback,buffer,collisions\n007,2,0.5,unlimited,\nTotal,,,,true\n",
  ],
  [
    "a spreadsheet's export",
    utf16(
      "Plans;;\r\n\r\n Name;ORBIT.MAXRETRIALS ;Feedback;Buffer;Collisions;# why;\r\n007;2;0,5;Unlimited;;x;\r\n;;;\r\nTotal;;;;TRUE;;\r\n",
    ),
  ],
])("%s gives a point per row, and an empty cell changes nothing", async (_, content) => {
  expect(await points(content)).toEqual([
    { name: "007", parameters: { "orbit.maxRetrials": 2, feedback: 0.5, buffer: "unlimited" } },
    { name: "Total", parameters: { collisions: true } },
  ]);
});

test("a cell may hold a distribution, a duration or null", async () => {
  expect(await points('service,orbit\n"{dist: exponential, rate: 2}",\n0:01:30,null\n')).toEqual([
    { parameters: { service: exponential(2) } },
    { parameters: { service: 90, orbit: null } },
  ]);
});

test("remarks and a row of totals are left out, with a note", async () => {
  const notes = [];
  const content = "name,servers,Remarks\na,1,as today\nb,2,\nTotal,3,\n";
  expect((await points(content, { onNote: (note) => notes.push(note) })).map(({ name }) => name)).toEqual([
    "a",
    "b",
  ]);
  expect(notes.join()).toMatch(/ignored the column "Remarks".*skipped row 4 as totals/);
});

test("the decimal option settles an ambiguous cell", async () => {
  await expect(points("service\n1,250\n")).rejects.toThrow(/row 2 of "service".*`decimal: comma`/);
  expect(await points("service\n1,250\n", { decimal: "comma" })).toEqual([{ parameters: { service: 1.25 } }]);
});

test.each([
  ["name,server\na,2\n", /column "server".*did you mean "servers"/],
  ["servers\n1\n\n0\n", /row 4, at servers=0: servers is 0/],
  ["servers\n#N/A\n", /row 2.*servers is "#N\/A"/],
  ["servers,Servers\n1,2\n", /two columns/],
  ["servers,\n1,2\n", /needs a name/],
  ["name,policy\na,head\n", /column "policy"/],
  ["name,agents\na,2\n", /column "agents"/],
  ["servers\n", /no rows/],
  ["1\n2\n", /needs a header/],
])("refuses %j", async (content, message) => {
  await expect(points(content)).rejects.toThrow(message);
});

test.each(["scenario", "Case name", "Staffing", ""])("a first column %j gives the names", async (title) => {
  expect(await points(`${title},servers\ntoday,2\nmore,3\n`)).toEqual([
    { name: "today", parameters: { servers: 2 } },
    { name: "more", parameters: { servers: 3 } },
  ]);
});

test.each([",-,-,-", "unit,agents,min,", "[-],[-],[s],(share)"])(
  "the row of units %j is skipped",
  async (row) => {
    const notes = [];
    const content = `name,servers,service,orbit.join\n${row}\ntoday,2,2.5,0.8\n`;
    expect(await points(content, { onNote: (note) => notes.push(note) })).toEqual([
      { name: "today", parameters: { servers: 2, service: 2.5, "orbit.join": 0.8 } },
    ]);
    expect(notes[0]).toMatch(/skipped row 2 as units/);
  },
);

test("a first row of words is a scenario", async () => {
  expect(await points("buffer\nunlimited\n5\n")).toHaveLength(2);
  await expect(points("buffer\nunlimted\n5\n")).rejects.toThrow(/row 2/);
});
