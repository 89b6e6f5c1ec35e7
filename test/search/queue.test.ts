import { expect, test } from "vitest";
import { MAX_WAITING, SearchBusy, SearchQueue } from "../../src/search/queue.ts";

test("commands go before auto-replies that came earlier, and the event loop turns between searches", async () => {
  const [queue, order] = [new SearchQueue(), []];
  const search = (name) => async () => {
    order.push(name);
    setImmediate(() => order.push("event"));
  };
  await Promise.all([
    queue.run("auto-reply", search("overheard")),
    queue.run("command", search("first")),
    queue.run("command", search("second")),
  ]);
  expect(order).toEqual(["first", "event", "second", "event", "overheard"]);
});

test("a full queue refuses its own kind at once, takes the others, and outlives a search that fails", async () => {
  const queue = new SearchQueue();
  const failing = () => queue.run("auto-reply", () => Promise.reject(new Error("Broken"))).catch((error) => error);
  const waiting = Array.from({ length: MAX_WAITING["auto-reply"] }, failing);
  expect(await failing()).toBeInstanceOf(SearchBusy);
  expect(await queue.run("command", async () => "answered")).toBe("answered");
  expect((await Promise.all(waiting)).every((error) => error.message === "Broken")).toBe(true);
});
