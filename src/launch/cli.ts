#!/usr/bin/env node
import { load } from "./load.js";

await load("command").exports.main(process.argv.slice(2));
