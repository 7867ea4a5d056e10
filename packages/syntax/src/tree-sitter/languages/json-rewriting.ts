import type { Grammar } from "../grammar.ts";

export const rewriting: Grammar["rewriting"] = {
  stringKinds: ["string"],
  itemContexts: ["[…]", "{…}"],
  bracketsAt: () => [],
  repairDeletion({ parent }) {
    if (parent?.kind === "document") return { refusal: "a JSON file must hold a value" };
    return parent?.kind === "pair" ? { widenTo: parent } : undefined;
  },
};
