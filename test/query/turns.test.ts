import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { attempt, Input, inTurns, pauseBetweenTurns, Query, QueryMap, waitFor, whenDone } from "../../server/src/query";

const keys = (count) => Array.from({ length: count }, (_, n) => `key${n}`);
const upper = (count) => keys(count).map((key) => key.toUpperCase());
let events;

beforeEach(() => {
  events = [];
  pauseBetweenTurns(async () => void events.push("pause"));
});
afterEach(() => pauseBetweenTurns(undefined));

function question(count, compute = (key) => key.toUpperCase()) {
  const results = new QueryMap((key) => (events.push(key), compute(key)));
  return new Query(() => inTurns(results, keys(count)));
}

test("many results are worked out once each, with a pause before each, while the question is pending", async () => {
  const all = question(40);
  expect(attempt(() => all.get())).toEqual({ value: [], isPending: true });
  const answers = await Promise.all([whenDone(() => all.get()), whenDone(() => all.get())]);
  expect(answers).toEqual([upper(40), upper(40)]);
  expect(events).toEqual(keys(40).flatMap((key) => ["pause", key]));
});

test("a few results come at once, and so do any number where nobody asks for pauses", () => {
  expect(attempt(() => question(5).get())).toEqual({ value: upper(5), isPending: false });
  pauseBetweenTurns(undefined);
  expect(attempt(() => question(40).get())).toEqual({ value: upper(40), isPending: false });
});

test("a later change does not make the question pending again", async () => {
  const suffix = new Input("");
  const all = question(40, (key) => key + suffix.get());
  await whenDone(() => all.get());
  suffix.set("!");
  expect(attempt(() => all.get())).toEqual({ value: keys(40).map((key) => `${key}!`), isPending: false });
});

test("results that lack an input get another turn once it is loaded", async () => {
  const isLoaded = new Input(false);
  const load = vi.fn(async () => isLoaded.set(true));
  const all = question(40, (key) => (isLoaded.get() ? key.toUpperCase() : waitFor(load)));
  expect(await whenDone(() => all.get())).toEqual(upper(40));
  expect(events.filter((event) => event === "pause")).toHaveLength(80);
  expect(load).toHaveBeenCalledOnce();
});

test("an error reaches the one who asks", async () => {
  const all = question(40, () => {
    throw new Error("broken");
  });
  await expect(whenDone(() => all.get())).rejects.toThrow("broken");
});
