import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before } from "node:test";
import { folder, launch, run, serve } from "./support.js";

/** Starts one browser for the tests of a suite. Returns the way to open a command's page in it. */
export function useBrowser() {
  let browser;
  before(async () => {
    browser = await launch();
  });
  after(() => browser?.close());

  return async function open(t, args, pageOptions = {}, toolOptions = {}) {
    const page = await browser.newPage({ viewport: { width: 1000, height: 760 }, ...pageOptions }),
      problems = [];
    const { address, child } = await serve(t, args, toolOptions);
    page.on("pageerror", (error) => problems.push(error.message));
    page.on(
      "request",
      (request) => request.url().startsWith(address) || problems.push(`left the tool for ${request.url()}`),
    );
    t.after(async () => {
      await page.close();
      assert.deepEqual(problems, []);
    });
    await page.goto(address);
    await page.locator("body:not(.stale)").waitFor();
    return { page, child };
  };
}

export const says = (page, id, text) => page.locator(`#${id}`, { hasText: text }).waitFor();

/** The middle of the pixels of an element that are near a colour, and their number. */
export async function find(page, id, colour, tolerance = 20) {
  const picture = (await page.locator(`#${id}`).screenshot()).toString("base64");
  return page.evaluate(
    async ([base64, wanted, near]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height),
        sum = { x: 0, y: 0, count: 0 };
      for (let i = 0; i < data.length; i += 4) {
        const scale = Math.max(data[i], data[i + 1], data[i + 2]) / Math.max(...wanted);
        if (scale < 0.5 || wanted.some((value, k) => Math.abs(data[i + k] / scale - value) > near)) continue;
        sum.x += ((i / 4) % image.width) / image.width;
        sum.y += i / 4 / image.width / image.height;
        sum.count++;
      }
      return { x: sum.x / sum.count, y: sum.y / sum.count, count: sum.count };
    },
    [picture, colour, tolerance],
  );
}

export function demoCapture(t, ...flags) {
  const capture = join(folder(t), "capture.txt");
  writeFileSync(capture, run("demo", "--raw", "--seconds", "40", ...flags));
  return capture;
}

export async function pauseAt(page, seconds) {
  await page.keyboard.press("p");
  await says(page, "headline", "Paused.");
  await page.locator("#seek").fill(String(seconds));
  await says(page, "position", `0:${String(seconds).padStart(2, "0")}.0 /`);
}

export const numbers = async (locator) => (await locator.allInnerTexts()).map((text) => Number(text.replace("−", "-")));
