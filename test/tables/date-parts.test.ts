import { expect, test } from "vitest";
import { reader } from "./reading.js";

const read = reader();
const gaps = async (lines, options = {}) =>
  (await read(lines.replaceAll("|", "\n"), { timestamps: true, column: "Time", ...options })).values;

test.each([
  ["Year,Month,Day,Time|2025,12,31,9:00|2026,1,1,9:01", {}],
  ["Year,Month,Day,Time|2025,12,31,9:00|2026,1,1,9:01", { dateColumn: "Day" }],
  ["Time,call_day,call_month,call_year|9:00,31,December,99|9:01,01,Jan,00", {}],
  ["YEAR,MONTH,DATE,Time|2026.0,2.0,28.0,9:00|2026.0,3.0,1.0,9:01", {}],
])("joins the parts of the dates in %s", async (lines, options) => {
  expect(await gaps(lines, options)).toEqual([86_460]);
});

test.each(["Month,Day,Time|3,2,9:00|3,3,9:01", "Weekday,Time|Mon,9:00|Tue,9:01"])(
  "refuses to lay the days of %s on each other",
  async (lines) => {
    await expect(gaps(lines)).rejects.toThrow(/the days would overlap/);
  },
);

test("one day needs no date, and a date that does not exist is refused", async () => {
  expect(await gaps("Day,Time|2,9:00|2,9:01|3,9:05", { where: { Day: 2 } })).toEqual([60]);
  await expect(gaps("Year,Month,Day,Time|2026,2,28,9:00|2026,2,30,9:01")).rejects.toThrow(
    /row 3 .*"2026-2-30"/,
  );
});
