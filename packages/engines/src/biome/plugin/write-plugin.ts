import { applyEdits, type Edit, indentationAt, type Severity } from "@rulemark/diagnostics";
import type { ActiveRule } from "../../engine.ts";
import { optionsOf } from "../../rule-diagnostic.ts";
import { withLineComments } from "./comments.ts";
import { isClosed, reachOf } from "./head.ts";
import { isCallOf, type LinkedRule, type Part } from "./link.ts";
import { Printer } from "./printer.ts";
import type { ReportArguments } from "./report-arguments.ts";
import {
  completeReport,
  printedArguments,
  type ReportSettings,
  writeMatchMarker,
  writeReport,
} from "./reports.ts";
import { captureFunction } from "./wording.ts";

/** What a plugin is made from, whatever its options. */
export interface PluginSource {
  readonly linked: LinkedRule;
  readonly severity: Severity;
  readonly hasFix: boolean;
  /** The variables that the rule's messages quote. */
  readonly quoted: readonly string[];
  /** The name of the function that stands for them. */
  readonly captureName: string;
}

/**
 * The rule as one self-contained plugin. With `sender`, it is the plugin that we run ourselves, whose messages
 * are envelopes.
 */
export function writePlugin(source: PluginSource, active: ActiveRule, sender?: string): string {
  const { program, root, definitions } = source.linked;
  const settings = settingsFor(source, active, sender);
  const printer = printerFor(source, active, sender);
  const edits: Edit[] = [{ ...root.pattern, text: writeRoot(source, printer, settings) }];
  const inlined: string[] = [];
  for (const linked of definitions.values()) {
    const text = printer.printDefinition(linked);
    if (linked.program === program) edits.push({ ...linked.definition, text });
    else inlined.push(text);
  }
  const isRespelled = active.rule.pattern.engine !== "biome";
  const { name } = source.linked.language;
  if (program.language && isRespelled) edits.push({ ...program.language, text: `language ${name}` });
  // Biome knows none of our aliases.
  else if (program.language) edits.push({ ...program.language.name, text: name });
  const own = applyEdits(program.source.text, edits);
  const blocks = [
    (isRespelled ? withLineComments(own) : own).trim(),
    ...[...inlined, ...printer.hoisted.values()].map(withLineComments),
  ];
  if (blocks.some((block) => block.includes(`${source.captureName}(`)))
    blocks.push(captureFunction(source.captureName));
  return `${blocks.join("\n\n")}\n`;
}

export function printerFor(source: PluginSource, active: ActiveRule, sender?: string): Printer {
  const settings = settingsFor(source, active, sender);
  return new Printer(source.linked, active.rule, optionsOf(active), (given, print) => {
    const report = completeReport(printedArguments(given, print), settings);
    const call = given.span?.parent;
    const isComplete = Object.entries({ ...given, ...report }).every(([name, value]) => {
      const written = given[name as keyof ReportArguments];
      return value === (written && sourceOf(written));
    });
    const labels =
      call?.pattern.kind === "call" ? call.pattern.arguments.flatMap(({ name }) => name ?? []) : [];
    return isComplete && labels.every(({ text }) => text in report)
      ? undefined
      : writeReport(report, call && indentationOf(call));
  });
}

export function callsReport({ parts }: LinkedRule): boolean {
  return parts.some((part) => isCallOf("register_diagnostic", part));
}

function settingsFor(source: PluginSource, active: ActiveRule, sender: string | undefined): ReportSettings {
  return {
    ...source,
    active,
    capture: (variable) => `${source.captureName}($${variable})`,
    envelope: sender === undefined ? undefined : { plugin: sender, quoted: source.quoted },
  };
}

/** A pattern that never reports gets a call for each match. */
function writeRoot({ linked, hasFix }: PluginSource, printer: Printer, settings: ReportSettings): string {
  const { root } = linked;
  const reach = reachOf(linked);
  const where = (part: Part, condition: string): string =>
    `${isClosed(part) ? printer.print(part) : `(${printer.print(part)})`} where {\n  ${condition}\n}`;
  const reportAt = (span: string): string => writeReport(completeReport({ span }, settings), "  ");

  if (callsReport(linked)) {
    const sender = hasFix && reach === "nodes" ? settings.envelope?.plugin : undefined;
    return sender === undefined ? printer.print(root) : where(root, writeMatchMarker(sender));
  }
  if (reach !== "search") return where(root, reportAt(reach === "file" ? "$program" : "$match"));

  // The hits of a search share their variables, so the one for the hit needs a bubble.
  const withReport = (part: Part): string =>
    part.pattern.kind === "bubble"
      ? printer.asWritten(
          part,
          part.children.map((child, at, all) =>
            at === all.length - 1 ? withReport(child) : printer.print(child),
          ),
        )
      : `and { ${printer.print(part)}, bubble $hit where ${reportAt("$hit")} }`;
  return printer.asWritten(
    root,
    root.children.map((child, at) => (at === 0 ? withReport(child) : printer.print(child))),
  );
}

function sourceOf({ pattern, program }: Part): string {
  return program.source.text.slice(pattern.start, pattern.end);
}

function indentationOf({ pattern, program }: Part): string {
  return indentationAt(program.source.text, pattern.start);
}
