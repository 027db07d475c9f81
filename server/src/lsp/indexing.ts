import { setTimeout as sleep, setImmediate as yieldToRequests } from "node:timers/promises";
import type { CancellationToken, Connection } from "vscode-languageserver";
import type { CodeIndex } from "../code/parse/code-index";
import { Refusal } from "../operations/refusal";
import { formatCount } from "../limits";
import { whenDone } from "../query";
import { say } from "../values/shown";

const SLICE_MS = 5;
/** Lets the first diagnostics go out before any file is read. */
export const HEAD_START_MS = 20;
/** Small projects finish sooner, and show no progress. */
const PROGRESS_AFTER_MS = 200;

let sliceEndsAt = 0;

/** Lets requests through, unless it has just done so. */
export async function pauseForRequests(): Promise<void> {
  if (Date.now() < sliceEndsAt) return;
  await yieldToRequests();
  sliceEndsAt = Date.now() + SLICE_MS;
}

/** Builds code indexes in slices, between which the server answers requests. */
export class Indexer {
  private readonly building = new Map<CodeIndex, Promise<void>>();

  constructor(
    private readonly connection: Connection,
    private readonly onEnd: () => void,
    private readonly firstQuestions: (index: CodeIndex) => (() => unknown)[] = () => [],
  ) {}

  /** Does not restart an index that the user has cancelled. */
  start(index: CodeIndex | undefined): Promise<void> {
    if (!index || index.isReady || index.isCancelled) return Promise.resolve();
    const build = this.building.get(index) ?? this.build(index).finally(() => this.building.delete(index));
    this.building.set(index, build);
    return build;
  }

  /** For a request that has no answer without the whole index. */
  async require(index: CodeIndex | undefined, token: CancellationToken): Promise<void> {
    if (!index) return;
    index.isCancelled = false;
    await Promise.race([this.start(index), new Promise((resolve) => token.onCancellationRequested(resolve))]);
    if (!index.isReady) throw new Refusal(say`Indexing was cancelled.`);
  }

  private async build(index: CodeIndex): Promise<void> {
    await sleep(HEAD_START_MS);
    const started = Date.now();
    let progress: Awaited<ReturnType<Connection["window"]["createWorkDoneProgress"]>> | undefined;
    let hasAsked = false;
    let reportedAt = 0;
    try {
      while (!index.isReady && !progress?.token.isCancellationRequested) {
        await yieldToRequests();
        let count = 0;
        for (const until = Date.now() + SLICE_MS; !index.isReady && Date.now() < until;) count = index.step();
        if (!hasAsked && Date.now() - started > PROGRESS_AFTER_MS) {
          hasAsked = true;
          progress = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
          progress?.begin("Envsight: indexing", undefined, undefined, true);
        }
        if (Date.now() - reportedAt > PROGRESS_AFTER_MS) {
          reportedAt = Date.now();
          progress?.report(`${formatCount(count)} files`);
        }
      }
    } finally {
      progress?.done();
    }
    index.isCancelled = !index.isReady;
    try {
      for (const ask of index.isReady ? this.firstQuestions(index) : []) {
        // Twice: after work that began when a grammar had loaded, the first comes before any input is read.
        await yieldToRequests();
        await yieldToRequests();
        await whenDone(ask);
      }
    } finally {
      this.onEnd();
    }
  }
}
