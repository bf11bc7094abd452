import { expect, test, vi } from "vitest";
import { readExpression } from "../../../src/cohort/client-input.js";
import { Cache } from "../../../src/cohort/engine/cache.js";
import { cacheKey } from "../../../src/cohort/engine/cache-key.js";

const staying = new AbortController().signal;

function pendingLoad() {
  const load = vi.fn((signal) => new Promise((resolve) => Object.assign(load, { signal, resolve })));
  return load;
}

test("the least recently used value makes room, by bytes", async () => {
  const cache = new Cache(25_000);
  const load = vi.fn(() => new Uint8Array(10_000));
  for (const key of ["a", "b", "a", "c", "a"]) await cache.get(key, staying, load);
  expect(load).toHaveBeenCalledTimes(3);
  await cache.get("b", staying, load);
  expect(load).toHaveBeenCalledTimes(4);
  expect(cache.bytes).toBeLessThanOrEqual(25_000);
});

test("a value larger than the cache is given but not kept", async () => {
  const cache = new Cache(1000);
  expect(await cache.get("a", staying, () => new Uint8Array(5000))).toHaveLength(5000);
  expect(cache.bytes).toBe(0);
});

test("a shared run goes on while one caller stays", async () => {
  const [cache, load, leaving] = [new Cache(1000), pendingLoad(), new AbortController()];
  const [first, second] = [cache.get("a", leaving.signal, load), cache.get("a", staying, load)];
  leaving.abort();
  await expect(first).rejects.toThrow();
  expect(load.signal.aborted).toBe(false);
  load.resolve(7);
  expect(await second).toBe(7);
  expect(load).toHaveBeenCalledTimes(1);
});

test("a run stops when its last caller has gone, and the next caller starts afresh", async () => {
  const [cache, load, leaving] = [new Cache(1000), pendingLoad(), new AbortController()];
  const only = cache.get("a", leaving.signal, load);
  leaving.abort();
  await expect(only).rejects.toThrow();
  expect(load.signal.aborted).toBe(true);
  expect(await cache.get("a", staying, () => 8)).toBe(8);
});

test("a failure is not kept", async () => {
  const cache = new Cache(1000);
  await expect(cache.get("a", staying, () => Promise.reject(new Error("once")))).rejects.toThrow("once");
  expect(await cache.get("a", staying, () => 1)).toBe(1);
});

test("keys ignore spacing and quotes, and nothing else", () => {
  const keyOf = (text) => cacheKey({ where: readExpression(text) });
  expect(keyOf("a>1&b=='x'")).toBe(keyOf('a > 1  &  b == "x"'));
  expect(keyOf("a > 0.3")).not.toBe(keyOf("a > 0.30000000000000004"));
  const distinct = [null, Infinity, -Infinity, 0, -0, "0", { position: 1 }, { position: 2 }];
  expect(new Set(distinct.map((value) => cacheKey(value))).size).toBe(distinct.length);
});
