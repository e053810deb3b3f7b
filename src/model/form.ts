import type { Dimension } from "../base/dimension.js";
import { pathOf } from "../base/faults.js";
import { type Form, formAt, formOf } from "../base/form.js";
import { modelFileSchema } from "./schema.js";

export const MODEL_FORM: Form = formOf(modelFileSchema.omit({ $schema: true, sweep: true }));

/** What may stand at a dotted path of a model. */
export const formOfPath = (path: string): Form | undefined => formAt(MODEL_FORM, pathOf(path));

/** What a number at a dotted path of a model measures. */
export const dimensionAt = (path: string): Dimension | undefined => formOfPath(path)?.dimension;
