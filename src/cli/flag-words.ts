/** A user's quoted text, which must stay as it is, or an option as the library's messages write one. */
const QUOTED_OR_OPTION = /"(?:\\.|[^"\\])*"|`([a-z][A-Za-z]*)(?:: ([^`]+)|([.[][^`]*))?`/g;

const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/**
 * A message of the library in the command's words. The library names an option as `maxReplications`,
 * `decimal: comma` or `timestamps: true`, which become --max-replications, --decimal comma and --timestamps.
 */
export function withFlags(message: string): string {
  return message.replace(QUOTED_OR_OPTION, (text, option?: string, value?: string, part = "") => {
    if (option === undefined) return text;
    if (value === "false") return flagOf(option).replace("--", "--no-");
    return value === undefined || value === "true" ? flagOf(option) + part : `${flagOf(option)} ${value}`;
  });
}
