// Holds today's build to what each release offered and stored. A failure here is mended in the product, never
// in the recording: see "What must keep working" in CONTRIBUTING.md.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Ajv from "ajv";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { parseInvocation } from "../../packages/cli/src/frame/arguments.ts";
import { findCommands } from "../../packages/cli/src/frame/registry.ts";
import { listFiles, RELEASES, readManifest, readScenarios } from "../../scripts/releases/release.ts";
import { observeScenario } from "../../scripts/releases/trial-project.ts";
import { BINARY, REPOSITORY, requireBuild, testEnvironment } from "../support/index.ts";
import { findBreaks } from "./compare-results.ts";
import { createProgram, findTypeBreaks } from "./compare-types.ts";

const readJson = (...path: string[]) =>
  ts.parseConfigFileTextToJson("", readFileSync(join(...path), "utf8")).config;
const today = readManifest(REPOSITORY);

describe.each(readdirSync(RELEASES))("release %s", (name) => {
  const folder = join(RELEASES, name);
  const project = join(folder, "project");
  const recorded = join(folder, "recorded");
  const released = readManifest(recorded);
  const modules = Object.keys(released.exports).filter((entry) => released.exports[entry].types);

  test("its entry points, exports and types are there, and its programs type-check", async () => {
    requireBuild();
    expect(today.bin).toMatchObject(released.bin);
    const filesOf = (entry) => Object.values(typeof entry === "object" ? entry : { entry: entry ?? "lost" });
    const isOffered = (entry) =>
      filesOf(today.exports[entry]).every((file) => existsSync(join(REPOSITORY, file)));
    expect(Object.keys(released.exports).filter((entry) => !isOffered(entry))).toEqual([]);

    const oldTypes = (entry) => join(recorded, released.exports[entry].types.replace("./dist/", "types/"));
    const newTypes = (entry) => join(REPOSITORY, today.exports[entry].types);
    const sources = listFiles(project).filter((path) => /^(programs|workflows)\/.*\.ts$/.test(path));
    const program = createProgram(
      [
        ...modules.flatMap((entry) => [oldTypes(entry), newTypes(entry)]),
        ...sources.map((path) => join(project, path)),
      ],
      {
        types: ["node"],
        typeRoots: [join(REPOSITORY, "node_modules", "@types")],
        paths: Object.fromEntries(
          modules.map((entry) => [entry.replace(".", "rulemark"), [newTypes(entry)]]),
        ),
      },
    );
    expect(modules.flatMap((entry) => findTypeBreaks(program, oldTypes(entry), newTypes(entry)))).toEqual([]);
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}))).toBe("");

    const checker = program.getTypeChecker();
    for (const entry of modules) {
      const declared = checker.getTypeOfSymbol(
        checker.getSymbolAtLocation(program.getSourceFile(oldTypes(entry))),
      );
      const loaded = await import(pathToFileURL(join(REPOSITORY, today.exports[entry].default)).href);
      expect(Object.keys(loaded)).toEqual(
        expect.arrayContaining(declared.getProperties().map(({ name }) => name)),
      );
    }
  });

  // A process for each spelling would take minutes, so they go straight to the parser.
  test.each(Object.entries(readJson(recorded, "commands.json")))(
    "`%s` takes its operands and flags",
    async (commandName, { operands, flags }) => {
      const command = await findCommands().get(commandName)?.();
      expect(command, "the command").toBeDefined();
      const fewest = Array(operands.min).fill("operand");
      const parse = (...args: string[]) => parseInvocation(commandName, command, [...fewest, ...args]);
      const more = Array((operands.max ?? 20) - operands.min).fill("operand");
      expect(parse(...more).operands).toEqual([...fewest, ...more]);
      for (const { name, short, takes, choices = ["1"] } of flags) {
        for (const spelling of [`--${name}`, ...(short ? [`-${short}`] : [])]) {
          if (takes === "nothing" || takes === "optional-value")
            expect(parse(spelling).has(name), spelling).toBe(true);
          if (takes === "nothing" && more.length > 0)
            expect(parse(spelling, "next").operands, spelling).toContain("next");
          if (takes === "nothing") continue;
          for (const value of choices) expect(parse(spelling, value).value(name), spelling).toBe(value);
          const twice = [choices[0], choices[0]];
          if (takes === "list") expect(parse(spelling, twice.join()).list(name), spelling).toEqual(twice);
        }
      }
    },
  );

  test("its configuration has every key, and fits today's schema", () => {
    const config = readJson(project, "rulemark.json");
    const findUnused = ({ properties = {} }, value) =>
      Object.keys(properties).flatMap((key) =>
        key in value ? findUnused(properties[key], value[key]) : key,
      );
    expect(findUnused(readJson(recorded, "schema.json"), config)).toEqual([]);
    const validate = new Ajv().compile(readJson(REPOSITORY, "schema.json"));
    validate(config);
    expect(validate.errors).toBeNull();
  });

  const corrections = parseYaml(readFileSync(join(folder, "corrections.yaml"), "utf8")) ?? {};
  const results = readJson(recorded, "results.json");
  test.concurrent.for(Object.entries(readScenarios(folder).scenarios))(
    "%s",
    async ([title, steps], { expect }) => {
      const build = { packageFolder: REPOSITORY, binary: BINARY, env: testEnvironment() };
      const observed = await observeScenario(build, folder, steps);
      const breaks = results[title].flatMap((result, index) =>
        findBreaks(result, observed[index]).map((found) => `${result.run}: ${found}`),
      );
      expect(breaks).toEqual((corrections[title] ?? []).map(({ difference }) => difference));
      expect(observed).toHaveLength(results[title].length);
    },
  );
});
