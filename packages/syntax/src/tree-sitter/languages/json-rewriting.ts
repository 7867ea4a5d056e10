import type { Grammar } from "../grammar.ts";

export const rewriting: Grammar["rewriting"] = {
  stringKinds: ["string"],
  itemContexts: ["[…]", "{…}"],
  bracketsAt: () => [],
  refuseCapture: ({ kind }, { field }) =>
    field === "key" && kind !== "string" ? "only a string can be a key" : undefined,
  repairDeletion({ parent }) {
    if (parent?.kind === "document") return { refusal: "a JSON file must hold a value" };
    return parent?.kind === "pair" ? { widenTo: parent } : undefined;
  },
};
