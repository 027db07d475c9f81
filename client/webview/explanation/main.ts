// The page of Explain This Key. It draws what the panel sends, and only ever as text.
import type {
  ExplainedPlace,
  ExplainedSetting,
  ExplainedUse,
  ExplainedWays,
  Explanation,
  ExplanationPage,
  Remark,
} from "../../../server/src/explanation-protocol";
import {
  descriptionLines,
  INCIDENTAL,
  NO_USES,
  NO_WAYS,
  placeText,
  usesToShow,
  valueText,
  VERDICT_MARKS,
} from "../../../server/src/explanation-wording";
import type { PageMessage } from "../../src/explanation/messages";
import type { PanelMessage } from "../../src/pages/messages";
import { byId, create } from "../elements";

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

type Child = Node | string | undefined;

const editor = acquireVsCodeApi();
const message = byId("message", HTMLElement);
const copyButton = byId("copy", HTMLButtonElement);
const root = byId("explanation", HTMLElement);

function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = create(tag, className);
  made.append(...children.filter((child) => child !== undefined));
  return made;
}

function link(text: string, onClick: () => void): HTMLElement {
  const anchor = create("a", "", text);
  anchor.setAttribute("href", "#");
  anchor.addEventListener("click", (event) => {
    event.preventDefault();
    onClick();
  });
  return anchor;
}

function placeLink(place: ExplainedPlace): HTMLElement {
  const anchor = link(placeText(place), () => editor.postMessage({ kind: "open", place }));
  anchor.className = "place";
  return anchor;
}

/** Texts mark code with backticks. */
function withCode(text: string): Child[] {
  const pieces = text.split("`");
  if (pieces.length % 2 === 0) return [text];
  return pieces.map((piece, order) => (order % 2 === 1 ? create("code", "", piece) : piece));
}

function useElement(use: ExplainedUse | ExplainedSetting): HTMLElement {
  const value = "wins" in use ? valueText(use) : undefined;
  const facts = element(
    "div",
    "facts",
    placeLink(use.place),
    value && create("code", "value", value),
    use.note && create("span", "muted", use.note),
  );
  return element("dd", "", facts, ...use.problems.map((text) => element("p", "problem", ...withCode(text))));
}

function useElements(label: keyof typeof NO_USES, all: readonly ExplainedUse[]): HTMLElement[] {
  const term = create("dt", "muted", label);
  if (all.length === 0) return [term, create("dd", "muted", NO_USES[label])];
  const first = usesToShow(all);
  const rest = all.filter((use) => !first.includes(use));
  const more: HTMLElement = element(
    "dd",
    "",
    link(`and ${rest.length} more`, () => more.replaceWith(...rest.map(useElement))),
  );
  return [term, ...first.map(useElement), ...(rest.length > 0 ? [more] : [])];
}

function remarkChildren({ text, place }: Remark): Child[] {
  return [...withCode(text), " ", place && placeLink(place)];
}

function waysElement({ starts, verdict, outcome, steps, advice }: ExplainedWays): HTMLElement {
  const headings = starts.map(({ name, place }) =>
    element("div", "start", create("span", "mark", VERDICT_MARKS[verdict]), create("h2", "", name), placeLink(place)),
  );
  return element(
    "section",
    verdict,
    ...headings,
    element("p", "outcome", ...remarkChildren(outcome)),
    element("ul", "", ...steps.map((step) => element("li", "", ...remarkChildren(step)))),
    advice && element("p", "advice", ...withCode(advice)),
  );
}

function footnote(ways: readonly ExplainedWays[]): HTMLElement {
  if (ways.length === 0) return create("p", "muted", NO_WAYS);
  const starts = ways.flatMap((each) => (each.isIncidental ? each.starts : []));
  const names = starts.flatMap(({ name, place }, order) => [
    order === 0 ? `${INCIDENTAL} ` : ", ",
    `${name} `,
    placeLink(place),
  ]);
  return element("p", "footnote muted", ...names);
}

function draw({ key, type, marks, description, declared, set, read, ways }: Explanation): void {
  root.replaceChildren(
    element("header", "", create("h1", "", key), create("span", "muted", [type, ...marks].join(" · "))),
    create("p", "description", descriptionLines(description).join("\n")),
    element("dl", "", ...useElements("declared", declared), ...useElements("set", set), ...useElements("read", read)),
    ...ways.filter(({ isIncidental }) => !isIncidental).map(waysElement),
    footnote(ways),
  );
}

copyButton.addEventListener("click", () => editor.postMessage({ kind: "copy" }));
window.addEventListener("message", ({ data }: MessageEvent<PanelMessage<ExplanationPage>>) => {
  if (data.kind === "answer") draw(data.answer.explanation);
  else if (data.kind === "error") root.replaceChildren();
  else return;
  message.textContent = data.kind === "error" ? data.text : "";
  copyButton.hidden = data.kind === "error";
});
editor.postMessage({ kind: "load" });
