import { say, type Shown } from "../values/shown";

/** A request that cannot be met. Its message is for the user. */
export class Refusal extends Error {
  declare readonly message: Shown;

  // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- It narrows the type.
  constructor(message: Shown) {
    super(message);
  }
}

/** Refuses if there is a reason to. */
export function refuseFor(reason: Shown | undefined): void {
  if (reason) throw new Refusal(reason);
}

export function requireKeyName(key: string): void {
  if (!/^[A-Za-z_]\w*$/.test(key))
    throw new Refusal(say`A key must consist of letters, digits and _, and not start with a digit.`);
}
