// Values whose parts are worked out when they are first needed. They are classes because an object literal with a getter
// takes ten times as long to make, and the evaluator makes millions.
import type { Arguments, Entry, Expression, Source, Value, ValueOf } from "./value";

export class LazySource implements Source {
  constructor(
    readonly at: Expression | undefined,
    private readonly compute: () => Value,
  ) {}

  get value(): Value {
    return this.compute();
  }
}

export class LazyEntry extends LazySource implements Entry {
  constructor(
    readonly name: string,
    source: Source,
    readonly written?: Entry["written"],
  ) {
    super(source.at, () => source.value);
  }
}

export class LazyList {
  readonly kind = "list";

  constructor(private readonly compute: () => readonly Value[]) {}

  get items(): readonly Value[] {
    return this.compute();
  }
}

export class LazyArguments implements Arguments {
  constructor(
    private readonly list: ValueOf<"list">,
    readonly named: ValueOf<"object">,
  ) {}

  get positional(): readonly Value[] {
    return this.list.items;
  }
}
