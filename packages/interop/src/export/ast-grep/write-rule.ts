import { type Markup, partsOf } from "@rulemark/diagnostics";
import { optionsOf } from "@rulemark/engines";
import { type Config, type MessageTemplate, type Rule, settingFor } from "@rulemark/rules";
import {
  type Definition,
  fromRuleGlob,
  hasKey,
  removeKeys,
  SEVERITIES,
  toRuleGlobs,
} from "@rulemark/rules/ast-grep";
import { stringify } from "yaml";

export function writeYaml(value: unknown): string {
  return stringify(value, { lineWidth: 0, aliasDuplicateObjects: false });
}

/** The block's rule as it is written, completed by what its page and the configuration say. */
export function writeRule(rule: Rule, id: string, { document }: Definition, config: Config): string {
  const setting = settingFor(config, rule);
  const options = optionsOf({ rule, options: setting.options });
  const spell = (name: string): string => {
    if (name.startsWith("options.")) return [options[name.slice("options.".length)] ?? ""].flat().join(", ");
    if (name === "filename") return "this file";
    return document.source.text.match(/\$\$\$\w+/g)?.includes(`$$$${name}`) ? `$$$${name}` : `$${name}`;
  };
  const notes = [rule.why, rule.help].flatMap((template) =>
    template ? [writeTemplate(template, spell)] : [],
  );
  const summary = rule.summary.length > 0 ? rule.summary : rule.title === rule.name ? "" : rule.title;
  const { include, exclude } = rule.paths;
  const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);
  const files = include.filter((glob) => !isNegated(glob)).flatMap(toRuleGlobs);
  const ignores = [...exclude, ...include.filter(isNegated).map((glob) => glob.slice(1))].flatMap(
    toRuleGlobs,
  );
  // The rule's `exclude` starts with what the block ignores, so it is written only where the page adds to that.
  const hasOwnIgnores =
    hasKey(document, "ignores") && countRuleGlobs(document.head.ignores) === exclude.length;
  const offered = {
    message: rule.message ? writeTemplate(rule.message, spell) : writeMarkup(summary) || undefined,
    note: notes.join("\n\n") || undefined,
    url: rule.url,
    files: files.length > 0 ? files : undefined,
  };
  const keys = {
    id,
    severity: SEVERITIES[setting.level ?? rule.level ?? "info"],
    ...Object.fromEntries(Object.entries(offered).filter(([key]) => !hasKey(document, key))),
    ...(!hasOwnIgnores && ignores.length > 0 && { ignores }),
  };
  return writeYaml(keys) + removeKeys(document.source.text, Object.keys(keys));
}

function countRuleGlobs(items: unknown): number {
  return Array.isArray(items) ? items.flatMap((item) => fromRuleGlob(item, "")).length : 0;
}

function writeTemplate(template: MessageTemplate, spell: (name: string) => string): string {
  return writeMarkup(
    template.map(({ pieces, ...style }) => ({
      ...style,
      text: pieces.map((piece) => (typeof piece === "string" ? piece : spell(piece.variable))).join(""),
    })),
  );
}

function writeMarkup(markup: Markup): string {
  return partsOf(markup)
    .map(({ text, style }) => (style === "code" ? `\`${text}\`` : text))
    .join("");
}
