import { load } from "./load.js";

const { exports } = load("thread");

export const { start, solveShare } = exports;
export default exports.default;
