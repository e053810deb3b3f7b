import { entryOf } from "../../model/metric-entry.js";

/** Strings among the children become text nodes: nothing in the page's script parses markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function controls(...children: Node[]): HTMLElement {
  return element("div", { className: "controls" }, ...children);
}

/** A drop-down list would be slow to open and no help with more entries than this. */
const LISTED = 2000;

function slider(labels: readonly string[], chosen: number, choose: (index: number) => void): Node[] {
  const output = element("output", {}, labels[chosen]);
  const input = element("input", {
    type: "range",
    min: "0",
    max: `${labels.length - 1}`,
    value: `${chosen}`,
  });
  input.oninput = () => output.replaceChildren(labels[input.valueAsNumber]);
  input.onchange = () => choose(input.valueAsNumber);
  return [input, output];
}

/** A choice of one among `labels`, by index. */
export function chooser(
  title: string,
  labels: readonly string[],
  chosen: number,
  choose: (index: number) => void,
): HTMLElement {
  if (labels.length > LISTED) return element("label", {}, title, ...slider(labels, chosen, choose));
  const select = element(
    "select",
    { ariaLabel: title },
    ...labels.map((label) => element("option", {}, label)),
  );
  select.selectedIndex = chosen;
  select.onchange = () => choose(select.selectedIndex);
  return element("label", {}, title, select);
}

export function metricChooser(
  metrics: string[],
  chosen: string,
  choose: (metric: string) => void,
): HTMLElement {
  const labels = metrics.map((name) => entryOf(name).label);
  return chooser("Metric", labels, metrics.indexOf(chosen), (i) => choose(metrics[i]));
}

export function checkbox(title: string, checked: boolean, toggle: (checked: boolean) => void): HTMLElement {
  const input = element("input", { type: "checkbox", checked });
  input.onchange = () => toggle(input.checked);
  return element("label", { className: "check" }, input, title);
}
