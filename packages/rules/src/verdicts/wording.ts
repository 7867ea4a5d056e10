/*
 * What a piece of prose says of the code below it. A label names the code ("Invalid cases", "Don't"), and a
 * sentence makes a claim about it ("This will fail:"). Wording that says both things, or neither, has no verdict.
 */

/** `fixed` is code that is shown as the result of a fix. */
export type Verdict = "valid" | "invalid" | "fixed";

export interface Wording {
  readonly verdict: Verdict;
  /** The words may be about something else, as in "Invalid dates", so they yield to any verdict around them. */
  readonly isHint: boolean;
}

const either = (words: string): string => `(?:${words.trim().split(/\s+/).join("|").replaceAll("_", " ")})`;

const CROSS = /[❌❎✗✘✖👎🚫⛔🔴🛑]|:(?:x|-1|thumbsdown|no_entry(?:_sign)?|cross_mark|red_circle):/u;
const TICK = /[✅✓✔☑👍🟢]|:(?:\+1|thumbsup|(?:white|heavy)_check_mark|green_circle):/u;

const ARROW = /^[\s*_]*(?:(?:[→↓⇒⇓⬇➡👇]\uFE0F?|[-=]{1,2}>|&[dr]arr;|:arrow_(?:down|right):)\s*)+[*_]*$/u;

const CONDEMNED =
  either(`invalid incorrect incorrectly wrong bad noncompliant non_compliant problematic reported
  flagged disallowed forbidden banned prohibited rejected caught discouraged`);
const APPROVED = either(
  "valid correct correctly good compliant ok okay fine allowed accepted acceptable permitted",
);
const FAILS = either(`fail fails failing failed failure failures violation violations violating violates
  anti_?patterns? triggers triggering`);
const PASSES = either("pass passes passing succeed succeeds success");
const NOUN =
  either(`examples? code cases? usages? uses? patterns? samples? snippets? tests? forms? ways? styles?
  inputs? practices? solutions? ones? versions? syntax js javascript jsx ts typescript python css`);
const FILLER = `(?:${NOUN}|${either(String.raw`of the an? some more other further additional also still always now
  this these is are will should must be what gets that \d+`)})`;
const QUALIFIER = either("with without when for in if under using because since by on");

const SUBJECT = either("it this the_rule this_rule");

/** The usual pair of labels in German, French, Spanish, Portuguese, Italian, Russian, Chinese, Japanese and Korean. */
const TRANSLATED = {
  invalid: either(`falsch ungültig schlecht invalide mauvais incorrect[oa] inválido incorreto errado sbagliato
    неправильно плохо 错误(?:示例)? 反例 悪い例 誤った例 잘못된_예시?`),
  valid: either(`richtig gültig korrekt gut valide bon correct[oa] válido correto corretto
    правильно хорошо 正确(?:示例)? 正例 良い例 正しい例 올바른_예시?`),
};

const LABEL = new RegExp(
  `^(?:${FILLER} )*(not )?(?:be )?(?:(${CONDEMNED}|${FAILS})|${APPROVED}|${PASSES})(?: ${FILLER})*( ${QUALIFIER} .*)?$`,
);
const STRONG_WORD = new RegExp(`\\b(?:(?:in)?valid|(?:in)?correct|${NOUN})\\b`);

/** Whole labels that the grammar above does not make. */
const PHRASES: readonly (readonly [RegExp, Wording])[] = [
  [
    /^(?:do not|donts?|do nots|avoid|never(?= ))(?: (?:do|write|use))?(?: this| these| that)?$/,
    firm("invalid"),
  ],
  [
    /^(?:what not to (?:do|write)|(?:should|must) (?:match|report|warn|error|flag|trigger))$/,
    firm("invalid"),
  ],
  [new RegExp(`^what ${SUBJECT} (?:catches|reports|flags|rejects|forbids|disallows)$`), firm("invalid")],
  [
    new RegExp(`^what ${SUBJECT} (?:allows|accepts|permits|ignores|does not (?:catch|report|flag))$`),
    firm("valid"),
  ],
  [new RegExp(`^${TRANSLATED.invalid}$`), firm("invalid")],
  [new RegExp(`^${TRANSLATED.valid}$`), firm("valid")],
  [/^(?:flagged|reported) (?:when|if|by) /, firm("invalid")],
  [/^(?:dos?|do (?:this|these)|prefer(?: this)?|preferred)$/, firm("valid")],
  [
    /^(?:(?:do|use|write|try|prefer)(?: this| these)? instead|instead(?: (?:do|use|write)(?: this)?)?)$/,
    firm("valid"),
  ],
  [
    /^(?:(?:should|must|does) not (?:match|report|warn|error|flag|trigger)|no (?:errors?|violations?))$/,
    firm("valid"),
  ],
  [/^(?:before|instead of(?: this)?|errors|warnings|matches|problems|broken(?: code)?)$/, hint("invalid")],
  [/^(?:right|better|ignored|left alone|no match(?:es)?)$/, hint("valid")],
  [/^(?:(?:expected |fixed )?(?:output|result)|after(?: (?:the )?(?:auto ?)?fix(?:ing)?)?)$/, firm("fixed")],
  [/^(?:(?:auto ?)?fix(?:ed)?(?: code| version| to)?|becomes)$/, firm("fixed")],
  [/^(?:invalid|incorrect)(?: (?!is\b|are\b|and\b|or\b|vs\b)\S+){1,3}$/, hint("invalid")],
  [/^(?:valid|correct(?! the\b| an?\b))(?: (?!is\b|are\b|and\b|or\b|vs\b)\S+){1,3}$/, hint("valid")],
];

/** For a heading, or a line that stands in for one. A remark may come before or after: "Invalid (nested)". */
export function readLabel(text: string): Wording | undefined {
  if (ARROW.test(text)) return firm("fixed");
  const parts = withoutDecoration(text)
    .split(/[():[\]–—|/]| -+ /)
    .map(bareWords)
    .filter(Boolean);
  const found = parts.flatMap((part) => readPhrase(part) ?? []);
  const firmOnes = found.filter(({ isHint }) => !isHint);
  const claims = firmOnes.filter(({ verdict }) => verdict !== "fixed");
  return claims.length > 0 ? agreed(claims) : (readSign(text) ?? agreed(firmOnes) ?? agreed(found));
}

function readPhrase(words: string): Wording | undefined {
  // The usual labels need none of the long expressions, which are slow to compile.
  if (words === "valid" || words === "invalid") return firm(words);
  const [isLabel, negation, condemned, qualifier] = LABEL.exec(words) ?? [];
  // "Good for speed" and "Fails on old browsers" are not about the rule.
  if (isLabel && (!qualifier || STRONG_WORD.test(words.slice(0, -qualifier.length))))
    return firm(Boolean(condemned) === Boolean(negation) ? "valid" : "invalid");
  const phrase = PHRASES.find(([pattern]) => pattern.test(words))?.[1];
  // Code is valid where nothing says otherwise, so only a slip in the other word turns a test round.
  const isMisspelt = /^i\w+$/.test(words) && ["invalid", "incorrect"].some((word) => isSlipFor(word, words));
  return phrase ?? (isMisspelt ? hint("invalid") : undefined);
}

/** One letter is missing, added or wrong, or two have changed places. */
function isSlipFor(word: string, typed: string): boolean {
  let at = 0;
  while (at < word.length && word[at] === typed[at]) at++;
  const [meant, found] = [word.slice(at), typed.slice(at)];
  const swapped = meant.charAt(1) + meant.charAt(0) + meant.slice(2);
  return (
    found === swapped || [found, found.slice(1)].some((rest) => rest === meant || rest === meant.slice(1))
  );
}

const EXCEPTION = new RegExp(
  `^(?:(?:known|some|other|an?|one|the) )?${either("exceptions? exemptions? exclusions? caveats? limitations?")}(?: (?:to|for) .*)?$|^(?:except|unless|but not)\\b`,
);
const OPPOSED = {
  invalid: new RegExp(
    `^(?:(?:but|still|also|always|known) )*(?:(?:${APPROVED}|ignored|exempt|skipped|left alone|not (?:${CONDEMNED}|detected|checked|covered))(?: (?:${QUALIFIER}|inside|cases?|code)\\b.*)?|false negatives?)$`,
  ),
  valid: new RegExp(
    `^(?:(?:but|still|also|always) )*(?:${CONDEMNED}|not ${APPROVED})(?: (?:${QUALIFIER}|inside|anyway)\\b.*)?$`,
  ),
};

/** Whether a subheading, such as "Exceptions", may take its code out of the verdict of the section around it. */
export function castsDoubt(heading: string, verdict: "valid" | "invalid"): boolean {
  const words = bareWords(withoutDecoration(heading));
  return EXCEPTION.test(words) || OPPOSED[verdict].test(words);
}

function readSign(text: string): Wording | undefined {
  const [hasCross, hasTick] = [CROSS.test(text), TICK.test(text)];
  // Generated pages use the same signs for the presets that a rule is in.
  if (hasCross === hasTick || /\bthis rule is\b|\bconfigs?\b/i.test(text)) return undefined;
  return firm(hasCross ? "invalid" : "valid");
}

const ANNOUNCEMENT = new RegExp(
  String.raw`\bexamples? (?:of|for) (?:\w+ ){0,2}?(?:(${CONDEMNED}|failing)|${APPROVED}|passing)(?: \w+)? ${NOUN}\b`,
  "g",
);

/** For a sentence such as "Examples of incorrect code for this rule:". */
export function readAnnouncement(sentence: string): Wording | undefined {
  const words = bareWords(withoutDecoration(sentence));
  // Compiling the long expression takes a tenth of a short run.
  if (!words.includes("example")) return undefined;
  if (/\b(?:in)?correct (?:and|or) (?:in)?correct\b/.test(words)) return undefined;
  return agreed(
    Array.from(words.matchAll(ANNOUNCEMENT), ([, condemned]) => firm(condemned ? "invalid" : "valid")),
  );
}

const BEING = `${either("is are be gets? remains? stays? considered counts?")}(?: ${either(`not never no longer also all
  both still always now then therefore thus again considered treated as to be an? perfectly intentionally`)})*`;
const POINTER = either("this(?!_rule|_option) these the_following below here");
const REPORT = `(?:an? |any |no )?${either("errors? warnings? problems? violations? diagnostics?")}`;

/** "This is a good fit" praises an option or a habit, and says nothing of what the rule reports. */
const PRAISED = either("use_case thing idea fit choice reason place time");

const CLAIMS: readonly (readonly [RegExp, "valid" | "invalid"])[] = [
  [new RegExp(`\\b${BEING} (?:${CONDEMNED}|${REPORT})\\b`), "invalid"],
  [new RegExp(`\\b${BEING} (?:${APPROVED}|ignored|left alone)\\b(?! ${PRAISED}\\b)`), "valid"],
  [/\bfails?(?: (?:the|this) (?:rule|check)| too| as well)?$/, "invalid"],
  [/\bpass(?:es)?(?: (?:the|this) (?:rule|check)| too| as well)?$/, "valid"],
  [
    new RegExp(`\\b(?:trigger|violate|cause|raise|give|produce|report)s? (?:${REPORT}|th(?:e|is) rule)\\b`),
    "invalid",
  ],
  [
    new RegExp(
      `\\b(?:report|flag|reject|disallow|forbid|catch(?:es)?|warns? (?:on|about|for))s? (?:all of )?${POINTER}\\b`,
    ),
    "invalid",
  ],
  [new RegExp(`\\b(?:allow|accept|permit|ignore)s? (?:all of )?${POINTER}\\b`), "valid"],
  [new RegExp(`^${SUBJECT} (?:also|still|even) ${either("reports flags rejects catches")}\\b`), "invalid"],
  [new RegExp(`^${SUBJECT} (?:also|still|even) ${either("allows accepts permits ignores")}\\b`), "valid"],
];
const NEGATION = /\b(?:not|never|no|none|neither|nothing)\b/g;
const POINTS = new RegExp(`\\b${POINTER}\\b`);
const ASIDE =
  /\([^()]*\)|\b(?:because|due to|since|when|if|unless|although|though|while|as long as|which)\b[^,:]*/gi;
const SHOWS_FIX =
  /\b(?:(?:auto ?)?fix(?:ed|es)|rewrit(?:ten|es))(?: it| this| them)? (?:to|as|into)$|\bbecomes?$/;

const NAMES_FIXER = /--(?:fix|write)\b|\brulemark apply\b|\b(?:auto-?fix|the fix(?:er)?)\b/i;
const SHOWS_RESULT = /\b(?:gives?|yields?|produces?|writes?|outputs?|results? in|get|looks like)(?: this)?$/;

/** For the sentence that leads to a block. One that does not point at the block, by "this" or the like, is a hint. */
export function readSentence(sentence: string): Wording | undefined {
  const plain = withoutDecoration(sentence);
  const words = bareWords(
    plain
      // With no clause after it, what "while" opens is the claim itself.
      .replace(/^\W*while\b(?=[^,]*$)/i, "")
      .replace(ASIDE, " ")
      .split(/\b(?:but|however|whereas|so)\b|;/i)
      .at(-1) ?? "",
  );
  if (SHOWS_FIX.test(words)) return /\b(?:can|could|not)\b/.test(words) ? undefined : firm("fixed");
  if (NAMES_FIXER.test(sentence) && SHOWS_RESULT.test(words)) return firm("fixed");
  const claims = CLAIMS.flatMap(([claim, verdict]) => {
    const match = claim.exec(words);
    if (!match) return [];
    const upToClaim = words.slice(0, match.index + match[0].length);
    const isNegated = (upToClaim.match(NEGATION)?.length ?? 0) % 2 === 1;
    const opposite = verdict === "valid" ? "invalid" : "valid";
    return [{ verdict: isNegated ? opposite : verdict, isHint: !POINTS.test(upToClaim) } as const];
  });
  return agreed(claims);
}

const CAPTION = new RegExp(
  `^(?:${either("reports gives produces raises triggers")} )?(?:(no|0|zero)|an?|one|two|three|\\d+) ${REPORT}(?: (?:is |are )?reported)?$`,
);

/** For a line below a block that says what it gives, such as "Reports one warning." */
export function readCaption(text: string): Wording | undefined {
  const [isCaption, none] = CAPTION.exec(bareWords(withoutDecoration(text))) ?? [];
  return isCaption ? firm(none ? "valid" : "invalid") : undefined;
}

function agreed(found: readonly Wording[]): Wording | undefined {
  return found.every(({ verdict }) => verdict === found[0]?.verdict) ? found[0] : undefined;
}

function firm(verdict: Verdict): Wording {
  return { verdict, isHint: false };
}

function hint(verdict: Verdict): Wording {
  return { verdict, isHint: true };
}

/** A code span may hold any word, so it is replaced by one that means nothing. */
function withoutDecoration(text: string): string {
  return text
    .replace(/(`+)[^`]+\1/g, "thing")
    .replace(/\[!\w+\]|\{#[^{}]*\}|:[\w+-]+:|<[^<>]*>|&\w+;|(?<=\])\([^()]*\)/g, " ")
    .replace(/\{.*\}/g, "thing")
    .replace(/\bwon['’]t\b/gi, "will not")
    .replace(/\bcan(?:['’]t|not)\b/gi, "can not")
    .replace(/n['’]t(s?)\b/gi, " not$1");
}

function bareWords(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\p{Cf}/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}
