import { dirname, join, resolve } from "node:path";
import type TypeScript from "typescript";
import { findInstalled } from "../manifest.ts";

/** Makes a TypeScript program of one example, which is on no disk. The libraries are parsed once for all. */
export class ProgramMaker {
  readonly #ts: typeof TypeScript;
  readonly #home: string;
  readonly #libraries = new Map<string, TypeScript.SourceFile | undefined>();

  constructor(ts: typeof TypeScript, home: string) {
    this.#ts = ts;
    this.#home = home;
  }

  /** `tsconfig` is the absolute path of the one whose options the example is meant for. */
  make(path: string, text: string, tsconfig: string | undefined): TypeScript.Program {
    const ts = this.#ts;
    const usesNode =
      /\bnode:|\b(?:require|process|Buffer)\b/.test(text) && findInstalled(this.#home, "@types/node");
    const options: TypeScript.CompilerOptions = {
      ...(this.#readOptions(tsconfig) ?? {
        strict: true,
        target: ts.ScriptTarget.ESNext,
        module: ts.ModuleKind.ESNext,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        // As a script, an example's `name` or `event` would clash with the browser's.
        moduleDetection: ts.ModuleDetectionKind.Force,
        jsx: ts.JsxEmit.Preserve,
        types: usesNode ? ["node"] : [],
      }),
      allowJs: true,
      noEmit: true,
    };
    const host = ts.createCompilerHost(options, true);
    const { getSourceFile, fileExists } = host;
    const isExample = (name: string): boolean => resolve(name) === path;
    host.fileExists = (name) => isExample(name) || fileExists(name);
    host.getSourceFile = (name, version) => {
      if (isExample(name)) return ts.createSourceFile(name, text, version, true);
      if (!this.#libraries.has(name)) this.#libraries.set(name, getSourceFile(name, version));
      return this.#libraries.get(name);
    };
    const program = ts.createProgram([path], options, host);
    // This binds the files, without which the parser finds no parents.
    program.getTypeChecker();
    return program;
  }

  #readOptions(tsconfig: string | undefined): TypeScript.CompilerOptions | undefined {
    const ts = this.#ts;
    const config = tsconfig && ts.readConfigFile(tsconfig, ts.sys.readFile).config;
    if (!tsconfig || !config) return undefined;
    return ts.parseJsonConfigFileContent(config, { ...ts.sys, readDirectory: () => [] }, dirname(tsconfig))
      .options;
  }
}

/** The `tsconfig.json` that a configuration's `parserOptions` name. */
export function findTsconfig(
  { project, projectService, tsconfigRootDir }: Record<string, unknown>,
  folder: string,
): string | undefined {
  const from = typeof tsconfigRootDir === "string" ? tsconfigRootDir : folder;
  const [named] = [Object(projectService).defaultProject ?? project].flat();
  if (typeof named === "string") return resolve(from, named);
  return project || projectService ? join(from, "tsconfig.json") : undefined;
}
