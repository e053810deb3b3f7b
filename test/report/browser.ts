import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

const MISSING = "chromium is not on the PATH";

/** Gives a function that opens HTML as a file. Every test then also checks for no error and no request. */
export function useBrowser(): (html: Iterable<string>) => Promise<Page> {
  let browser: Browser | undefined;
  let page: Page | undefined;
  let folder: string;
  let faults: string[];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "orbitq-page-"));
    if (executablePath)
      browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    else if (process.env.CI) throw new Error(MISSING);
    else process.stderr.write(`Skipping the tests of the HTML pages: ${MISSING}\n`);
  });
  beforeEach(({ skip }) => {
    faults = [];
    skip(!browser, MISSING);
  });
  afterEach(async () => {
    await page?.close();
    expect(faults).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  return async (html) => {
    const path = join(folder, "page.html");
    const url = pathToFileURL(path).href;
    writeFileSync(path, [...html].join(""));
    page = await (browser as Browser).newPage();
    page.setDefaultTimeout(30_000);
    page.on("console", (message) => faults.push(`console: ${message.text()}`));
    page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
    page.on("request", (request) => request.url() === url || faults.push(`request: ${request.url()}`));
    await page.goto(url);
    return page;
  };
}
