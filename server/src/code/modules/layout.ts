import type { Packages } from "../../packages/packages";
import type { CodeIndex } from "..";
import { QueryMap } from "../../query";
import type { Files } from "../../workspace/files";
import { ancestorsOf, childOf, isWithin } from "../../workspace/paths";

type Question<T> = (layout: Layout, subject: string) => T;

const layouts = new WeakMap<CodeIndex, Layout>();

/** Where a project's files lie. Its answers are queries. */
export class Layout {
  private readonly answers = new Map<Question<unknown>, QueryMap<unknown>>();

  private constructor(
    readonly files: Files,
    readonly index: CodeIndex,
  ) {}

  get packages(): Packages {
    return this.index.packages;
  }

  static of(files: Files, index: CodeIndex): Layout {
    const known = layouts.get(index);
    const layout = known ?? new Layout(files, index);
    layouts.set(index, layout);
    return layout;
  }

  /** Remembers the answer for each subject. */
  ask<T>(question: Question<T>, subject = ""): T {
    const memo = this.answers.get(question) ?? new QueryMap<unknown>((each) => question(this, each));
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
    return this.index.filesWhere((path) => path.endsWith(ending));
  }

  private kindAt(path: string): string | undefined {
    return this.files.kindOf(path);
  }
}
