import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { demoCapture, find, numbers, pauseAt, says, useBrowser } from "./page.support.js";
import { folder, needsBrowser, run } from "./support.js";

/**
 * Two minutes at 200 Hz of a sensor that lies level, while the file's reference says that it is rolled by 10°. One
 * sample of the accelerometer at 40 s is a spike, and the rows from 90 to 92 s are missing.
 */
function flawedLog(t) {
  const half = (5 * Math.PI) / 180;
  const header = "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,acc_x_mps2,acc_y_mps2,acc_z_mps2,ref_qw,ref_qx,ref_qy,ref_qz";
  const rows = Array.from({ length: 24001 }, (_, i) => i / 200)
    .filter((time) => time <= 90 || time >= 92)
    .map((time) => [time, 0, 0, 0, 0, 0, time === 40 ? 30 : 9.81, Math.cos(half), Math.sin(half), 0, 0].join());
  const log = join(folder(t), "log.csv");
  writeFileSync(log, [header, ...rows, ""].join("\n"));
  return log;
}

/** Drags across a plot, between two shares of its width. */
async function drag(page, id, from, to) {
  const { x, y, width, height } = await page.locator(`#${id} .u-over`).boundingBox();
  await page.mouse.move(x + from * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + height / 2);
  await page.mouse.up();
}

describe("the page of a recording", needsBrowser, () => {
  const open = useBrowser();

  it("shows a sensor log beside its reference, visits its gap, and zooms to a single sample", async (t) => {
    const { page } = await open(t, ["replay", flawedLog(t), "--view"], { viewport: { width: 1366, height: 768 } });
    await says(page, "marks", "Gaps: 1Clipping: 0Resets: 0");
    await says(page, "truth", /the reference, 10\.0\d° away/);
    await says(page, "tilt-error-chart", "measured 10.0");
    await says(page, "thinning", "Every peak");
    assert.equal(await page.evaluate(() => document.documentElement.scrollHeight), 768);

    await page.getByRole("button", { name: "Gaps: 1" }).click();
    await says(page, "position", "1:30.0 / 2:00.0");
    await page.keyboard.press("0");
    await page.locator("#zoom-all:disabled").waitFor();

    await drag(page, "overview", 39 / 120, 41 / 120);
    await says(page, "position", /^0:(39\.\d|40\.\d) /);
    await says(page, "thinning", "Every sample");
    await page.locator("#seek").fill("40");
    await says(page, "accelerometer-chart", "z 30.00");
    await page.locator("#seek").fill("40.006");
    await says(page, "accelerometer-chart", "z 9.81");

    // As the playback leaves the zoomed span, the plots follow it.
    await page.keyboard.press("p");
    await says(page, "position", /^0:4[3-9]/);
    await page.locator("#gyro-chart .playhead:not([hidden])").waitFor({ state: "attached" });
  });

  it("draws a file's uncertainty as a band of its size, and turns red at its reset", async (t) => {
    // Level and facing east. The heading's uncertainty is 10° in the first half and 30° in the second.
    const header = "time_s,qw,qx,qy,qz,status,orient_format,tilt_uncertainty_deg,heading_uncertainty_deg";
    const row = (_, i) => [i / 10, 1, 0, 0, 0, i >= 300 && i < 310 ? 129 : 1, 1, 2, i < 200 ? 10 : 30].join();
    const file = join(folder(t), "attitude.csv");
    writeFileSync(file, [header, ...Array.from({ length: 401 }, row), ""].join("\n"));
    const { page } = await open(t, ["monitor", file]);

    await page.getByRole("button", { name: "Resets: 1" }).click();
    await page.locator('#state[data-level="bad"]', { hasText: "Paused. Reset" }).waitFor();
    await says(page, "uncertainty", "tilt ±2.0°, heading ±30.0°");
    await page.keyboard.press("0");
    await page.locator("#seek").fill("5");
    await page.locator('#state[data-level="good"]').waitFor();

    // With three quarters of its area in the second half, the band's middle lies at 5/8 of the width.
    const band = await find(page, "yaw-chart .u-over", [194, 217, 240], 6);
    assert.ok(Math.abs(band.x - 5 / 8) < 0.03 && Math.abs(band.y - 0.5) < 0.03, JSON.stringify(band));
  });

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
