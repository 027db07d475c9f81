export interface Page {
  /** Of its script and its styles in dist/webview. */
  readonly name: string;
  readonly title: string;
  /** Fixed HTML. */
  readonly body: string;
}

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
export function pageShell({ title, body }: Page, { cspSource, nonce, script, styles }: PageResources): string {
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
    <title>${title}</title>
    <link rel="stylesheet" href="${attribute(styles)}">
  </head>
  <body>
    ${body}
    <script nonce="${attribute(nonce)}" src="${attribute(script)}"></script>
  </body>
</html>`;
}
