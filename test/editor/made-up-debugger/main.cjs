// A debugger that writes down the `env` that it is asked to launch with, and ends.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require("node:fs");
const vscode = require("vscode");

function createDebugAdapterDescriptor() {
  const sent = new vscode.EventEmitter();
  const handleMessage = ({ seq, command, arguments: given }) => {
    sent.fire({ type: "response", request_seq: seq, command, success: true, body: {} });
    if (command !== "launch") return;
    fs.writeFileSync(given.report, JSON.stringify(given.env ?? {}));
    sent.fire({ type: "event", event: "terminated" });
  };
  return new vscode.DebugAdapterInlineImplementation({ onDidSendMessage: sent.event, handleMessage, dispose() {} });
}

exports.activate = () =>
  vscode.debug.registerDebugAdapterDescriptorFactory("made-up", { createDebugAdapterDescriptor });
