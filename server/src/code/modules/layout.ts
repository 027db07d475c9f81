import type { CodeIndex } from "..";
import { Memo, type Files } from "../../workspace/files";
import { ancestorsOf, childOf, folderOf, isWithin, nameOf } from "../../workspace/paths";

type Question<T> = (layout: Layout, subject: string) => T;

const layouts = new WeakMap<CodeIndex, Layout>();

/** Where a project's files lie. It lasts until the disk changes, so typing does not make it forget. */
export class Layout {
  private readonly answers = new Map<Question<unknown>, Memo<unknown>>();

  private constructor(
    readonly files: Files,
    readonly index: CodeIndex,
  ) {}

  static of(files: Files, index: CodeIndex): Layout {
    const known = layouts.get(index);
    const layout = known?.files === files ? known : new Layout(files, index);
    layouts.set(index, layout);
    return layout;
  }

  /** Remembers the answer for each subject. */
  ask<T>(question: Question<T>, subject = ""): T {
    const memo = this.answers.get(question) ?? new Memo<unknown>((each) => question(this, each));
    this.answers.set(question, memo);
    return memo.get(subject) as T;
  }

  isFile(path: string): boolean {
    return this.kindAt(path) === "file";
  }

  isFolder(path: string): boolean {
    return this.kindAt(path) === "folder";
  }

  /** The folder and those above it in the project, the nearest first. */
  upFrom(folder: string): string[] {
    return ancestorsOf(folder).filter((each) => isWithin(each, this.index.root));
  }

  /** The nearest file with one of those names, in the folder or above. */
  nearest(folder: string, ...names: string[]): string | undefined {
    return this.upFrom(folder)
      .flatMap((each) => names.map((name) => childOf(each, name)))
      .find((path) => this.isFile(path));
  }

  filesNamed(name: string): string[] {
    const ending = `/${name}`;
    return this.index.paths().filter((path) => path.endsWith(ending));
  }

  private kindAt(path: string): string | undefined {
    return this.files.list(folderOf(path)).get(nameOf(path))?.kind;
  }
}
