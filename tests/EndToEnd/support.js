import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** The tool under test: an installed one if ORIENT names it, else the one just built. */
const orient = process.env.ORIENT ?? join(import.meta.dirname, "../../artifacts/bin/Monitor/release/orient");

export function folder(test) {
  const path = mkdtempSync(join(tmpdir(), "orient-"));
  test.after(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

export function run(...args) {
  return execFileSync(orient, args, { stdio: ["ignore", "pipe", "pipe"], maxBuffer: 1 << 26 });
}

/** Starts the tool until the test ends, and waits for a message that matches. */
export function start(test, args, pattern, options = {}) {
  const child = spawn(orient, args, { stdio: ["ignore", "ignore", "pipe"], ...options });
  test.after(() => child.kill());
  return new Promise((resolve, reject) => {
    let said = "";
    child.on("exit", () => reject(new Error(`orient ended early: ${said}`)));
    child.stderr.on("data", (text) => {
      const match = (said += text).match(pattern);
      if (match) resolve({ child, match: match[0] });
    });
  });
}

export async function serve(test, args, options) {
  const { child, match } = await start(test, [...args, "--web-port", "0"], /http:\/\/127\.0\.0\.1:\d+\//, options);
  return { child, address: match };
}

const browserPath =
  process.env.CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((path) => join(path, name)))
    .find(existsSync);

/** Test options that skip without a browser, except in CI, where that is a failure. */
export const needsBrowser = {
  skip: !browserPath && process.env.CI !== "true" && "no Chromium on the PATH or in CHROMIUM",
};

export function launch() {
  return chromium.launch({
    executablePath: browserPath,
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}
