import type { Declaration } from "../document/declarations";
import type { EnvDocument, EnvFile } from "../document/document";
import type { Loader, Lookup, Reading } from "../loaders/loader";
import type { Context } from "../project/context";
import type { Project } from "../project/project";
import type { Selection, Viewpoint } from "../project/selection";
import type { Edit } from "../syntax/edits";
import type { CodeFacts } from "./code-facts";

/** What a line may ask of its file. The type of a line is a parameter, so that only `line.ts` imports the other. */
export interface FileOf<Line> {
  readonly project: Project;
  readonly context: Context;
  readonly document: EnvDocument;
  readonly selection: Selection;
  /** Some reader that has a model takes every key. */
  readonly isLoaderKnown: boolean;
  /** Its readers' loaders, the main one first, and then any stand-ins. */
  readonly loaders: readonly Viewpoint[];
  /** Those whose lines can be compared one by one; the others trip on the file's line breaks. */
  readonly comparedLoaders: readonly Viewpoint[];
  readonly path: string;
  /** What the code that it serves declares and does. */
  readonly code: CodeFacts;
  /** Editors hide the BOM from the text, so the disk counts too. */
  readonly hasBom: boolean;
  /** By dotenvx. */
  readonly isEncrypted: boolean;
  /** Its readers that have no model, against which nothing can be checked. */
  readonly unmodelledTools: readonly string[];
  readonly hasDecoratorLines: boolean;
  /** In such a file, `fn(...)` is a call and not text. */
  readonly usesEnvSpec: boolean;
  /** A tool that knows all of @env-spec reads it, and not only its decorators are in use. */
  readonly isReadAsEnvSpec: boolean;
  /** The file as it would be after the edits. */
  withEdits(edits: readonly Edit[]): FileOf<Line>;
  line(index: number): Line;
  lineAt(offset: number): Line;
  /** The definition of a key that wins in this file, for its main reader. */
  lineOf(key: string): Line | undefined;
  /** For looking at single lines. It leaves the BOM out, which has a rule of its own. */
  readingBy(loader: Loader): Reading;
  /** With the BOM, and in the order of the file: exactly what the loader gets. */
  exactReadingBy(loader: Loader): Reading;
  /** The values that references get from other layers, for names that this file does not set or loses. */
  inheritedBy(loader: Loader): Lookup;
  /** The other layer that a reference to `name` gets its value from; by default, for the main loader. */
  layerDefining(name: string, loader?: Loader): EnvFile | undefined;
  /** The layer that beats this file in a reference to `name`. */
  layerOverriding(name: string, loader?: Loader): EnvFile | undefined;
  /** Whether such a layer does, or a reader's presets. */
  isBeatenInReference(name: string, loader?: Loader): boolean;
  /** Whether its readers take the key, or one that is built from it. */
  takes(loader: Viewpoint, key: string): boolean;
  isSetInAnyLayer(key: string): boolean;
  templateDeclarations(key: string): Declaration[];
  /** Another env file of the same project. */
  sibling(path: string): FileOf<Line> | undefined;
}
