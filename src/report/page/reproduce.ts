import { Document, visit } from "yaml";
import type { Results } from "../../results/results.js";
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
  return document.toString({ lineWidth: 70 });
}

/** All that it takes to get the same numbers again. */
export function reproduceSection({ model, settings, command, version, engineVersion }: Results): string {
  // Points are counted from 1 wherever a person reads them.
  const shown = {
    ...settings,
    baseline: settings.baseline === undefined ? undefined : settings.baseline + 1,
  };
  return section(
    "How to reproduce it",
    `${paragraphs([`Run with seed ${settings.seed} on orbitq ${version}, engine version ${engineVersion}. The number of workers makes no difference.`])}
${command ? preformatted(command) : ""}
<div class="pair"><div><h3>Model</h3>${preformatted(yamlText(model))}</div><div><h3>Settings</h3>${preformatted(yamlText(shown))}</div></div>`,
    "reproduce",
  );
}
