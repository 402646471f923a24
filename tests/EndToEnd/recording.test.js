import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { demoCapture, numbers, pauseAt, says, useBrowser } from "./page.support.js";
import { needsBrowser, run } from "./support.js";

describe("the page of a recording", needsBrowser, () => {
  const open = useBrowser();

  it("plots each sensor of a capture, with the value under the pointer", async (t) => {
    const capture = demoCapture(t, "--magnetometer", "qmc5883l");
    const rows = run("decode", capture, "--readings")
      .toString()
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",").map(Number));
    const { page } = await open(t, ["monitor", capture]);
    await pauseAt(page, 35);

    await page.locator("#gyro-chart .u-over").hover();
    await says(page, "pointed", /at (19|20)\.\d+ s/);
    const [seconds] = (await page.locator("#pointed").innerText()).match(/[\d.]+/);
    const start = Number(run("decode", capture).toString().split("\n")[1].split(",")[0]);
    const distance = ([time]) => Math.abs(time - start - Number(seconds));
    const [row] = rows.sort((a, b) => distance(a) - distance(b));
    for (const [name, first, factor] of [
      ["gyro", 1, 180 / Math.PI],
      ["accelerometer", 4, 1],
      ["magnetometer", 7, 1],
    ]) {
      const shown = await numbers(page.locator(`#${name}-chart .legend b`));
      assert.equal(shown.length, 3);
      shown.forEach((value, i) =>
        assert.ok(Math.abs(value - factor * row[first + i]) < 0.051, `${name} ${i}: ${value}`),
      );
    }
  });
});
