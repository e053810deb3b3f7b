import { counted } from "../../base/words.js";
import { possibilitiesOf } from "../../model/possibilities.js";
import { modelsOf } from "../models.js";
import { type AnyResults, parameterPaths } from "../points.js";
import { paragraphs } from "./html.js";
import { modelDiagram, type Parts } from "./model-diagram.js";
import { modelSentences, shared } from "./model-sentence.js";

/** The model in words and as a diagram, for the top of a page. */
export function modelOpening(results: AnyResults): string {
  const models = modelsOf(results);
  if (models.length === 0) return "";
  const loss = models.some((model) => possibilitiesOf(model).loss !== false);
  const varied = parameterPaths(results.points).filter((path) => shared(models, path) === undefined);
  const drawn = (path: string, noun: string, otherwise: string): Parts["servers"] => {
    const count = shared(models, path);
    return typeof count === "number"
      ? { count, caption: counted(count, noun) }
      : { count: Infinity, caption: otherwise };
  };
  const buffer = drawn("buffer", "place", "queue");
  const diagram = modelDiagram({
    servers: drawn("servers", "server", "servers"),
    buffer: buffer.count > 0 ? buffer : undefined,
    orbit: models.some(({ orbit }) => orbit),
    feedback: models.some(({ feedback }) => feedback > 0),
    loss,
  });
  return `<div class="model"><div>${paragraphs(modelSentences(models, varied, loss))}</div>${diagram}</div>`;
}
