import { expect, test, vi } from "vitest";
import { attempt, Input, Query, query, sameList, untracked, waitFor, whenDone } from "../../server/src/query";

test("a query runs again only after something that it read has changed", () => {
  const [isFirst, first, second] = [new Input(true), new Input("a"), new Input("b")];
  const compute = vi.fn(() => (isFirst.get() ? first.get() : second.get()));
  const chosen = new Query(compute);
  expect(chosen.get()).toBe("a");
  second.get();
  second.set("c");
  expect([chosen.get(), compute.mock.calls.length]).toEqual(["a", 1]);
  isFirst.set(false);
  expect([chosen.get(), compute.mock.calls.length]).toEqual(["c", 2]);
  first.set("d");
  expect([chosen.get(), compute.mock.calls.length]).toEqual(["c", 2]);
});

test("a result that is as good as the old one stays, and spares the queries that read it", () => {
  const text = new Input("a b");
  const words = new Query(() => text.get().split(/ +/), sameList);
  const compute = vi.fn(() => words.get().length);
  const count = new Query(compute);
  const before = [words.get(), count.get()];
  text.set("a   b");
  expect([count.get(), compute.mock.calls.length]).toEqual([2, 1]);
  expect(words.get()).toBe(before[0]);
});

test("a query follows a volatile input that it came to depend on without changing", () => {
  const [isOpen, typed] = [new Input(false), new Input("a", { isVolatile: true })];
  const text = new Query(() => (isOpen.get() ? typed.get() : "a"));
  const upper = new Query(() => text.get().toUpperCase());
  upper.get();
  isOpen.set(true);
  expect(upper.get()).toBe("A");
  typed.set("b");
  expect(upper.get()).toBe("B");
});

test("a function has a result for each object and key", () => {
  const list = query((owner, key) => [owner.name, key]);
  const [a, b] = [{ name: "a" }, { name: "b" }];
  expect([list(a, "x"), list(a, "y"), list(b, "x")].join(" ")).toBe("a,x a,y b,x");
  expect(list(a, "x")).toBe(list(a, "x"));
});

test("an untracked read is no dependency", () => {
  const input = new Input(1);
  const first = new Query(() => untracked(() => input.get()));
  first.get();
  input.set(2);
  expect(first.get()).toBe(1);
});

test("a query that catches an error depends on what led to it", () => {
  const text = new Input("1");
  const parsed = new Query(() => JSON.parse(text.get()));
  const lenient = new Query(() => {
    try {
      return parsed.get();
    } catch {
      return "broken";
    }
  });
  const answers = ["2", "{", "2", "{", "3"].map((each) => (text.set(each), lenient.get()));
  expect(answers).toEqual([2, "broken", 2, "broken", 3]);
});

test("only the answers that lack an input are pending, and they are done once it has loaded", async () => {
  const isLoaded = new Input(false);
  const load = async () => isLoaded.set(true);
  const found = new Query(() => void (isLoaded.get() || waitFor(load)));
  const isComplete = new Query(() => !attempt(() => found.get()).isPending);
  expect(attempt(() => isComplete.get())).toEqual({ value: false, isPending: true });
  expect(attempt(() => "unrelated").isPending).toBe(false);
  expect(await whenDone(() => isComplete.get())).toBe(true);
});
