/** A site as its generator's own documentation sets one up, with the sidebar as ours says to add it. */
export interface Generator {
  readonly format: "starlight" | "docusaurus" | "vitepress";
  readonly packages: Readonly<Record<string, string>>;
  readonly files: Readonly<Record<string, string>>;
  /** Where rulemark writes. */
  readonly pages: string;
  /** The arguments of Node that build the site. */
  readonly build: readonly string[];
  readonly built: string;
  /** The selector of a page's own content. */
  readonly content: string;
}

/** Every site is served below a path, where a link from the root would break. */
export const BASE = "/project/";

const starlight = (astro: string, version: string, program: string): Generator => ({
  format: "starlight",
  packages: { astro, "@astrojs/starlight": version },
  files: {
    "astro.config.mjs": `
      import starlight from "@astrojs/starlight";
      import rules from "./src/content/docs/rules/sidebar.json";
      export default {
        base: "${BASE}",
        integrations: [starlight({ title: "Project", pagefind: false, sidebar: [{ label: "Rules", items: rules }] })],
      };`,
    "src/content.config.ts": `
      import { defineCollection } from "astro:content";
      import { docsLoader } from "@astrojs/starlight/loaders";
      import { docsSchema } from "@astrojs/starlight/schema";
      export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
    "src/content/docs/index.md": "---\ntitle: Home\n---\n",
  },
  pages: "src/content/docs/rules",
  build: [`node_modules/astro/${program}`, "build"],
  built: "dist",
  content: "main",
});

export const GENERATORS: Readonly<Record<string, Generator>> = {
  starlight: starlight("7.5.1", "0.43.1", "bin/astro.mjs"),
  // Astro has changed its Markdown parser since.
  "starlight-astro-5": starlight("5.18.2", "0.37.7", "astro.js"),
  docusaurus: {
    format: "docusaurus",
    packages: {
      "@docusaurus/core": "3.10.2",
      "@docusaurus/faster": "3.10.2",
      "@docusaurus/preset-classic": "3.10.2",
      react: "19.3.1",
      "react-dom": "19.3.1",
    },
    files: {
      // Docusaurus cannot build in a package of the type "module".
      "package.json": "{}",
      "docusaurus.config.mjs": `
        export default {
          title: "Project",
          url: "https://example.com",
          baseUrl: "${BASE}",
          onBrokenLinks: "throw",
          onBrokenAnchors: "throw",
          future: { faster: { swcJsLoader: true, rspackBundler: true, mdxCrossCompilerCache: true } },
          themeConfig: { navbar: { title: "Project" } },
          presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
        };`,
      "docs/index.md": "# Home\n",
    },
    pages: "docs/rules",
    build: ["node_modules/@docusaurus/core/bin/docusaurus.mjs", "build", "--no-minify"],
    built: "build",
    content: "article",
  },
  vitepress: {
    format: "vitepress",
    packages: { vitepress: "1.6.4" },
    files: {
      "docs/.vitepress/config.mjs": `
        import rules from "../rules/sidebar.json";
        export default { title: "Project", base: "${BASE}", themeConfig: { sidebar: { "/rules/": rules } } };`,
      "docs/index.md": "# Home\n",
    },
    pages: "docs/rules",
    build: ["node_modules/vitepress/bin/vitepress.js", "build", "docs"],
    built: "docs/.vitepress/dist",
    content: "main",
  },
};
