import { DiagnosticError } from "@rulemark/diagnostics";
import type { Command } from "../command.ts";
import { flagOfOtherAction, unknownAction } from "../site/problems.ts";

export const command: Command = {
  section: "Review and publish",
  summary: "Build the documentation site, or preview it while you write",
  usage: "<build|dev>",
  operands: { min: 1, max: 1 },
  flags: {
    format: {
      type: "value",
      placeholder: "FORMAT",
      choices: ["html", "markdown", "starlight", "docusaurus", "vitepress"],
      description: "What build writes: a whole site (html, the default), or pages for a site that you have",
    },
    out: {
      type: "value",
      placeholder: "DIR",
      description: "Where build writes the site (default: dist-site)",
    },
    base: {
      type: "value",
      placeholder: "/PATH/",
      description: "The path at which the site is served (default: that of site.url, or /)",
    },
    readme: {
      type: "value",
      placeholder: "FILE",
      description: "Also keep a table of the rules in this file, between its markers",
    },
    check: {
      type: "switch",
      description: "Write nothing, and exit with 1 if the pages or the table are out of date",
    },
    port: {
      type: "value",
      placeholder: "N",
      description: "The port of dev (default: 4321, or any that is free)",
    },
  },
  examples: [
    "rulemark site dev",
    "rulemark site build --base /my-repo/",
    "rulemark site build --format starlight --out src/content/docs/rules",
    "rulemark site build --format markdown --out docs/rules --readme README.md --check",
  ],

  async run(invocation) {
    const [action = ""] = invocation.operands;
    if (action !== "build" && action !== "dev") throw new DiagnosticError(unknownAction(action));
    const foreignFlags = action === "build" ? ["port"] : ["out", "format", "readme", "check"];
    const foreignFlag = foreignFlags.find((flag) => invocation.has(flag));
    if (foreignFlag) throw new DiagnosticError(flagOfOtherAction(action, foreignFlag));
    if (action === "build") return (await import("../site/build.ts")).buildSite(invocation);
    return (await import("../site/dev.ts")).previewSite(invocation);
  },
};
