import type { Command } from "commander";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";

/** Negative numbers and a lone - are values. */
export const looksLikeFlag = (word: string): boolean => /^(--[a-z].*|--|-h|-V)$/is.test(word);

/** Commander gives a flag the next word whatever it is, so `--out --distributions` would make that folder. */
export function refuseMissingValues(program: Command, words: string[]): void {
  const command = program.commands.find((command) => command.name() === words[0]);
  for (const [i, word] of words.entries()) {
    if (word === "--") return;
    const option = command?.options.find(({ long, short }) => word === long || word === short);
    if (option?.required && looksLikeFlag(words[i + 1] ?? "")) {
      throw new InputError(
        `${option.flags} needs a value, but ${show(words[i + 1])} follows it. If that is the value, join the two with =`,
      );
    }
  }
}
