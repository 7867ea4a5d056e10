/* The words that a reader sees of the markup with which site generators draw tabs, boxes and tables. */

const LABELLED_ELEMENT =
  /<(?:Tab\w*|Accordion|Details)\b[^<>]*\b(?:label|title|value|summary)="([^"]*)"[^<>]*>/g;
const VERDICT_COMPONENT =
  /<(Do|Dont|DoNot|(?:Good|Bad|Valid|Invalid|Correct|Incorrect)(?:Example|Code)?)\b[^<>]*>/g;

/** Hugo's and GitBook's tabs, and the boxes of Docusaurus and VitePress, whose first word only picks a colour. */
const TITLED_OPENER =
  /^(?:\{\{[<%]|\{%)\s*(?:tab|details)\b[^"\n]*"([^"\n]*)".*$|^:::+ *(?:danger|warning|caution|tip|info|note|details) +(.+)$/gm;

const CLOSER = new RegExp(
  [
    "</(?:details|TabItem|Tab|Do|Dont|DoNot|(?:Good|Bad|Valid|Invalid|Correct|Incorrect)\\w*)>",
    "^:::+$",
    "(?:\\{\\{[<%]|\\{%)\\s*(?:/|end)(?:tab|details)\\b",
  ].join("|"),
  "im",
);

/** Whether the text ends a tab or a box, and with it the reach of its label. */
export function closesContainer(text: string): boolean {
  return CLOSER.test(text);
}

/** Each element's words stand on a line of their own. */
export function readVisibleText(text: string, isHtml: boolean): string {
  const titled = text.replace(TITLED_OPENER, "$1$2");
  if (!isHtml) return titled;
  return titled
    .replace(LABELLED_ELEMENT, "\n$1\n")
    .replace(VERDICT_COMPONENT, (_, name: string) => `\n${name.replace(/\B(?=[A-Z])/g, " ")}\n`)
    .replace(/<\/?(?:b|strong|em|i|span|code)\b[^<>]*>/gi, "")
    .replace(/<[^<>]*>/g, "\n")
    .trim();
}

/** Follows an HTML table through the pieces between its fenced blocks. */
export class TableCursor {
  #headers: string[] = [];
  #column = -1;

  /** The header of the column whose cell is open at the end of this piece, if the piece opens one. */
  advance(html: string): string | undefined {
    let isInCell = false;
    for (const [tag, header] of html.matchAll(/<th\b[^<>]*>([\s\S]{0,200}?)<\/th>|<\/?(?:table|tr|td)\b/gi)) {
      const name = tag.toLowerCase();
      isInCell = name === "<td";
      if (header !== undefined) this.#headers.push(readVisibleText(header, true));
      else if (name.endsWith("table")) this.#headers = [];
      else if (name === "<tr") this.#column = -1;
      else if (isInCell) this.#column++;
    }
    return isInCell ? this.#headers[this.#column] : undefined;
  }
}
