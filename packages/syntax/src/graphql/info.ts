import type { LanguageInfo } from "../language.ts";

export const graphql: LanguageInfo = {
  name: "graphql",
  title: "GraphQL",
  fenceTags: { graphql: "graphql", gql: "gql", graphqls: "graphqls" },
  extensions: ["graphql", "gql", "graphqls"],
  comment: { open: "#", close: "" },
  load: async () => (await import("./language.ts")).language,
};
