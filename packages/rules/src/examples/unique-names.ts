import type { Example } from "../rule.ts";

/** Numbers the examples that share a name. */
export function withUniqueNames(examples: readonly Example[]): Example[] {
  const uses = new Map<string, number>();
  for (const { name } of examples) uses.set(name, (uses.get(name) ?? 0) + 1);
  const numbers = new Map<string, number>();
  return examples.map((example) => {
    if (uses.get(example.name) === 1) return example;
    let number = (numbers.get(example.name) ?? 0) + 1;
    while (uses.has(`${example.name} ${number}`)) number++;
    numbers.set(example.name, number);
    return { ...example, heading: example.name, name: `${example.name} ${number}` };
  });
}
