// The MAVLink output, read by node-mavlink: a parser that shares nothing with this project.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { on, once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import test from "node:test";
import mavlink from "node-mavlink";
import { folder, run, start } from "./support.js";

const registry = { ...mavlink.minimal.REGISTRY, ...mavlink.common.REGISTRY };

async function parse(bytes) {
  const packets = await Readable.from([bytes]).pipe(new mavlink.MavLinkPacketSplitter()).pipe(new mavlink.MavLinkPacketParser()).toArray();
  return packets.map((packet) => ({ header: packet.header, length: packet.buffer.length, ...packet.protocol.data(packet.payload, registry[packet.header.msgid]) }));
}

/** Aviation's angles, in degrees, from a north-east-down quaternion. */
function angles({ q1: w, q2: x, q3: y, q4: z }) {
  return [Math.atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)), Math.asin(2 * (w * y - x * z)), Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z))]
    .map((radians) => (radians * 180) / Math.PI);
}

const near = (actual, expected, tolerance) => assert.ok(Math.abs(actual - expected) < tolerance, `${actual} is not within ${tolerance} of ${expected}`);

test("every byte of the firmware's stream is a packet that a ground station accepts", async () => {
  const bytes = run("demo", "--raw", "--seconds", "5.5", "--format", "mavlink"), packets = await parse(bytes);
  assert.equal(packets.reduce((sum, packet) => sum + packet.length, 0), bytes.length);
  packets.forEach(({ header }, i) => assert.deepEqual([header.magic, header.seq, header.sysid, header.compid], [0xfd, i % 256, 1, 1]));
  const heartbeats = packets.filter((packet) => packet.header.msgid === 0);
  assert.deepEqual(heartbeats.map((beat) => [beat.type, beat.autopilot, beat.systemStatus, beat.mavlinkVersion]), [2, 4, 4, 4, 4].map((status) => [0, 0, status, 3]));
});

test("nose up, right wing down and turning right are all positive", async () => {
  // At 3.4 s the demo's aircraft, which began level and facing east, is doing all three. Its truth is in Motion.cs.
  const attitudes = (await parse(run("demo", "--raw", "--seconds", "7", "--format", "mavlink"))).filter((packet) => packet.header.msgid === 31);
  const at = (seconds) => attitudes.find((packet) => packet.timeBootMs >= seconds * 1000);
  angles(at(2)).forEach((degrees, i) => near(degrees, [0, 0, 90][i], 0.2));
  assert.ok([at(3.4).rollspeed, at(3.4).pitchspeed, at(3.4).yawspeed].every((rate) => rate > 0.05));

  const t = at(4.6).timeBootMs / 1000 - 2.5, truth = [35 * Math.sin(0.9 * t), 22 * Math.sin(0.55 * t), 90 + 50 * Math.sin(0.35 * t) - 9 * t];
  assert.ok(truth[0] > 20 && truth[1] > 10 && truth[2] > 100);
  angles(at(4.6)).forEach((degrees, i) => near(degrees, truth[i], 0.4));
});

test("monitor passes a stream on over UDP", async (t) => {
  const capture = join(folder(t), "capture.txt"), socket = createSocket("udp4").bind(0, "127.0.0.1");
  t.after(() => socket.close());
  await once(socket, "listening");
  writeFileSync(capture, run("demo", "--raw", "--seconds", "4"));
  const datagrams = on(socket, "message", { signal: AbortSignal.timeout(30000) }), received = [];
  await start(t, ["monitor", capture, "--no-web", "--speed", "4", "--mavlink-udp", `127.0.0.1:${socket.address().port}`], /capture/);
  for await (const [bytes] of datagrams) {
    received.push(...(await parse(bytes)));
    if (received.at(-1).timeBootMs >= 3400) break;
  }

  const last = received.at(-1), direct = (await parse(run("demo", "--raw", "--format", "mavlink"))).find((packet) => packet.timeBootMs === last.timeBootMs);
  assert.equal(received[0].header.msgid, 0);
  angles(last).forEach((degrees, i) => near(degrees, angles(direct)[i], 0.01));
  for (const rate of ["rollspeed", "pitchspeed", "yawspeed"]) near(last[rate], direct[rate], 0.03);
});
