// Checks the workspace's env files that are not open. After a change it checks those whose findings read what changed,
// and gives way to the open files.
import { setTimeout as sleep, setImmediate as yieldToRequests } from "node:timers/promises";
import type { Diagnostic } from "vscode-languageserver";
import type { Project } from "../project/project";
import { Query } from "../query";
import { configFor } from "../workspace/config";
import { isEnvFile } from "../workspace/file-names";
import { walk } from "../workspace/walk";
import type { ClosedPublisher } from "./publishing";
import { WorkspaceChanges } from "./workspace-changes";

export const TYPING_PAUSE_MS = 400;
const SLICE_MS = 5;

/** In milliseconds. `performance` takes several to load, which the first diagnostics would wait for. */
function now(): number {
  return process.uptime() * 1000;
}

export interface Checking {
  readonly isWanted: () => Promise<boolean>;
  /** Resolves once the file's readers are known. */
  readonly gather: (path: string) => Promise<void>;
  readonly diagnostics: (path: string) => Diagnostic[];
  readonly withCode: <T>(ask: () => T) => Promise<T>;
  /** The file is gone. */
  readonly forget: (path: string) => void;
  /** Every file has been checked. */
  readonly onEnd: () => void;
  readonly onError: (error: unknown) => void;
}

export class ClosedFiles {
  private paths = new Set<string>();
  /** The diagnostics that the client has. Only `check` runs these queries, so one that is current needs no check. */
  private readonly published = new Map<string, Query<Diagnostic[]>>();
  private changes = new WorkspaceChanges();
  private isRunning = false;
  private isStopped = false;
  private resumesAt = 0;
  private sliceEndsAt = 0;

  constructor(
    private readonly project: Project,
    private readonly publisher: ClosedPublisher,
    private readonly checking: Checking,
  ) {}

  /** The env files of the workspace. None while closed files are not to be checked. */
  get known(): ReadonlySet<string> {
    return this.paths;
  }

  /** The editor is busy with an open file, so the work waits. */
  giveWay(): void {
    this.resumesAt = now() + TYPING_PAUSE_MS;
    this.sliceEndsAt = 0;
  }

  anythingChanged(): void {
    this.changes.isEverything = true;
    this.published.clear();
    this.projectChanged();
  }

  /** An env file was opened, typed in or closed. */
  edited(path: string): void {
    this.published.delete(path);
    this.projectChanged();
  }

  written(path: string): void {
    this.changes.written.add(path);
    this.projectChanged();
  }

  createdOrDeleted(path: string): void {
    this.changes.createdOrDeleted.add(path);
    this.written(path);
  }

  projectChanged(): void {
    this.changes.isEmpty = false;
    this.wake();
  }

  stop(): void {
    this.isStopped = true;
  }

  private wake(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    void this.run();
  }

  private async run(): Promise<void> {
    while (!this.changes.isEmpty && !this.isStopped) {
      // Changes come in bursts.
      this.giveWay();
      await this.turn();
      const { changes } = this;
      this.changes = new WorkspaceChanges();
      await this.follow(changes).catch(this.checking.onError);
    }
    this.isRunning = false;
    this.checking.onEnd();
  }

  private async follow(changes: WorkspaceChanges): Promise<void> {
    if (!(await this.checking.isWanted())) return this.keepOnly(new Set());
    if (changes.mayAlterList(this.project, this.paths)) this.keepOnly(await this.list());
    for (const path of this.paths) {
      if (now() > this.sliceEndsAt) await this.turn();
      if (this.publisher.isHandedOver(path) || this.published.get(path)?.isCurrent()) continue;
      if (this.isStopped || !(await this.checking.isWanted())) return;
      await this.check(path).catch(this.checking.onError);
    }
  }

  /** Git-ignored ones included, as on the command line. */
  private async list(): Promise<Set<string>> {
    const { folders, host } = this.project;
    const found: string[] = [];
    for (const folder of folders) {
      for (const path of walk(host, folder, () => !this.isStopped)) {
        if (isEnvFile(path) && !configFor(this.project.files, path).isExcluded) found.push(path);
        if (now() > this.sliceEndsAt) await this.turn();
      }
    }
    return new Set(found.sort());
  }

  private keepOnly(paths: Set<string>): void {
    for (const path of this.paths) {
      if (paths.has(path)) continue;
      this.published.delete(path);
      this.checking.forget(path);
      this.publisher.publish(path, []);
    }
    this.paths = paths;
  }

  private async check(path: string): Promise<void> {
    do {
      await this.checking.gather(path);
      await this.turn();
    } while (this.awaitsIndex(path) && !this.isStopped);
    if (this.isStopped) return;
    const diagnostics = new Query(() => this.checking.diagnostics(path));
    this.published.set(path, diagnostics);
    this.publisher.publish(path, await this.checking.withCode(() => diagnostics.get()));
  }

  /** A change to `.gitignore` discards an index, even one that has just been built. */
  private awaitsIndex(path: string): boolean {
    return this.project.indexOf(path)?.isBuilding === true;
  }

  /** Lets requests through, and waits for a pause in the typing. */
  private async turn(): Promise<void> {
    await yieldToRequests();
    while (now() < this.resumesAt) {
      await sleep(this.resumesAt - now(), undefined, { ref: false });
      await yieldToRequests();
    }
    this.sliceEndsAt = now() + SLICE_MS;
  }
}
