// Says where today's result breaks a program that was written against a released one. A result may gain
// fields and items. Every released value must stay, but for those below, of which only the form must.

/** Wording, the cut of a fix into edits, measurements, and versions of tools. */
const FREE_VALUES = [
  /\.(?:tool|edits|timings|replacements)$/,
  /\.fix\.message$/,
  /\.skipped\[\]\.reason$/,
  /\.driver\.version$/,
  /\.fixes\[\]\.description$/,
];
/** What rulemark advises may be said with other kinds of advice. */
const FREE_LISTS = /\.advices$/;
/** Of a diagnostic that is rulemark's own, and not a rule's finding, only these are not wording or placing. */
const IDENTITY = new Set(["category", "ruleId", "check_name", "id", "severity", "level", "rule", "path"]);

export function findBreaks(released: unknown, today: unknown, path = "", isFree = false): string[] {
  if (kindOf(released) !== kindOf(today)) return [describeChange(path, released, today)];
  if (FREE_LISTS.test(path)) return [];
  const isOnlyForm = isFree || FREE_VALUES.some((pattern) => pattern.test(path));
  if (Array.isArray(released)) return findLostItems(released, today, `${path}[]`, isOnlyForm);
  if (kindOf(released) === "object") {
    const category = released.category ?? released.ruleId ?? released.check_name ?? released.id;
    const isOwn = typeof category === "string" && !category.startsWith("lint/");
    return Object.keys(released).flatMap((key) =>
      findBreaks(released[key], today[key], `${path}.${key}`, isOnlyForm || (isOwn && !IDENTITY.has(key))),
    );
  }
  const isSame = path.endsWith(".output") ? dropLayout(released) === dropLayout(today) : released === today;
  return isSame || isOnlyForm ? [] : [describeChange(path, released, today)];
}

/** The released items must be there in their order. Where only the form counts, one may stand for several. */
function findLostItems(released: unknown[], today: unknown[], path: string, isOnlyForm: boolean): string[] {
  let next = 0;
  return released.flatMap((item) => {
    const attempts = today.slice(next).map((candidate) => findBreaks(item, candidate, path, isOnlyForm));
    const found = attempts.findIndex((breaks) => breaks.length === 0);
    if (found !== -1 && !isOnlyForm) next += found + 1;
    const [nearest] = attempts.sort((a, b) => a.length - b.length);
    return nearest ?? [describeChange(path, item, undefined)];
  });
}

/** A fix may come to lay its code out better. */
function dropLayout(code: string): string {
  return code
    .replace(/[\s;]/g, "")
    .replace(/,(?=[)\]}])/g, "")
    .replaceAll("'", '"');
}

function kindOf(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

function describeChange(path: string, released: unknown, today: unknown): string {
  const show = (value: unknown) => JSON.stringify(value)?.slice(0, 200) ?? "missing";
  return `${path} was ${show(released)}, and is ${show(today)}`;
}
