// Reads the table that a model names for a replay, a profile or a schedule.
import type * as z from "zod";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { roundedTo } from "../base/rounding.js";
import { meanOf } from "../base/sums.js";
import { counted, show } from "../base/words.js";
import { type ReportProfile, reportProfile, serviceUnit } from "../fit/report-profile.js";
import { serverSchedule } from "../fit/server-schedule.js";
import { type ProfileOptions, startOf } from "../fit/timetable.js";
import type { Voice } from "../tables/cell.js";
import { DAY } from "../tables/column-stamps.js";
import type { ColumnUnit } from "../tables/column-times.js";
import { type Report, reportOf } from "../tables/read-intervals.js";
import { readSample } from "../tables/read-sample.js";
import type { RoleOptions } from "../tables/roles.js";
import { selectColumns } from "../tables/select-columns.js";
import { arrivalsTable, logTable, serversTable, serviceTable } from "./schema-tables.js";
import type { TablePath, TableValue } from "./table-sources.js";

export interface Reading {
  /** Where the file is. */
  location: string;
  voice: Voice;
  /** Times of a column in the model's unit. `role` tells apart the columns of one table. */
  inModelUnit(column: ColumnUnit & { column: string }, times: ArrayLike<number>, role?: string): number[];
}

type Reader = (source: unknown, reading: Reading) => Promise<TableValue>;

const tidy = (x: number): number => roundedTo(x, 12);

async function readReport(options: RoleOptions, { location, voice }: Reading): Promise<Report> {
  const all = { ...options, timestamps: true };
  return reportOf(await selectColumns(location, all, voice), all, voice);
}

/** `step` is in the model's unit. */
function profileOf(report: Report, { step, cycle }: ProfileOptions, reading: Reading): ReportProfile {
  const [unit] = reading.inModelUnit(report, [1]);
  const profile = reportProfile(report, { step: step && tidy(step / unit), cycle }, reading.voice);
  for (const { message } of profile.warnings) reading.voice.note(message);
  if (profile.cycle === "none") reading.voice.note(`time 0 is ${profile.start} in the table`);
  return { ...profile, step: reading.inModelUnit(report, [profile.step])[0] };
}

const readArrivals: Reader = async (source, reading) => {
  const { file: _, step, cycle, ...options } = arrivalsTable.parse(source);
  const report = await readReport(options, reading);
  const profile = profileOf(report, { step, cycle }, reading);
  const rate = meanOf(profile.rates);
  const factors = profile.rates.map((each) => tidy(each / rate));
  return { value: { step: profile.step, factors }, mean: reading.inModelUnit(report, [tidy(1 / rate)])[0] };
};

const readService: Reader = async (source, reading) => {
  const { file: _, step, cycle, ...options } = serviceTable.parse(source);
  if (options.serviceColumn === undefined && options.countColumn === undefined)
    throw new InputError(
      `name the column of mean service times with ${reading.voice.spell("serviceColumn", "NAME")}`,
    );
  const report = await readReport({ ...options, findsService: true }, reading);
  if (!report.service)
    throw new InputError(
      `no column is named like a handle time; name one with ${reading.voice.spell("serviceColumn", "NAME")}`,
    );
  const { service, step: length } = profileOf(report, { step, cycle }, reading);
  if (!service) throw new InputError(`${show(report.service.column)} has no time above 0`);
  const column = { ...report.service, unit: serviceUnit(report, reading.voice) };
  const [mean] = reading.inModelUnit(column, [tidy(service.mean)], "serviceColumn");
  return { value: { step: length, factors: service.factors.map(tidy) }, mean };
};

const readServers: Reader = async (source, reading) => {
  const { file: _, cycle, countColumn = "servers", ...options } = serversTable.parse(source);
  const report = await readReport({ ...options, countColumn }, reading);
  const { step, counts } = serverSchedule(report, cycle, reading.voice);
  return { value: { step: reading.inModelUnit(report, [step])[0], counts } };
};

const readLog: Reader = async (source, { location, voice, inModelUnit }) => {
  const { file: _, start, ...options } = logTable.parse(source);
  const sample = await readSample(location, { ...options, timestamps: true }, voice);
  const { times, scale } = sample.arrivals ?? { times: sample.values, scale: "plain" };
  if (times.length > LIMITS.listLength)
    throw new InputError(`the log has more than the limit of ${counted(LIMITS.listLength, "arrival")}`);
  if (sample.hint) voice.note(sample.hint);
  if (start === "clock" && scale === "plain")
    throw new InputError(`"start: clock" needs times of day, but ${show(sample.column)} holds plain numbers`);
  if (start === undefined && scale !== "plain") {
    const first = startOf({ cycle: "none", origin: times[0] }, scale);
    voice.note(
      `time 0 is the first arrival, at ${first}; for windows and schedules from midnight, add "start: clock"`,
    );
  }
  // Seconds since 1970 are exact to a microsecond only.
  const exact = (time: number): number => (scale === "plain" ? time : Math.round(time * 1e6) / 1e6);
  const origin = scale === "plain" ? Math.min(0, times[0]) : Math.floor(times[0] / DAY) * DAY;
  const values = inModelUnit(
    sample,
    times.map((time) => exact(time - origin)),
  );
  return { value: { values, ...(start !== undefined && { start: start === "clock" ? values[0] : start }) } };
};

export const SCHEMAS: Record<TablePath, z.ZodType<{ file: string }>> = {
  "arrivals.times": logTable,
  "arrivals.profile": arrivalsTable,
  serviceProfile: serviceTable,
  servers: serversTable,
};

/** Each takes a source that has passed its schema. */
export const READERS: Record<TablePath, Reader> = {
  "arrivals.times": readLog,
  "arrivals.profile": readArrivals,
  serviceProfile: readService,
  servers: readServers,
};
