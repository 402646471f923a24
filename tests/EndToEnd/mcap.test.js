// MCAP both ways with Foxglove's own libraries, which share nothing with this project.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import rosmsg from "@foxglove/rosmsg";
import serialization from "@foxglove/rosmsg2-serialization";
import { McapIndexedReader, McapStreamReader, McapWriter, TempBuffer } from "@mcap/core";
import { folder, run } from "./support.js";

const parse = (schema) => rosmsg.parse(new TextDecoder().decode(schema.data), { ros2: true });
const seconds = ({ header: { stamp } }) => stamp.sec + stamp.nanosec / 1e9;

function table(csv) {
  const [names, ...rows] = csv
    .toString()
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, parseFloat(cells[i])])));
}

function near(actual, expected, tolerance) {
  assert.equal(actual.length, expected.length);
  actual.forEach((value, i) => assert.ok(Math.abs(value - expected[i]) <= tolerance, `${actual} is not ${expected}`));
}

function capture(t, format) {
  const path = join(folder(t), "capture");
  run("demo", "--raw", "--seconds", "20", "--format", format, "--magnetometer", "qmc5883l", "-o", path);
  return path;
}

/** Reads by the index, as Foxglove does, and decodes each message by the file's own schemas. */
async function open(path) {
  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(readFileSync(path)) });
  const decoders = new Map(
    [...reader.schemasById].map(([id, schema]) => [id, new serialization.MessageReader(parse(schema))]),
  );
  const topics = {};
  for await (const message of reader.readMessages({ validateCrcs: true })) {
    const channel = reader.channelsById.get(message.channelId);
    assert.equal(channel.messageEncoding, "cdr");
    (topics[channel.topic] ??= []).push(decoders.get(channel.schemaId).readMessage(message.data));
  }
  return { reader, topics };
}

test("replay writes a bag with its attitudes and readings", async (t) => {
  const samples = capture(t, "samples");
  run("replay", samples, "-o", `${samples}.mcap`);
  const { reader, topics } = await open(`${samples}.mcap`);
  assert.equal(reader.header.profile, "ros2");
  assert.ok(reader.chunkIndexes.length > 1);
  assert.equal(Number(reader.statistics.messageCount), Object.values(topics).flat().length);

  const attitudes = table(run("replay", samples));
  const readings = table(run("decode", samples));
  assert.equal(topics["/imu/data"].length, attitudes.length);
  topics["/imu/data"].forEach((imu, i) => {
    const [row, { orientation: q, angular_velocity: rate, linear_acceleration: force }] = [attitudes[i], imu];
    near([seconds(imu), q.w, q.x, q.y, q.z], [row.time_s, row.qw, row.qx, row.qy, row.qz], 1e-6);
    near([rate.x, force.z], [readings[i].gyro_x_radps, readings[i].acc_z_mps2], 1e-6);
    const deviation = (Math.sqrt(imu.orientation_covariance[8]) * 180) / Math.PI;
    near([1.96 * deviation], [row.heading_uncertainty_deg], 1e-3);
    assert.deepEqual(topics["/tf"][i].transforms[0].transform.rotation, q);
  });
  const microtesla = readings.map((row) => row.mag_y_ut).filter(Number.isFinite);
  near(
    topics["/imu/mag"].map((message) => message.magnetic_field.y * 1e6),
    microtesla,
    1e-3,
  );

  const stream = new McapStreamReader({ validateCrcs: true });
  stream.append(readFileSync(`${samples}.mcap`));
  while (stream.nextRecord());
  assert.ok(stream.done());
});

test("decode marks what a capture lacks as absent", async (t) => {
  for (const [format, expected] of [
    ["native", [false, true, true]],
    ["samples", [true, false, false]],
  ]) {
    const path = capture(t, format);
    run("decode", path, "-o", `${path}.mcap`);
    const imu = (await open(`${path}.mcap`)).topics["/imu/data"].at(-1);
    const covariances = [
      imu.orientation_covariance,
      imu.angular_velocity_covariance,
      imu.linear_acceleration_covariance,
    ];
    assert.deepEqual(
      covariances.map((covariance) => covariance[0] === -1),
      expected,
    );
  }
});

test("replay reads a bag in which a camera has its gyroscope and its accelerometer apart", async (t) => {
  const samples = capture(t, "samples");
  run("decode", samples, "-o", `${samples}.mcap`);
  const { reader, topics } = await open(`${samples}.mcap`);
  const schema = [...reader.schemasById.values()].find(({ name }) => name === "sensor_msgs/msg/Imu");

  const writable = new TempBuffer();
  const writer = new McapWriter({ writable, chunkSize: 1 << 16 });
  await writer.start({ profile: "ros2", library: "test" });
  const schemaId = await writer.registerSchema(schema);
  const encoder = new serialization.MessageWriter(parse(schema));
  for (const [topic, lacking] of [
    ["/camera/gyro/sample", "linear_acceleration"],
    ["/camera/accel/sample", "angular_velocity"],
  ]) {
    const channelId = await writer.registerChannel({ topic, schemaId, messageEncoding: "cdr", metadata: new Map() });
    for (const imu of topics["/imu/data"]) {
      const header = { ...imu.header, frame_id: topic };
      const data = encoder.writeMessage({ ...imu, header, [lacking]: { x: 0, y: 0, z: 0 } });
      await writer.addMessage({ channelId, sequence: 0, logTime: 0n, publishTime: 0n, data });
    }
  }
  await writer.end();
  writeFileSync(`${samples}.camera.mcap`, writable.get());

  const last = (...args) => table(run("replay", ...args)).at(-1);
  const [read, expected] = [last(`${samples}.camera.mcap`), last(samples, "--mode", "6d")];
  near([read.time_s, read.qw, read.qx, read.qy], [expected.time_s, expected.qw, expected.qx, expected.qy], 1e-4);
});
