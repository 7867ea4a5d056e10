import type { Pattern, Regex } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import * as faults from "../problems/runtime.ts";
import { RegexSyntaxError } from "../regex/cursor.ts";
import { type TranslatedRegex, translateRegex } from "../regex/translate.ts";
import { holderOf, isCode, Slice } from "../runtime/bindings.ts";
import type { Frame, Matcher } from "../runtime/frame.ts";
import { textOf } from "../runtime/values.ts";
import { type Context, compileValue, failerAt, reject } from "./context.ts";
import { observed } from "./observer.ts";
import { compileTemplate } from "./template.ts";
import { compileVariablePattern } from "./variables.ts";

export function compileRegex(pattern: Regex, context: Context, isAnchored: boolean): Matcher {
  const { source, captures = [] } = pattern;
  const miscount = ({ groups }: TranslatedRegex): faults.Fault | undefined =>
    captures.length > 0 && captures.length !== groups
      ? faults.groupCount(groups, captures.length)
      : undefined;

  let regexFor: (frame: Frame) => TranslatedRegex;
  if (typeof source === "string") {
    const translated = translate(source, isAnchored);
    if (translated instanceof RegexSyntaxError) {
      const start = pattern.start + 'r"'.length + Math.min(translated.offset, source.length);
      return reject(context, problems.invalidRegex({ start, end: start + 1 }, translated.message));
    }
    const fault = miscount(translated);
    if (fault) context.report({ ...fault(pattern), name: "regex" });
    if (translated.degree === Infinity) context.compilation.uses.add("runaway-regex");
    regexFor = () => translated;
  } else {
    context.compilation.uses.add("runaway-regex");
    const evaluate = compileTemplate(source, context);
    const fail = failerAt(context, pattern);
    let latest: { readonly text: string; readonly regex: TranslatedRegex } | undefined;
    regexFor = (frame) => {
      const text = textOf(evaluate(frame));
      if (latest?.text === text) return latest.regex;
      const translated = translate(text, isAnchored);
      if (translated instanceof RegexSyntaxError) return fail(faults.badRegex(text, translated.message));
      const fault = miscount(translated);
      latest = fault ? fail(fault) : { text, regex: translated };
      return latest.regex;
    };
  }

  const binders = captures.map((variable) => compileVariablePattern(variable, context));
  return (value, frame) => {
    if (value === undefined) return false;
    const { regex, degree } = regexFor(frame);
    const found = frame.run.exec(regex, degree, textOf(value));
    if (!found) return false;
    return binders.every((bind, index) => {
      const span = found.indices?.[index + 1];
      const isSlice = span && isCode(value);
      return bind(
        isSlice
          ? new Slice(holderOf(value), value.start + span[0], value.start + span[1])
          : (found[index + 1] ?? ""),
        frame,
      );
    });
  };
}

function translate(source: string, isAnchored: boolean): TranslatedRegex | RegexSyntaxError {
  try {
    return translateRegex(source, isAnchored);
  } catch (error) {
    if (error instanceof RegexSyntaxError) return error;
    throw error;
  }
}

/** `includes` goes through `or`, `any` and `and` down to the texts and regexes in them. */
export function compileIncludes(operand: Pattern, context: Context): Matcher {
  if (operand.kind === "regex") return compileRegex(operand, context, false);
  if (operand.kind !== "or" && operand.kind !== "any" && operand.kind !== "and") {
    const evaluate = compileValue(operand, context);
    return (value, frame) => value !== undefined && textOf(value).includes(textOf(evaluate(frame)));
  }
  const parts = operand.operands.map((pattern) =>
    observed({ pattern, context }, compileIncludes(pattern, context)),
  );
  return (value, frame) => {
    const holds = (part: Matcher): boolean => frame.run.attempt(part, value, frame);
    if (operand.kind === "any") return parts.filter(holds).length > 0;
    return operand.kind === "or" ? parts.some(holds) : parts.every(holds);
  };
}
