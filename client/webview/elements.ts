import type { CellWording } from "./wording";

export function byId<Element extends HTMLElement>(id: string, kind: new () => Element): Element {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no #${id}.`);
  return found;
}

export function create(tag: string, className: string, text = ""): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  element.textContent = text;
  return element;
}

function cellElement({ look, text, tag, detail }: CellWording, role: string): HTMLElement {
  const cell = create("div", `cell ${look}`);
  cell.role = role;
  // A long value is cut off in its column, so the tooltip has it too.
  cell.title = detail.includes(text) ? detail : `${text}\n${detail}`.trim();
  if (text) cell.append(create("span", "text", text));
  if (tag) cell.append(create("span", "tag", tag));
  return cell;
}

function rowElement(className: string, cells: readonly HTMLElement[]): HTMLElement {
  const row = create("div", `row ${className}`);
  row.role = "row";
  row.append(...cells);
  return row;
}

export function headerRow(cells: readonly CellWording[]): HTMLElement {
  return rowElement(
    "header",
    cells.map((cell) => cellElement(cell, "columnheader")),
  );
}

export function keyRow(cells: readonly CellWording[]): HTMLElement {
  const row = rowElement(
    "keys",
    cells.map((cell, column) => cellElement(cell, column === 0 ? "rowheader" : "gridcell")),
  );
  // The editor hands this to the commands of the context menu.
  row.dataset.vscodeContext = JSON.stringify({ webviewSection: "key", key: cells[0]?.text });
  return row;
}

export function sectionRow(title: string, columns: number): HTMLElement {
  const cell = create("div", "title", title);
  cell.role = "rowheader";
  cell.ariaColSpan = String(columns);
  return rowElement("section", [cell]);
}

/** Leaves the children that stay where they are, so that they keep the focus. */
export function setChildren(parent: HTMLElement, children: readonly HTMLElement[]): void {
  const wanted = new Set<Element>(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}
