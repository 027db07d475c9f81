export interface PageResources {
  /** The origins that the editor serves the extension's files from. */
  readonly cspSource: string;
  readonly nonce: string;
  readonly script: string;
  readonly styles: string;
}

function attribute(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
}

/** The empty page. Nothing from the user's files is in it: that comes by message, and is set as text. */
export function pageShell({ cspSource, nonce, script, styles }: PageResources): string {
  const policy = [
    "default-src 'none'",
    `style-src ${cspSource}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${attribute(policy)}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Compare Environments</title>
    <link rel="stylesheet" href="${attribute(styles)}">
  </head>
  <body>
    <header>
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
    </footer>
    <script nonce="${attribute(nonce)}" src="${attribute(script)}"></script>
  </body>
</html>`;
}
