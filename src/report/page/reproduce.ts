import { Document, visit } from "yaml";
import { type AnyResults, isSimulated } from "../points.js";
import { paragraphs, preformatted, section } from "./html.js";

const LIST_LENGTH = 48;

/** YAML as a person would write it, distributions and lists each on a line, with long lists cut short. */
function yamlText(value: unknown): string {
  const document = new Document(
    value,
    (_: unknown, item: unknown) =>
      Array.isArray(item) && item.length > LIST_LENGTH
        ? [...item.slice(0, 8), `… (all ${item.length} are in results.json)`]
        : item,
    { aliasDuplicateObjects: false },
  );
  visit(document, {
    Map(_, map) {
      map.flow = map.has("dist");
    },
    Seq(_, list) {
      list.flow = true;
    },
  });
  return document.toString({ lineWidth: 0 });
}

const titled = (title: string, value: unknown): string =>
  `<div><h3>${title}</h3>${preformatted(yamlText(value))}</div>`;

/** All that it takes to get the same numbers again. */
export function reproduceSection(results: AnyResults): string {
  const { model, command, version } = results;
  let [how, settings] = [`Solved by orbitq ${version}.`, ""];
  if (isSimulated(results)) {
    const { seed, baseline } = results.settings;
    how = `Run with seed ${seed} on orbitq ${version}, engine version ${results.engineVersion}. The number of workers makes no difference.`;
    // Points are counted from 1 wherever a person reads them.
    settings = titled("Settings", {
      ...results.settings,
      baseline: baseline === undefined ? undefined : baseline + 1,
    });
  }
  const html = `${paragraphs([how])}${command ? preformatted(command) : ""}<div class="pair">${titled("Model", model)}${settings}</div>`;
  return section("How to reproduce it", html, "reproduce");
}
