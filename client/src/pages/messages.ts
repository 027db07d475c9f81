// What every panel and its page say to each other.
export type PanelMessage<Answer> =
  | { readonly kind: "answer"; readonly revision: number; readonly answer: Answer }
  | { readonly kind: "error"; readonly text: string };

/** The page has started, or the user wants another try. */
export interface LoadMessage {
  readonly kind: "load";
}
