import { Signal } from "../query";
import { folderOf } from "./paths";

/** An input for each path that has been read. That of a folder stands for its listing. */
export class PathSignals {
  private readonly signals = new Map<string, Signal>();
  /** By folder, the paths in it that have a signal or lead to one. */
  private readonly children = new Map<string, Set<string>>();

  constructor(private readonly ignoresCase: boolean) {}

  read(path: string): void {
    const key = this.keyOf(path);
    let signal = this.signals.get(key);
    if (!signal) {
      this.signals.set(key, (signal = new Signal()));
      this.attach(key);
    }
    signal.read();
  }

  change(path: string): void {
    this.signals.get(this.keyOf(path))?.change();
  }

  /** The path and everything below it. An editor may report a folder without what is in it. */
  changeTree(path: string): void {
    this.change(path);
    for (const child of this.children.get(this.keyOf(path)) ?? []) this.changeTree(child);
  }

  changeAll(): void {
    for (const signal of this.signals.values()) signal.change();
  }

  private keyOf(path: string): string {
    return this.ignoresCase ? path.toUpperCase() : path;
  }

  private attach(key: string): void {
    const folder = folderOf(key);
    if (folder === key) return;
    const siblings = this.children.get(folder);
    this.children.set(folder, (siblings ?? new Set<string>()).add(key));
    if (!siblings) this.attach(folder);
  }
}
