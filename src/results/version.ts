import { version } from "../../package.json";

export const VERSION: string = version;

/** Raise it whenever the same model, settings and seed would give different tallies. A test pins them. */
export const ENGINE_VERSION = 2;
