// What each number in a schema measures. A key says so once, in its schema, and units are read by that alone.
import * as z from "zod";
import { type Dimension, takesUnit } from "./dimension.js";

type Mark = { dimension?: Dimension; impliesUnit?: true; item?: z.ZodType };

/** A copy of a schema, as `describe` and `refine` make one, keeps its marks. */
const marks = z.registry<Record<string, unknown>>();
const markOf = (schema: z.core.$ZodType): Mark => marks.get(schema) ?? {};

function marked<Schema extends z.ZodType>(schema: Schema, mark: Mark): Schema {
  const copy = schema.clone();
  marks.add(copy as z.ZodType, mark);
  return copy;
}

/** A number of this dimension. Within a distribution that is a `count`, what would be times are counts. */
export const measuring = <Schema extends z.ZodType>(dimension: Dimension, schema: Schema): Schema =>
  marked(schema, { dimension });

/** A number that takes no unit and yet means nothing without one, as the logarithm of a time. */
export const impliesUnit = <Schema extends z.ZodType>(schema: Schema): Schema =>
  marked(schema, { impliesUnit: true });

/** Tells what a list holds, where its schema does not show it. */
export const listing = <Schema extends z.ZodType>(item: z.ZodType, schema: Schema): Schema =>
  marked(schema, { item });

export const itemOf = (schema: z.core.$ZodType): z.ZodType | undefined => markOf(schema).item;

export const dimensionOf = (schema: z.core.$ZodType): Dimension => markOf(schema).dimension ?? "number";

/** All that may stand at one place of a schema, with the branches of its unions laid over each other. */
export interface Form {
  /** Present if a number may stand here. */
  dimension?: Dimension;
  impliesUnit?: boolean;
  keys: Map<string, Form>;
  item?: Form;
  /** A value that none of these accepts is wrong whatever stands beside it. */
  schemas: z.core.$ZodType[];
}

const blank = (): Form => ({ keys: new Map(), schemas: [] });

function addNumber(form: Form, schema: z.ZodNumber, counts: boolean): void {
  const own = dimensionOf(schema);
  const dimension = !counts ? own : own === "time" ? "count" : own === "rate" ? "number" : own;
  if (form.dimension && form.dimension !== dimension && [form.dimension, dimension].some(takesUnit))
    throw new Error(`one key cannot be both a ${form.dimension} and a ${dimension}`);
  form.dimension = dimension;
  form.impliesUnit ||= !counts && markOf(schema).impliesUnit;
}

function add(form: Form, schema: z.core.$ZodType, inCount: boolean): void {
  const counts = inCount || (schema instanceof z.ZodUnion && dimensionOf(schema) === "count");
  const item = schema instanceof z.ZodArray ? schema.element : itemOf(schema);
  if (item) form.item = place(form.item, item, counts);
  else if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    add(form, schema.unwrap(), counts);
  else if (schema instanceof z.ZodUnion) for (const option of schema.options) add(form, option, counts);
  else if (schema instanceof z.ZodNumber) addNumber(form, schema, counts);
  else if (schema instanceof z.ZodObject)
    for (const [key, inner] of Object.entries(schema.shape))
      form.keys.set(key, place(form.keys.get(key), inner, counts));
}

function place(known: Form | undefined, schema: z.core.$ZodType, counts: boolean): Form {
  const form = known ?? blank();
  if (!form.schemas.includes(schema)) form.schemas.push(schema);
  add(form, schema, counts);
  return form;
}

export const formOf = (schema: z.core.$ZodType): Form => place(undefined, schema, false);

/** Undefined if nothing may stand at `path`. */
export function formAt(root: Form, path: readonly PropertyKey[]): Form | undefined {
  let form: Form | undefined = root;
  for (const key of path.map(String))
    form = form?.keys.get(key) ?? (/^\d+$/.test(key) ? form?.item : undefined);
  return form;
}
