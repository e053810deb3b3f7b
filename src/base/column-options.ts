import * as z from "zod";
import { choice } from "./numbers.js";
import { optionName } from "./words.js";

const column = z.string("the name of a column");
const cell = z.union([z.string(), z.number(), z.boolean()]);
const filter = z.record(
  z.string(),
  z.union([cell, z.array(cell)], "a value or a list of values"),
  "a mapping from columns to values, such as {outcome: AGENT}",
);

const texts = (allowed: string) => z.union([z.string(), z.array(z.string())], allowed);

/** How to read numbers where the column itself does not tell. */
const numberOptions = {
  decimal: choice("point", "comma").optional().describe("The decimal mark of values such as 1,234."),
  durations: choice("h:mm", "m:ss").optional().describe("The meaning of durations such as 2:30."),
};

/** How to read any table. */
export const tableOptions = {
  sheet: z
    .union([z.string(), z.number()], "the name of a sheet")
    .optional()
    .describe("A workbook's sheet, by name or by position from 1."),
  ...numberOptions,
};

/** Which times to take from a table: the keys of an empirical distribution, and the options of `fit`. */
export const columnOptions = {
  column: column.optional().describe("May be left out if the table has one column."),
  where: filter.optional().describe("Keeps the rows that have one of these values in each column."),
  exclude: filter.optional().describe("Leaves out the rows that have any of these values."),
  timestamps: z.boolean("true or false").optional().describe("Takes the gaps between arrival times."),
  dateColumn: column.optional().describe("The dates, if the column has only times of day."),
  dateOrder: choice("dmy", "mdy", "ymd").optional().describe("The order in dates such as 01/02/2026."),
  weekdays: texts("days such as mon-fri or sat,sun").optional().describe("Keeps these days of the week."),
  dates: texts("dates such as 2026-03-02, or ranges such as 2026-03-02:2026-03-06")
    .optional()
    .describe("Keeps these dates."),
  header: z.boolean("true or false").optional().describe("With false, columns go by position from 1."),
  ...tableOptions,
};

/** The further columns of an interval report or a histogram. */
export const countOptions = {
  countColumn: column.optional().describe("The number that each row stands for."),
  serviceColumn: column.optional().describe("The mean service time of each interval."),
};

/** All that `fit` can be told about a table. */
export const readOptions = {
  ...columnOptions,
  ...countOptions,
  censored: filter.optional().describe("In rows with any of these values the true time is longer."),
};

export type ReadOptions = z.output<z.ZodObject<typeof readOptions>>;
export type TableOptions = z.output<z.ZodObject<typeof tableOptions>>;
export type NumberOptions = z.output<z.ZodObject<typeof numberOptions>>;
export type ColumnOptions = z.output<z.ZodObject<typeof columnOptions>>;
export type OpenOptions = Pick<ColumnOptions, "header" | "sheet" | "decimal">;

/** Words an option's use for a message: as an option of `fit`, or as a key of a model. */
export type Spell = (option: keyof ReadOptions, value: string) => string;

export const asOption: Spell = (option, value) => optionName(`${option}: ${value}`);
export const asKey: Spell = (option, value) => `"${option}: ${value}"`;
