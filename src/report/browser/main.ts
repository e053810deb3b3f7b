// The script of every page: it draws the fixed charts, and fills whichever sections the page has.
import type { Overview } from "../page/data.js";
import { dataBlock } from "./blocks.js";
import { fillDistributions } from "./distribution-section.js";
import { addFigure } from "./figure.js";
import { fillPilots } from "./pilot-section.js";
import { fillSweep } from "./sweep-section.js";
import { fillWindows } from "./window-section.js";

for (const place of document.querySelectorAll(".chart")) addFigure(place)(JSON.parse(place.textContent));

const overview = dataBlock<Overview>("overview");
const [windows, sweep, values, distributions, pilots] = [
  "windows",
  "sweep",
  "values",
  "distributions",
  "pilots",
].map((id) => document.getElementById(id));
if (windows) fillWindows(windows, overview);
if (sweep && values) fillSweep(sweep, values, overview);
if (distributions) fillDistributions(distributions, overview);
if (pilots) fillPilots(pilots, overview);
