import type { Page } from "../pages/shell";

export const COMPARISON_PAGE: Page = {
  name: "comparison",
  title: "Compare Environments",
  body: `<header>
      <button id="folder" title="Compare another folder">Choose a folder</button>
      <div id="views" role="group" aria-label="Columns">
        <button id="files" aria-pressed="true" title="A column for each env file">Files</button>
        <button id="modes" aria-pressed="false">Modes</button>
      </div>
      <input id="filter" type="text" placeholder="Filter" aria-label="Filter by key, section or value" spellcheck="false">
      <label><input id="notable" type="checkbox">Only differences and problems</label>
      <span id="count" role="status"></span>
    </header>
    <div id="notice">
      <p id="message" role="status">Reading the env files…</p>
      <button id="retry" hidden>Try again</button>
    </div>
    <div id="grid" role="grid" aria-label="Keys and their values" aria-readonly="true" hidden></div>
    <footer id="footer" hidden>
      <p id="detail"></p>
      <p id="legend">•••• A is a hidden value. In one row, the same letter means the same value.</p>
    </footer>`,
};
