import { clock, record, type Dependency } from "./tracking";

/** An input whose value lives elsewhere, such as a file on the disk. */
export class Signal implements Dependency {
  changedAt = 0;
  readonly isPending = false;
  private isRead = false;

  /** A volatile input changes with each keystroke. Queries that read none are spared all checking then. */
  constructor(readonly isVolatile = false) {}

  /** Makes the running query depend on it. */
  read(): void {
    this.isRead = true;
    record(this);
  }

  /** Outdates the queries that have read it. */
  change(): void {
    if (!this.isRead) return;
    this.isRead = false;
    this.changedAt = ++clock.revision;
    if (!this.isVolatile) clock.lastDurable = clock.revision;
  }

  refresh(): void {
    // An input is always up to date.
  }
}

/** An input that holds its value, such as the settings. */
export class Input<T> {
  private readonly signal: Signal;

  constructor(
    private value: T,
    { isVolatile = false } = {},
  ) {
    this.signal = new Signal(isVolatile);
  }

  get(): T {
    this.signal.read();
    return this.value;
  }

  set(value: T): void {
    if (value === this.value) return;
    this.value = value;
    this.signal.change();
  }
}
