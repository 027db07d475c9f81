import type { Memento } from "vscode";
import type { MaskingState } from "../../../server/src/protocol";

type Level = Exclude<MaskingState, "off">;

interface Stored {
  readonly version: 1;
  readonly levels: readonly Level[];
}

const STORAGE_KEY = "masking";

/**
 * Which masking is on. Each level has its own switch, so turning one off leaves the other as it was. What the user
 * turned on is stored with the workspace; what the setting asks for comes back with every window.
 */
export class MaskingLevel {
  private chosen: readonly Level[];

  constructor(
    private readonly storage: Pick<Memento, "get" | "update">,
    private configured: MaskingState,
  ) {
    this.chosen = storage.get<Stored>(STORAGE_KEY)?.levels ?? [];
  }

  get state(): MaskingState {
    if (this.isOn("all")) return "all";
    return this.isOn("secrets") ? "secrets" : "off";
  }

  configure(state: MaskingState): void {
    this.configured = state;
  }

  /** While all values are masked, the secrets' switch only goes on: the user cannot see which way it stands. */
  toggle(level: Level): Thenable<void> {
    const others = this.chosen.filter((each) => each !== level);
    if (this.state !== level) return this.store([...others, level]);
    if (this.configured === level) this.configured = "off";
    return this.store(others);
  }

  choose(state: MaskingState): Thenable<void> {
    this.configured = "off";
    return this.store(state === "off" ? [] : [state]);
  }

  private isOn(level: Level): boolean {
    return this.configured === level || this.chosen.includes(level);
  }

  private store(levels: readonly Level[]): Thenable<void> {
    this.chosen = levels;
    return this.storage.update(STORAGE_KEY, { version: 1, levels } satisfies Stored);
  }
}
