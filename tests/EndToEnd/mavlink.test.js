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
  const packets = await Readable.from([bytes])
    .pipe(new mavlink.MavLinkPacketSplitter())
    .pipe(new mavlink.MavLinkPacketParser())
    .toArray();
  return packets.map((packet) => ({
    header: packet.header,
    length: packet.buffer.length,
    ...packet.protocol.data(packet.payload, registry[packet.header.msgid]),
  }));
}

/** Aviation's angles, in degrees, from a north-east-down quaternion. */
function angles({ q1: w, q2: x, q3: y, q4: z }) {
  return [
    Math.atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)),
    Math.asin(2 * (w * y - x * z)),
    Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)),
  ].map((radians) => (radians * 180) / Math.PI);
}

const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) < tolerance, `${actual} is not within ${tolerance} of ${expected}`);

test("every byte of the firmware's stream is a packet that a ground station accepts", async () => {
  const bytes = run("demo", "--raw", "--seconds", "5.5", "--format", "mavlink"),
    packets = await parse(bytes);
  assert.equal(
    packets.reduce((sum, packet) => sum + packet.length, 0),
    bytes.length,
  );
  packets.forEach(({ header }, i) =>
    assert.deepEqual([header.magic, header.seq, header.sysid, header.compid], [0xfd, i % 256, 1, 1]),
  );
  const heartbeats = packets.filter((packet) => packet.header.msgid === 0);
  assert.deepEqual(
    heartbeats.map((beat) => [beat.type, beat.autopilot, beat.systemStatus, beat.mavlinkVersion]),
    [2, 2, 4, 4, 4].map((status) => [0, 0, status, 3]),
  );
});

/** The demo's true roll, pitch and heading in cruise, from the flight in Quadrotor.cs: the thrust holds weight, acceleration and drag. */
function trueAngles(seconds) {
  const t = seconds - 2.5,
    drag = 0.35;
  const east = 2.5 * Math.cos(0.5 * t) + drag * 5 * Math.sin(0.5 * t);
  const north = 3.5 * Math.cos(t) + drag * 3.5 * Math.sin(t);
  const up = 9.80665 + 0.42 * Math.cos(0.7 * t) + drag * 0.6 * Math.sin(0.7 * t);
  const thrust = Math.hypot(east, north, up);

  // The level nose and right wing, tilted along with the thrust.
  const yaw = 0.16 * t - 0.9 * Math.sin(0.35 * t);
  const tilt = (e, n) => {
    const along = (e * east + n * north) / thrust;
    return { east: e - (along * east) / (thrust + up), north: n - (along * north) / (thrust + up), up: -along };
  };
  const nose = tilt(Math.cos(yaw), Math.sin(yaw)),
    wing = tilt(Math.sin(yaw), -Math.cos(yaw));
  return [Math.atan2(-wing.up, up / thrust), Math.asin(nose.up), Math.atan2(nose.east, nose.north)].map(
    (radians) => (radians * 180) / Math.PI,
  );
}

test("nose up, right wing down and turning right are all positive", async () => {
  const attitudes = (await parse(run("demo", "--raw", "--seconds", "20", "--format", "mavlink"))).filter(
    (packet) => packet.header.msgid === 31,
  );
  const at = (seconds) => attitudes.find((packet) => packet.timeBootMs >= seconds * 1000);

  // It begins level and facing east. The accelerometer's offset is worth a quarter of a degree.
  angles(at(2.4)).forEach((degrees, i) => near(degrees, [0, 0, 90][i], 0.3));

  for (const packet of [10, 12, 14, 16, 19].map(at)) {
    const seconds = packet.timeBootMs / 1000,
      truth = trueAngles(seconds);

    // Within the estimator's error in this flight, where the tilts reach 25 degrees.
    angles(packet).forEach((degrees, i) => near(degrees, truth[i], 2));

    // The body's rates, from those of the three angles.
    const [roll, pitch] = truth.map((degrees) => (degrees * Math.PI) / 180);
    const [rolling, pitching, turning] = trueAngles(seconds + 0.001).map(
      (degrees, i) => ((degrees - truth[i]) * Math.PI) / 0.18,
    );
    near(packet.rollspeed, rolling - turning * Math.sin(pitch), 0.02);
    near(packet.pitchspeed, pitching * Math.cos(roll) + turning * Math.sin(roll) * Math.cos(pitch), 0.02);
    near(packet.yawspeed, turning * Math.cos(roll) * Math.cos(pitch) - pitching * Math.sin(roll), 0.02);
  }
});

test("monitor passes a stream on over UDP", async (t) => {
  const capture = join(folder(t), "capture.txt"),
    socket = createSocket("udp4").bind(0, "127.0.0.1");
  t.after(() => socket.close());
  await once(socket, "listening");
  writeFileSync(capture, run("demo", "--raw", "--seconds", "4"));
  const datagrams = on(socket, "message", { signal: AbortSignal.timeout(30000) }),
    received = [];
  await start(
    t,
    ["monitor", capture, "--no-web", "--speed", "4", "--mavlink-udp", `127.0.0.1:${socket.address().port}`],
    /capture/,
  );
  for await (const [bytes] of datagrams) {
    received.push(...(await parse(bytes)));
    if (received.at(-1).timeBootMs >= 3400) break;
  }

  const last = received.at(-1),
    direct = (await parse(run("demo", "--raw", "--format", "mavlink"))).find(
      (packet) => packet.timeBootMs === last.timeBootMs,
    );
  assert.equal(received[0].header.msgid, 0);
  angles(last).forEach((degrees, i) => near(degrees, angles(direct)[i], 0.01));
  for (const rate of ["rollspeed", "pitchspeed", "yawspeed"]) near(last[rate], direct[rate], 0.03);
});
