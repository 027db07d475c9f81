// Whether a line holds a secret that must not leave the machine.
import { declarationsOf, type Declaration } from "../document/declarations";
import { holdsTestDefaults } from "../packages/roles";
import type { Evidence } from "../project/evidence";
import { query } from "../query";
import { contentOf } from "../syntax/statements";
import { looksLikeRealSecret, privateTokenIn } from "../values/reported-secrets";
import { isTemplate } from "../workspace/file-names";
import { exposingPrefixOf } from "./exposure";
import type { Line } from "./line";

/** `path` is where the file's text is, and `top` the top of its project. */
export function hasRealSecret(line: Line, path: string, top: string): boolean {
  const { file, key, content } = line;
  // An encrypted file is meant to be committed, and has a rule of its own.
  if (file.isEncrypted) return false;
  if (content.length < 12 || exposingPrefixOf(file, key) || line.isCall) return false;
  const isToken = privateTokenIn(key, content) !== undefined;
  const { sensitive } = line.spec;
  if (sensitive === false || !(isToken || looksLikeRealSecret(key, content, sensitive))) return false;
  return !holdsTestDefaults(path, top) || (isToken && !/^[sr]k_test_|^-----/.test(content));
}

const templatesIn = query(({ envFiles }: Evidence) => envFiles.filter(isTemplate));

/** What a template has too, anywhere in the project, is public already. */
export function isInTemplate({ file, key, content }: Line): boolean {
  const { context, project } = file;
  const isSame = (declaration: Declaration | undefined): boolean =>
    declaration !== undefined && contentOf(declaration.setting) === content;
  if (file.templateDeclarations(key).some(isSame)) return true;
  return (context.evidence ? templatesIn(context.evidence) : []).some((path) => {
    const document = project.files.document(path);
    return document && isSame(declarationsOf(document).get(key));
  });
}
