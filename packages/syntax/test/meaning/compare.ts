import { languageOfPath, sameCode, sameMeaning } from "../../src/index.ts";

/** A function that compares two texts of a file. It gives undefined if either does not parse. */
export async function createComparer(path: string) {
  const language = await languageOfPath(path).load();
  return (a: string, b: string) => {
    const [left, right] = [language.parse(a, path), language.parse(b, path)];
    const verdicts =
      left.errors.length + right.errors.length > 0
        ? undefined
        : {
            asExpected: sameMeaning(left.root, right.root, { comments: true, isCautious: true }),
            inPattern: sameCode(left.root, right.root, { comments: false }),
          };
    left.dispose();
    right.dispose();
    return verdicts;
  };
}
