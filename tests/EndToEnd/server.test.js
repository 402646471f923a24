import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import test from "node:test";
import { serve } from "./support.js";

const upgrade = {
  Connection: "Upgrade",
  Upgrade: "websocket",
  "Sec-WebSocket-Version": "13",
  "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
};

async function status(address, headers) {
  const request = get(address, { headers }),
    [response] = await Promise.race([once(request, "response"), once(request, "upgrade")]);
  response.socket.destroy();
  return response.statusCode;
}

test("the server stays on loopback, and refuses foreign hosts and origins", async (t) => {
  const { address } = await serve(t, ["demo"], { env: { ...process.env, ASPNETCORE_URLS: "http://127.0.0.2:0" } });
  assert.equal(await status(address, {}), 200);
  assert.equal(await status(`${address}nothing`, {}), 404);
  assert.equal(await status(address, { Host: "other.example" }), 403);
  assert.equal(await status(`${address}stream`, { ...upgrade, Origin: address.slice(0, -1) }), 101);
  for (const Origin of ["http://other.example", "http://127.0.0.1:1", "null"])
    assert.equal(await status(`${address}stream`, { ...upgrade, Origin }), 403);

  // A server on every interface would answer at this other loopback address too.
  await assert.rejects(status(address.replace("127.0.0.1", "127.0.0.2"), {}));
});

test("a browser that reads nothing does not hold up the others, or the exit", async (t) => {
  const { address, child } = await serve(t, ["demo"]);
  const [, stuck] = await once(get(`${address}stream`, { headers: upgrade }), "upgrade"),
    [, reading] = await once(get(`${address}stream`, { headers: upgrade }), "upgrade");
  t.after(() => stuck.destroy());
  stuck.pause().on("error", () => {});
  for await (const bytes of reading) if (bytes.includes("At rest.") || bytes.includes("Tracking.")) break;
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "exit"), [0, null]);
});
