/// <reference path="./saxen.d.ts" />
import { decode, Parser } from "saxen";

/** Entities in the values are not decoded yet. */
export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace's prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** A cell holds 32,767 letters at most. The parser would hold such a stretch, and search it again with each piece. */
const LONGEST_STRETCH = 1 << 19;
const DEEPEST = 100;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Parses XML, and pauses after each piece so that the caller can pass on what it has gathered, or stop. */
export async function* parseInSteps(
  pieces: AsyncIterable<string>,
  handlers: XmlHandlers,
): AsyncGenerator<void> {
  let [depth, stretch] = [0, 0];
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      if (++depth > DEEPEST) throw new Error("its XML is nested too deeply");
      stretch = 0;
      handlers.open?.(localName(name), attributes);
    })
    .on("closeTag", (name) => {
      depth--;
      handlers.close?.(localName(name));
    })
    .on("text", (text) => handlers.text?.(decode(text)))
    .on("cdata", (text) => handlers.text?.(text))
    .on("error", (error) => {
      throw error;
    });
  for await (const piece of pieces) {
    if (stretch > LONGEST_STRETCH) throw new Error("its XML runs on without a tag");
    stretch += piece.length;
    parser.write(piece);
    yield;
  }
  parser.end();
  if (depth > 0) throw new Error("its XML is cut short");
}

export async function parseXml(pieces: AsyncIterable<string>, handlers: XmlHandlers): Promise<void> {
  for await (const _ of parseInSteps(pieces, handlers));
}

/** Attributes by their names without a prefix, decoded. */
export function plainAttributes(attributes: Attributes): Attributes {
  return Object.fromEntries(
    Object.entries(attributes).map(([name, value = ""]) => [localName(name), decode(value)]),
  );
}

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";
