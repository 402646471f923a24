import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { moveFor, plugIn } from "./calibrate.support.js";
import { launch, needsBrowser, run, serve } from "./support.js";

const skip = needsBrowser.skip || (process.platform !== "linux" && "pseudo-terminals are tested on Linux");

describe("the guided calibration", { skip, timeout: 900_000 }, () => {
  let browser;
  before(async () => {
    browser = await launch();
  });
  after(() => browser?.close());

  async function open(t, board, viewport = { width: 1000, height: 680 }) {
    const page = await browser.newPage({ viewport }),
      problems = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => problems.push(error.message));
    t.after(async () => {
      await page.close();
      assert.deepEqual(problems, []);
    });
    const { address, child } = await serve(t, ["calibrate", board.port], board.options);
    const exit = once(child, "exit").then(([code]) => code);
    await page.goto(address);
    return { page, child, exit };
  }

  const says = (page, id, text) => page.locator(`#${id}`, { hasText: text }).waitFor();
  const press = (page, name) => page.getByRole("button", { name }).click();
  const ticks = (page) => page.locator("#poses .done").count();

  /** With SHOTS set to a folder, the test leaves pictures of its steps there. The manual's is poses.png. */
  async function shoot(page, name) {
    if (!process.env.SHOTS) return;
    await page.locator("#source").evaluate((source) => (source.hidden = true));
    await page.screenshot({ path: join(process.env.SHOTS, `${name}.png`), fullPage: true });
  }

  /** Does as the page says, until it asks for the given pose or for something else. */
  async function followPoses(page, board, until = Infinity) {
    for (;;) {
      const task = await page.locator("#task", { hasNotText: "All poses are done" }).textContent();
      if (!(Number(/^Pose (\d+)/.exec(task)?.[1]) < until)) return;
      board.order(moveFor(task));
      await page.locator("#task", { hasNotText: task }).waitFor();
    }
  }

  /** The last attitude that the board sends with its vehicle turned as given. */
  function attitudeAfter(board, angles) {
    board.order(`vehicle ${angles.join(" ")}`);
    for (let seconds = 0; ;) {
      const lines = run("monitor", board.port, "--no-web", "--seconds", "4").toString().trim().split("\n");
      seconds += lines.length / 10;
      if (seconds > 40) return [...lines.at(-1).matchAll(/(?:roll|pitch|yaw) (\S+)/g)].map((m) => Number(m[1]));
    }
  }

  it("goes through a tremor, an unplug and a kill to a board that reads true", async (t) => {
    const board = await plugIn(t, "magnetometer");
    let { page, child, exit } = await open(t, board);
    await says(page, "task", "Pose 2 of 15: +Y up.");
    assert.equal(await ticks(page), 1);

    board.order("up 0 1 0");
    board.order("tremble");
    await says(page, "headline", "It is shaking: put it down.");
    await says(page, "task", "Pose 3 of 15");
    await followPoses(page, board, 5);

    board.order("unplug");
    await says(page, "headline", "Waiting for the board to come back");
    assert.equal(await ticks(page), 4);
    board.order("plug");
    await says(page, "headline", "Turn it to the next");
    await followPoses(page, board, 9);
    await says(page, "fits", /Tilt\d\.\d°\d\.\d\d°/);

    await shoot(page, "poses");

    child.kill("SIGKILL");
    await exit;
    await says(page, "headline", "orient is not running");
    assert.ok(!existsSync(join(board.cwd, "home")), "nothing was sent");
    ({ page, exit } = await open(t, board));
    await says(page, "notices", "Going on from the 8 poses");
    await says(page, "headline", "Turn it to the next");
    assert.equal(await ticks(page), 8);
    await followPoses(page, board);

    await says(page, "task", "Magnetometer");
    const covered = () => page.locator("#sphere .covered").count();
    assert.equal(await covered(), 0);
    board.order("tumble");
    await says(page, "coverage", /Field 4\d µT, steady within 0\.\d %/);
    await shoot(page, "magnetometer");
    for (const move of ["up 1 0 0", "tumble", "up 0 -1 0", "tumble", "vehicle 0 0 30"]) board.order(move);
    await says(page, "task", "lay the vehicle level");
    assert.ok((await covered()) >= 45);

    await press(page, "It is level");
    await says(page, "task", "lift its nose");
    await shoot(page, "nose");
    board.order("vehicle 0 -40 30");
    await says(page, "task", "The calibration is ready.");
    await says(page, "reports", "forward, left and up are the sensor's +Z, +X, +Y");
    await says(page, "fits", /Tilt[67]\.\d°0\.[0-3]\d°Gyro scale3\.\d %0\.\d\d %Heading1\d\d\.\d°[01]\.\d\d°/);
    await shoot(page, "review");
    const { gyro_scale: scales } = JSON.parse(readFileSync(join(board.cwd, "calibration.json"), "utf8"));
    for (const [axis, gain] of [0.97, 1.025, 1.015].entries()) assert.ok(Math.abs(scales[axis] * gain - 1) < 0.003);

    await press(page, "Send to the board");
    await says(page, "task", "The board is calibrated.");
    assert.equal(await exit, 0);
    await shoot(page, "done");
    assert.match(await page.locator("#headline").textContent(), /confirms it/);

    const [roll, pitch, yaw] = attitudeAfter(board, [20, -10, 120]);
    t.diagnostic(`roll ${roll}, pitch ${pitch}, yaw ${yaw}`);
    assert.ok(Math.hypot(roll - 20, pitch + 10) < 0.3 && Math.abs(yaw - 120) < 2, `${roll} ${pitch} ${yaw}`);
  });

  it("fits a phone, takes keys, starts over, and quits with the board as it was", async (t) => {
    const board = await plugIn(t);
    const { page, exit } = await open(t, board, { width: 320, height: 640 });
    await says(page, "task", "Pose 2 of 15");
    await followPoses(page, board, 3);
    await shoot(page, "phone");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    assert.ok(await page.locator("#field").isHidden());

    await page.keyboard.press("o");
    await says(page, "task", "Start over?");
    await shoot(page, "start-over");
    await press(page, "No, go on");
    await says(page, "task", "Pose 3 of 15");
    await page.keyboard.press("o");
    await press(page, "Yes, start over");
    await says(page, "notices", "The earlier readings are in calibration.readings.csv");
    await says(page, "count", "1 of 15");
    await page.keyboard.press("s");
    await says(page, "task", "lay the vehicle level");
    await page.keyboard.press("k");
    await says(page, "task", "Nothing is calibrated.");
    assert.equal(await page.getByRole("button", { name: "Send" }).count(), 0);

    await press(page, "Quit");
    await says(page, "headline", "The board is as it was.");
    assert.equal(await exit, 1);
    assert.deepEqual(
      ["home", "calibration.json", "calibration.unfinished.csv"].map((name) => existsSync(join(board.cwd, name))),
      [false, false, true],
    );
  });
});
