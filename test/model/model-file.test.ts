import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { loadStudy } from "../../src/model/study.js";
import { scratch, utf16 } from "../support/scratch.js";

const { folder, save } = scratch();
const YAML = "name: Café €\narrivals:\n  interval: {dist: exponential, rate: 0.001}\nservice: 2\n";
const MODEL = { name: "Café €", arrivals: { interval: { dist: "exponential", rate: 0.001 } }, service: 2 };
const load = (path) => loadStudy(path, {}, false);

test.each(
  Object.entries({
    plain: YAML,
    "a byte-order mark": `\ufeff${YAML}`,
    "UTF-16LE": utf16(YAML),
    "UTF-16BE": utf16(YAML).swap16(),
    "UTF-16 without a mark": utf16(YAML).subarray(2),
    "Windows-1252": Buffer.from(YAML.replace("€", "\x80"), "latin1"),
    CRLF: YAML.replaceAll("\n", "\r\n"),
    CR: YAML.replaceAll("\n", "\r"),
    "an exponent": YAML.replace("0.001", "1e-3"),
    "a quoted number": YAML.replace("0.001", '"1e-3"'),
    "no-break spaces": YAML.replace("  interval: ", "\u00a0\u00a0interval:\u00a0"),
    "document markers": `---\n${YAML}---\n`,
    "a merge key": YAML.replace("dist: exponential,", "<<: {dist: exponential, rate: 5},"),
    "an alias": `${YAML.replace("service: 2", "patience: &two 2")}service: *two\n`,
    "JSON with tabs": JSON.stringify(MODEL, null, "\t"),
  }),
)("reads a file with %s", async (_, content) => {
  expect((await load(save(content))).model).toMatchObject(MODEL);
});

const laughs = Array.from({ length: 9 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`);

test.each([
  ["tabs", YAML.replace("  interval", "\tinterval"), /line 3.*tabs/],
  ["a duplicate key", `${YAML}service: 3\n`, /line 5.*duplicate key "service"/],
  [
    "a duplicate JSON key",
    '{"arrivals": {"rate": 1}, "service": 1,\n"service": 2}',
    /line 2.*duplicate key "service"/,
  ],
  ["a decimal comma in braces", YAML.replace("0.001", "0,5"), /line 3.*rate: 0,5.*decimals with a point/],
  ["a decimal comma", YAML.replace("service: 2", "service: 0,5"), /service is "0,5".*decimals with a point/],
  ["two documents", `${YAML}---\n${YAML}`, /line 5.*second document/],
  ["nothing", "# soon\n", /the model is empty/],
  ["a list", "- 1\n", /must be a mapping/],
  ["binary content", Buffer.from(Array.from({ length: 999 }, (_, i) => (i * 37) % 256)), /binary/],
  ["gzip", gzipSync(YAML), /gzip/],
  ["too many bytes", "#".repeat(2 ** 20 + 1), /limit of 1 MiB/],
  ["a cyclic alias", "service: &s {dist: *s}\n", /"\*s" is inside its own anchor/],
  ["a cyclic merge", "orbit: &o {<<: *o}\n", /inside its own anchor/],
  ["an unknown alias", "service: *s\n", /no anchor/],
  ["many aliases", `a: &a 1\nb: [${"*a,".repeat(101)}]`, /more than 100 aliases/],
  ["multiplying aliases", `a0: &a0 1\n${laughs.join("\n")}`, /aliases expand/],
  ["deep brackets", "[".repeat(1e6), /more than 20 levels/],
  ["deep lists", "- ".repeat(4e5), /more than 20 levels/],
  ["a merge of a number", "orbit: {<<: 1}\n", /Merge/],
  ["a tag", "service: !!js/function x\n", /line 1.*tag/],
  ["a list as a key", "[a]: 1\n", /plain name/],
  ["infinity", YAML.replace("0.001", ".inf"), /arrivals.interval.rate is Infinity; it must be a positive/],
  ["NaN", YAML.replace("service: 2", "service: .nan"), /service is NaN/],
  ["__proto__", `${YAML}__proto__: {servers: 2}\n`, /unknown key "__proto__"/],
  ["a // comment", `// model\n${JSON.stringify(MODEL)}`, /comments start with #/],
  ["a code fence", `\`\`\`yaml\n${YAML}\`\`\`\n`, /code fence/],
  ["an open brace", "service: {dist: exponential\n", /line \d.*not valid YAML/],
])("refuses %s in one line that names the file", async (_, content, cause) => {
  const path = save(content);
  const error = await load(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
  expect(error.message.startsWith(`${path}: `)).toBe(true);
  expect(error.message).not.toContain("\n");
});

test("refuses a missing file and a directory", async () => {
  await expect(load(join(folder, "absent.yaml"))).rejects.toThrow(/absent.yaml: there is no such file/);
  await expect(load(folder)).rejects.toThrow(/is a directory/);
});

test.skipIf(process.platform === "win32")(
  "reads a pipe, but waits for no device and no absent writer",
  async () => {
    const pipe = join(folder, "pipe");
    execFileSync("mkfifo", [pipe]);
    await expect(load(pipe)).rejects.toThrow(/the model is empty/);
    const [study] = await Promise.all([load(pipe), writeFile(pipe, YAML)]);
    expect(study.model).toMatchObject(MODEL);
    await expect(load("/dev/zero")).rejects.toThrow(/a device/);
  },
);
