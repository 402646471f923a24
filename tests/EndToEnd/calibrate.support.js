import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder } from "./support.js";

const host = join(import.meta.dirname, "../../artifacts/bin/HandHeld/release/HandHeld");

/** Takes nanoff's place: it hands the settings file of a deployment job to the board. */
const nanoff = (inbox) => `#!${process.execPath}
const fs = require("node:fs");
if (process.argv.includes("--version")) process.exit();
const job = JSON.parse(fs.readFileSync(process.argv[process.argv.indexOf("--filedeployment") + 1]));
fs.copyFileSync(job.Files[0].SourceFilePath, ${JSON.stringify(`${inbox}.part`)});
fs.renameSync(${JSON.stringify(`${inbox}.part`)}, ${JSON.stringify(inbox)});
`;

/** Plugs tests/HandHeld in until the test ends. `options` run the tool on the PC that it is plugged into. */
export async function plugIn(test, ...extras) {
  let child;
  test.after(async () => {
    child.kill();
    if (child.exitCode === null) await once(child, "exit");
  });
  const cwd = folder(test),
    port = join(cwd, "port"),
    inbox = join(cwd, "inbox.bin"),
    env = { ...process.env, ORIENT_HOME: join(cwd, "home"), ORIENT_NANOFF: join(cwd, "nanoff.cjs") };
  writeFileSync(env.ORIENT_NANOFF, nanoff(inbox), { mode: 0o755 });
  child = spawn(host, [port, inbox, ...extras], { stdio: ["pipe", "pipe", "inherit"] });
  await once(child.stdout, "data");
  return { port, cwd, options: { cwd, env }, order: (line) => child.stdin.write(`${line}\n`) };
}

/** The move for a task such as "Pose 8 of 15: the corner +X -Y -Z up." */
export function moveFor(task) {
  const part = (axis) => Number(task.includes(`+${axis}`)) - Number(task.includes(`-${axis}`));
  return `up ${["X", "Y", "Z"].map(part).join(" ")}`;
}
