import type { Diagnostic } from "../diagnostic.ts";
import { escapeHtml, printable } from "../escape.ts";
import { defuseXml } from "../log-commands.ts";
import { plainText } from "../markup.ts";
import { renderDiagnostic } from "../render.ts";

export interface JunitSuite {
  readonly name: string;
  readonly cases: readonly JunitCase[];
}

export interface JunitCase {
  readonly name: string;
  readonly path?: string;
  readonly line?: number;
  /** None when it passed. */
  readonly failures: readonly Diagnostic[];
  /** The reason that it did not run. */
  readonly skipped?: string;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function formatJunit(suites: readonly JunitSuite[]): string {
  const children = suites.flatMap(({ name, cases }) =>
    element(
      "testsuite",
      { name, ...totalsOf(cases) },
      cases.flatMap((each) => caseElement(name, each)),
    ),
  );
  const totals = totalsOf(suites.flatMap(({ cases }) => cases));
  const root = element("testsuites", { name: "rulemark", ...totals }, children);
  return defuseXml(['<?xml version="1.0" encoding="UTF-8"?>', ...root].join("\n"));
}

function totalsOf(cases: readonly JunitCase[]): Attributes {
  return {
    tests: cases.length,
    failures: cases.filter(({ failures }) => failures.length > 0).length,
    errors: 0,
    skipped: cases.filter(({ failures, skipped }) => failures.length === 0 && skipped !== undefined).length,
  };
}

function caseElement(suite: string, testCase: JunitCase): string[] {
  const { name, path, line } = testCase;
  return element("testcase", { name, classname: suite, file: path, line }, outcomeOf(testCase));
}

/** Most readers show only a case's first failure, so one element holds them all. */
function outcomeOf({ failures, skipped }: JunitCase): string[] {
  const [first] = failures;
  if (!first) return skipped === undefined ? [] : element("skipped", { message: skipped }, []);
  const attributes = formatAttributes({ message: plainText(first.message), type: first.category });
  const details = failures.map((failure) => renderDiagnostic(failure)).join("\n\n");
  return [`<failure${attributes}>${escapeHtml(details)}</failure>`];
}

function element(name: string, attributes: Attributes, children: readonly string[]): string[] {
  const opening = `<${name}${formatAttributes(attributes)}`;
  if (children.length === 0) return [`${opening}/>`];
  return [`${opening}>`, ...children.map((child) => `  ${child}`), `</${name}>`];
}

function formatAttributes(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeAttribute(String(value))}"`)
    .join("");
}

/** A parser turns a literal tab or line break in an attribute into a space. */
function escapeAttribute(value: string): string {
  return escapeHtml(printable(value)).replaceAll("\n", "&#10;").replaceAll("\t", "&#9;");
}
