import path from "node:path";
import { pathToFileURL } from "node:url";
import { createConnection } from "vscode-languageserver/node";
import { version } from "../../../package.json";
import { enableCompileCache } from "../node/compile-cache";
import { nodeHost } from "../node/host";
import { pauseBetweenTurns } from "../query";
import { serverCapabilities } from "./capabilities";
import { pauseForRequests } from "./indexing";
import { Lifecycle } from "./lifecycle";
import { answerRequests } from "./requests";
import { Session } from "./session";
import { synchronise } from "./synchronisation";

enableCompileCache();
pauseBetweenTurns(pauseForRequests);

// Talks over standard input and output, unless a flag such as `--node-ipc` says otherwise.
const hasTransport = process.argv.some((argument) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(argument));
const lifecycle = new Lifecycle();
const options = { messageStrategy: lifecycle };
const connection = hasTransport ? createConnection(options) : createConnection(process.stdin, process.stdout, options);
lifecycle.answerRefusals(connection);
// The build writes a page for each rule beside the bundle. An editor association in package.json opens it rendered.
const docsFolder = pathToFileURL(path.join(__dirname, "rules")).href;
connection.onInitialize((params) => {
  const session = new Session(connection, params, nodeHost(), (rule) => `${docsFolder}/${rule.name}.md`);
  synchronise(session);
  answerRequests(session);
  return {
    capabilities: serverCapabilities(session.publisher.isPulled, session.adapter),
    serverInfo: { name: "Envsight", version },
  };
});
connection.listen();
