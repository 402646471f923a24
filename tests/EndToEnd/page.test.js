import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { demoCapture, find, pauseAt, says, useBrowser } from "./page.support.js";
import { folder, needsBrowser, run } from "./support.js";

describe("the page", needsBrowser, () => {
  const open = useBrowser();

  it("draws nose up as nose up, and right wing down as right wing down", async (t) => {
    // Nothing but gravity says which way is up: an accelerometer whose x points upwards reads positive on x.
    const poses = [
        [0, 0, 9.8],
        [6.3, 0, 7.5],
        [0, 6.3, 7.5],
      ],
      log = join(folder(t), "poses.csv");
    const rows = poses.flatMap((force) => Array.from({ length: 500 }, (_, i) => `${i / 50},0,0,0,${force}`));
    writeFileSync(
      log,
      ["time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,acc_x_mps2,acc_y_mps2,acc_z_mps2", ...rows, ""].join("\n"),
    );
    const { page } = await open(t, ["replay", log, "--view"]);
    await page.keyboard.press("p");
    await says(page, "pause-label", "Play");

    const look = async (seconds, id, text) => {
      await page.locator("#seek").fill(String(seconds));
      await says(page, "position", `0:${String(seconds).padStart(2, "0")}.0 /`);
      await says(page, id, text);
      return {
        nose: await find(page, "scene", [255, 138, 0]),
        rightTip: await find(page, "scene", [95, 199, 46]),
        sky: await find(page, "horizon", [47, 127, 208]),
      };
    };
    const level = await look(8, "pitch", /^0\.0°$/),
      noseUp = await look(18, "pitch-sense", "nose up"),
      banked = await look(28, "roll-sense", "right side down");
    assert.ok(noseUp.nose.y < level.nose.y - 0.08, "the nose is higher on the screen");
    assert.ok(noseUp.sky.count > 1.5 * level.sky.count, "the horizon shows more sky");
    assert.ok(banked.rightTip.y > level.rightTip.y + 0.05, "the right wing is lower on the screen");
    assert.ok(banked.sky.x < level.sky.x - 0.05, "the sky is to the left");
  });

  it("shows the demo's health and error, and obeys the keyboard", async (t) => {
    const cwd = folder(t),
      { page, child } = await open(t, ["demo"], {}, { cwd });
    await page.keyboard.press("r");
    await says(page, "facts", /Recording.*Yaw isrelative.*MPU6050.*200 Hz in, 50 Hz out.*Lost frames0 of/);
    await says(page, "yaw-sense", "to the right");
    await says(page, "error", /^[01]\.\d\d°$/);
    await says(page, "uncertainty", /tilt ±\d\.\d°, heading ±\d+\.\d°/);
    await says(page, "tilt-error-chart", /uncertainty \d\.\d/);

    await page.keyboard.press("p");
    await says(page, "headline", "Paused");
    const frozen = await page.locator(".instruments").innerText(),
      frames = await page.locator("#facts").innerText();
    await page.waitForFunction((before) => document.querySelector("#facts").innerText !== before, frames);
    assert.equal(await page.locator(".instruments").innerText(), frozen);
    const [x, y, z, w] = await Promise.all(
      ["qx", "qy", "qz", "qw"].map(async (id) => Number((await page.locator(`#${id}`).innerText()).replace("−", "-"))),
    );
    assert.ok(Math.abs(Math.hypot(x, y, z, w) - 1) < 2e-4);

    for (let tab = 0; tab < 3; tab++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await says(page, "facts", "Recorded");
    assert.match(run("decode", join(cwd, readdirSync(cwd)[0])).toString(), /^time_s,qw.*\n\d/);

    child.kill();
    await says(page, "headline", "orient is not running");
    assert.ok(await page.locator(".badge").isVisible());
    assert.match(await page.locator("#scene").evaluate((canvas) => getComputedStyle(canvas).filter), /grayscale/);
  });

  it("plays, seeks and zeroes a capture on a dark phone, with device text as text", async (t) => {
    const capture = join(folder(t), "capture.txt"),
      hostile = "No sensor <img src=x onerror=alert(1)>";
    writeFileSync(capture, `${hostile}\n${run("demo", "--raw", "--seconds", "30")}`);
    const { page } = await open(t, ["monitor", capture], {
      viewport: { width: 360, height: 740 },
      colorScheme: "dark",
    });
    await page.locator("#speed").selectOption("10");
    await says(page, "position", /^(0:29\.\d) \/ \1$/);
    await says(page, "pause-label", "Play");
    await page.locator("#seek").fill("12");
    await says(page, "yaw", /^10[34]\.\d°$/);
    await page.locator("#zero").click();
    await says(page, "yaw", /^0\.0°$/);

    assert.equal(await page.locator("#device-text").innerText(), hostile);
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(13, 18, 24)");
  });

  /** The pairs of the elements whose text overlaps on the screen. */
  const collisions = (page, selector) =>
    page.locator(selector).evaluateAll((elements) => {
      const boxes = elements
        .filter((each) => each.textContent && each.checkVisibility({ visibilityProperty: true }))
        .map((each) => {
          const range = document.createRange();
          range.selectNodeContents(each);
          return { text: each.textContent, box: range.getBoundingClientRect() };
        });
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
      return boxes.flatMap((a, i) =>
        boxes.slice(i + 1).flatMap((b) => (meet(a.box, b.box) ? [`${a.text} and ${b.text}`] : [])),
      );
    });

  it("fits every plot of the demo on a laptop's screen, and enlarges any of them", async (t) => {
    const { page } = await open(t, ["demo", "--magnetometer", "qmc5883l"], { viewport: { width: 1366, height: 768 } });
    await page.locator("#magnetometer-chart").waitFor();
    const boxes = () =>
      page.locator(".chart:visible .u-over").evaluateAll((all) => all.map((a) => a.getBoundingClientRect().toJSON()));
    const waitForHeight = (id, least) =>
      page.waitForFunction(([a, b]) => document.querySelector(`#${a} .u-over`).clientHeight > b, [id, least]);
    await waitForHeight("magnetometer-chart", 120);
    assert.equal((await boxes()).length, 7);
    for (const box of await boxes()) assert.ok(box.height > 120 && box.bottom < 768, JSON.stringify(box));

    await page.getByRole("button", { name: "Enlarge: Gyroscope" }).click();
    await waitForHeight("gyro-chart", 500);
    assert.equal((await boxes()).length, 1);
    await page.keyboard.press("Escape");
    assert.equal((await boxes()).length, 7);

    await page.locator("#window").selectOption("60");
    await page.locator("#tilt-chart .u-over").hover();
    await says(page, "pointed", /at (29|30)\.\d+ s/);
  });

  it("shows north as north, also after yaw is zeroed", async (t) => {
    const { page } = await open(t, ["monitor", demoCapture(t, "--magnetometer", "qmc5883l")]);
    await pauseAt(page, 11);

    // By the flight's formula the nose is then 75° left of east. The camera stands to the south-west.
    const place = async (text) => {
      const { x } = await page
        .locator("#labels span", { hasText: new RegExp(`^${text}$`) })
        .evaluate((span) => span.getBoundingClientRect().toJSON());
      return x;
    };
    await says(page, "heading", /^01[3-7]° N$/);
    assert.ok((await place("N")) < (await place("E")), "north is to the left of east");
    const [heading, north] = [await page.locator("#heading").innerText(), await place("N")];

    await page.keyboard.press("z");
    await says(page, "yaw", /^0\.0°$/);
    assert.equal(await page.locator("#heading").innerText(), heading);
    assert.ok((await place("N")) > north + 50, "north has turned to the right with the nose");
  });

  it("draws the board's vehicle, and warns of vibration and clipping in a sketch's lines", async (t) => {
    for (const [vehicle, model] of [
      ["multirotor", "quadrotor"],
      ["wheeled", "rover"],
      ["wing", "aeroplane"],
    ]) {
      const { page } = await open(t, ["monitor", demoCapture(t, "--vehicle", vehicle)]);
      await page.locator(`#scene[aria-label^="The ${model} "]`).waitFor();
      assert.ok(await page.locator("#magnetometer-chart").isHidden());
      await page.close();
    }

    const sketch = join(folder(t), "sketch.txt");
    const shaken = (_, i) => `a/g:\t0\t0\t${[16384, 32767, 16384, 0][i % 4]}\t0\t0\t0\n`;
    writeFileSync(sketch, Array.from({ length: 6000 }, shaken).join(""));
    const { page } = await open(t, ["monitor", sketch]);
    await says(page, "warnings", /accelerometer is clipping.*Strong vibration/);
    await says(page, "facts", "counts:250");
    await page.locator('#scene[aria-label^="The board "]').waitFor();
  });

  it("keeps its words apart at 320 px, at the widest numbers and from any side", async (t) => {
    const sketch = join(folder(t), "sketch.txt");
    writeFileSync(sketch, "roll:-178.8,pitch:-88.8,yaw:-178.8\n".repeat(2000));
    const { page } = await open(t, ["monitor", sketch], { viewport: { width: 320, height: 640 } });
    await says(page, "roll", "−178.8°");
    assert.deepEqual(await collisions(page, ".instruments dd, .instruments dt, .legend > span"), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);

    await page.locator("#scene").focus();
    for (let turn = 0; turn < 42; turn++) {
      await page.keyboard.press("ArrowLeft");
      await page.evaluate(() => new Promise(requestAnimationFrame));
      assert.deepEqual(await collisions(page, "#labels span"), []);
    }
  });
});
