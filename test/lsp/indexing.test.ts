import { expect, test } from "vitest";
import { CancellationToken } from "vscode-languageserver";
import { Indexer } from "../../server/src/lsp/indexing";

test("indexing shows progress, stops when cancelled, and resumes for a request that needs it", async () => {
  const events = [];
  const token = { isCancellationRequested: false };
  const progress = { token, report: () => undefined, done: () => events.push("done") };
  progress.begin = () => {
    events.push("begin");
    token.isCancellationRequested = true;
  };
  const indexer = new Indexer({ window: { createWorkDoneProgress: async () => progress } }, () => events.push("ended"));
  let mayFinish = false;
  const index = { isReady: false, step: () => Number((index.isReady = mayFinish)) };

  await indexer.start(index);
  mayFinish = true;
  await indexer.start(index);
  expect([events, index.isReady]).toEqual([["begin", "done", "ended"], false]);
  await indexer.require(index, CancellationToken.None);
  expect([events.slice(3), index.isReady]).toEqual([["ended"], true]);
});
