import {
  type Call,
  findDefinition,
  type LibraryIndex,
  PRELUDE,
  type Problem,
  safetyNamed,
  severityNamed,
} from "@rulemark/gritql";
import { reachOf } from "../plugin/head.ts";
import { isCallOf, type LinkedRule, type Part } from "../plugin/link.ts";
import { reportArguments, reportParameter } from "../plugin/report-arguments.ts";
import { BIOME_CALLS, biomeFields, biomeKinds } from "../plugin/vocabulary.ts";
import { callsReport } from "../plugin/write-plugin.ts";
import * as problems from "../problems/pattern.ts";

export interface Fault {
  readonly part: Part;
  readonly problem: Problem;
}

const FILE_HOOKS = ["before_each_file", "after_each_file"];

/** What Biome is known to refuse. The installed Biome has the last word, since a newer one may not. */
export function expectedRefusals(linked: LinkedRule): Fault[] {
  return faultsIn(linked, (part) => {
    const { pattern, callee } = part;
    if (pattern.kind === "compare" && pattern.operator !== "==" && pattern.operator !== "!=")
      return problems.lacksComparison(pattern);
    if (pattern.kind !== "call") return undefined;
    if (callee)
      return callee.definition.kind === "javascript" ? problems.lacksScripts(pattern.name) : undefined;
    return unknownCall(pattern, part, linked);
  });
}

/** What no Biome can run, though it would load the plugin. */
export function hiddenFaults(linked: LinkedRule): Fault[] {
  const { root } = linked;
  const isSteps = linked.parts.some(
    ({ pattern }) => pattern.kind === "sequential" || pattern.kind === "multifile",
  );
  const isIndirectSearch = reachOf(linked) === "search" && root.pattern.kind !== "contains";
  const hasNoPlace = !callsReport(linked) && (isSteps || isIndirectSearch);
  return [
    ...(hasNoPlace ? [{ part: root, problem: problems.noPlaceToReport(root.pattern) }] : []),
    ...faultsIn(linked, (part) => {
      if (part.pattern.kind === "like") return problems.lacksFeature("like", part.pattern);
      return part.ambiguity ?? (isCallOf("register_diagnostic", part) ? wrongReport(part) : undefined);
    }),
  ];
}

/** What Biome loads and then ignores or does otherwise, so that a rule of our engine would lose its meaning. */
export function ignoredFeatures(linked: LinkedRule, libraries: LibraryIndex): Fault[] {
  const { program, language, root } = linked;
  const from = { program, libraries, language: language.name };
  const hooks = FILE_HOOKS.filter((text) => findDefinition({ text, start: 0, end: 0 }, "pattern", from));
  const loose = linked.parts.find(
    (part) => part.pattern.kind === "snippet" && part.program.match === "loose",
  );
  return [
    ...(loose ? [{ part: loose, problem: problems.lacksLooseMatching(loose.pattern) }] : []),
    ...hooks.map((hook) => ({ part: root, problem: problems.ignoresFeature(hook, root.pattern) })),
    ...faultsIn(linked, (part) => {
      const { pattern } = part;
      if (pattern.kind === "limit" || pattern.kind === "multifile")
        return problems.ignoresFeature(pattern.kind, pattern);
      const rest =
        pattern.kind === "snippet" &&
        pattern.parts.find((each) => each.kind === "metavariable" && each.isRest);
      if (rest) return problems.lacksRest(rest);
      if (pattern.kind === "variable" && pattern.name === "new_files")
        return problems.ignoresFeature("$new_files", pattern);
      if (changedVariable(part) === "filename") return problems.ignoresFeature("$filename =>", pattern);
      return insertsCode(part, linked) ? problems.replacesInsteadOfInserting(pattern) : undefined;
    }),
  ];
}

export function changesCode(part: Part, linked: LinkedRule): boolean {
  return (
    part.pattern.kind === "rewrite" || part.pattern.kind === "rewrite-variable" || insertsCode(part, linked)
  );
}

/** `+=` also grows lists, texts and numbers, which only an assignment can have made. */
function insertsCode(part: Part, { parts }: LinkedRule): boolean {
  if (part.pattern.kind !== "append-variable") return part.pattern.kind === "append";
  const name = changedVariable(part);
  const isParameter = part.program.definitions.some(({ parameters }) =>
    parameters.some((own) => own.name === name),
  );
  const isAssigned = parts.some(
    ({ pattern }) =>
      pattern.kind === "assign" && pattern.left.kind === "variable" && pattern.left.name === name,
  );
  return name !== undefined && name !== "new_files" && !isParameter && !isAssigned;
}

function changedVariable({ pattern }: Part): string | undefined {
  const isChange =
    pattern.kind === "rewrite" || pattern.kind === "rewrite-variable" || pattern.kind === "append-variable";
  return isChange && pattern.left.kind === "variable" ? pattern.left.name : undefined;
}

function unknownCall(call: Call, { role }: Part, { language, definitions }: LinkedRule): Problem | undefined {
  const { name } = call;
  if (BIOME_CALLS.has(name.text) || name.text === "register_detail") return undefined;
  if (PRELUDE.has(name.text)) return problems.lacksPrelude(name);
  const defined = Array.from(definitions.values(), (definition) => definition.name);
  if (role !== "pattern") return problems.unknownFunction(name, [...BIOME_CALLS, ...defined]);
  const fields = biomeFields(language.name, name.text);
  if (!fields) return problems.unknownKind(name, [...biomeKinds(language.name), ...defined]);
  const labels = call.arguments.flatMap(
    ({ name: label, value }) => label ?? (value.kind === "variable" ? { ...value, text: value.name } : []),
  );
  const unknown = labels.find(({ text }) => !fields.includes(text));
  return unknown && problems.unknownField(unknown, name.text, fields);
}

function wrongReport(part: Part): Problem | undefined {
  const { pattern } = part;
  const given = reportArguments(part);
  if (!given) {
    const labels = pattern.kind === "call" ? pattern.arguments.flatMap(({ name }) => name ?? []) : [];
    return problems.wrongReportArguments(
      pattern,
      labels.find(({ text }) => !reportParameter(text)),
    );
  }
  const [severity, kind] = [given.severity?.pattern, given.fix_kind?.pattern];
  if (severity?.kind === "string" && !severityNamed(severity.value))
    return problems.wrongChoice("severity", severity, ["hint", "info", "warn", "error"]);
  return kind?.kind === "string" && !safetyNamed(kind.value)
    ? problems.wrongChoice("fix_kind", kind, ["safe", "unsafe"])
    : undefined;
}

function faultsIn({ parts }: LinkedRule, problemOf: (part: Part) => Problem | undefined): Fault[] {
  return parts.flatMap((part) => {
    const problem = problemOf(part);
    return problem ? [{ part, problem }] : [];
  });
}
