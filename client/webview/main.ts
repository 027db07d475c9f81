// The page of Compare Environments. It draws what the panel sends, and only ever as text.
import type { Comparison } from "../../server/src/comparison-protocol";
import type { PageMessage } from "../src/comparison/messages";
import type { PanelMessage } from "../src/pages/messages";
import { byId } from "./elements";
import { filterSections, type Filter } from "./filter";
import { Grid, type Cursor } from "./grid";
import { countText, noticeText } from "./summary";

/** What outlives the page while its tab is hidden. It holds no value from a file. */
interface SavedState {
  readonly filter: Filter;
  readonly cursor: Cursor;
  readonly scroll: ScrollToOptions;
}

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const editor = acquireVsCodeApi();
const saved = editor.getState();

const folderButton = byId("folder", HTMLButtonElement);
const filesButton = byId("files", HTMLButtonElement);
const modesButton = byId("modes", HTMLButtonElement);
const filterBox = byId("filter", HTMLInputElement);
const notableBox = byId("notable", HTMLInputElement);
const count = byId("count", HTMLElement);
const notice = byId("notice", HTMLElement);
const message = byId("message", HTMLElement);
const retryButton = byId("retry", HTMLButtonElement);
const gridElement = byId("grid", HTMLElement);
const footer = byId("footer", HTMLElement);
const detail = byId("detail", HTMLElement);
const legend = byId("legend", HTMLElement);

let table: { readonly comparison: Comparison; readonly revision: number } | undefined;

const grid: Grid = new Grid(gridElement, saved?.cursor ?? { row: 0, column: 0 }, {
  onActivate(row, column) {
    if (table) editor.postMessage({ kind: "activate", revision: table.revision, row, column });
  },
  onExplain(key) {
    editor.postMessage({ kind: "explain", key });
  },
  onCursor(text) {
    detail.textContent = text;
  },
});

function currentFilter(): Filter {
  return { text: filterBox.value, onlyNotable: notableBox.checked };
}

function save(): void {
  if (!table) return;
  const scroll = { left: gridElement.scrollLeft, top: gridElement.scrollTop };
  editor.setState({ filter: currentFilter(), cursor: grid.cursor, scroll });
}

function showNotice(text: string): void {
  if (message.textContent !== text) message.textContent = text;
  notice.hidden = text === "";
}

function showRows(): void {
  if (!table) return;
  const sections = filterSections(table.comparison.sections, currentFilter());
  gridElement.hidden = footer.hidden = sections.length === 0;
  grid.showSections(sections);
  const counted = countText(table.comparison, sections);
  // A screen reader would say it again after every edit.
  if (count.textContent !== counted) count.textContent = counted;
  showNotice(noticeText(table.comparison, sections, currentFilter()));
}

function showControls({ folder, view, reader, sections }: Comparison): void {
  folderButton.textContent = folder.name;
  gridElement.dataset.vscodeContext = JSON.stringify({ uri: folder.uri });
  filesButton.ariaPressed = String(view === "files");
  modesButton.ariaPressed = String(view === "modes");
  modesButton.title = `What ${reader ?? "the loader"} gives the program in each mode, and from which file`;
  legend.hidden = !sections.some(({ rows }) => rows.some(({ cells }) => cells.some(({ mask }) => mask)));
  retryButton.hidden = true;
}

/** Never while the user types in an editor: focusing an element here would take the keyboard from them. */
function takeFocus(): void {
  if (document.hasFocus() && document.activeElement === document.body) grid.focus({ preventScroll: true });
}

function showTable(comparison: Comparison, revision: number): void {
  const earlier = table?.comparison;
  table = { comparison, revision };
  showControls(comparison);
  grid.setComparison(comparison);
  showRows();
  if (!earlier) gridElement.scrollTo(saved?.scroll);
  else if (earlier.folder.uri !== comparison.folder.uri) gridElement.scrollTo(0, 0);
  takeFocus();
}

function showError(text: string): void {
  table = undefined;
  gridElement.replaceChildren();
  gridElement.hidden = footer.hidden = true;
  count.textContent = "";
  retryButton.hidden = false;
  showNotice(`The env files could not be compared. ${text}`);
}

function onFilter(): void {
  showRows();
  gridElement.scrollTop = 0;
  save();
}

filterBox.value = saved?.filter.text ?? "";
notableBox.checked = saved?.filter.onlyNotable ?? false;

filterBox.addEventListener("input", onFilter);
notableBox.addEventListener("change", onFilter);
filterBox.addEventListener("keydown", (event) => {
  if (event.key === "ArrowDown" || event.key === "Enter") {
    event.preventDefault();
    grid.focus();
  } else if (event.key === "Escape") {
    filterBox.value = "";
    onFilter();
  }
});
folderButton.addEventListener("click", () => editor.postMessage({ kind: "chooseFolder" }));
filesButton.addEventListener("click", () => editor.postMessage({ kind: "view", view: "files" }));
modesButton.addEventListener("click", () => editor.postMessage({ kind: "view", view: "modes" }));
retryButton.addEventListener("click", () => editor.postMessage({ kind: "load" }));
gridElement.addEventListener("scrollend", save);
gridElement.addEventListener("focusin", save);
window.addEventListener("focus", takeFocus);
window.addEventListener("keydown", (event) => {
  if (event.key !== "f" || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
  filterBox.focus();
  filterBox.select();
});
window.addEventListener("message", ({ data }: MessageEvent<PanelMessage<Comparison>>) => {
  if (data.kind === "answer") showTable(data.answer, data.revision);
  else if (data.kind === "error") showError(data.text);
});
editor.postMessage({ kind: "load" });
