import { fileURLToPath } from "node:url";
import starlight from "@astrojs/starlight";
import type { AstroIntegration } from "astro";
import { defineConfig, passthroughImageService } from "astro/config";
import license from "rollup-plugin-license";
import { BASE_PLACEHOLDER } from "../src/theme-contract.ts";
import { linkedComponents } from "./linked-components.ts";

const inSource = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** Makes the build a library that draws pages on request, so that a user's machine needs no Astro. */
const rendererAdapter: AstroIntegration = {
  name: "rulemark-renderer",
  hooks: {
    "astro:config:done": ({ setAdapter }) =>
      setAdapter({
        name: "rulemark-renderer",
        serverEntrypoint: inSource("renderer.ts"),
        exports: ["render"],
        supportedAstroFeatures: { serverOutput: "stable", sharpImageService: "stable" },
      }),
    "astro:build:setup": ({ vite, target }) => {
      if (target === "server") vite.ssr = { ...vite.ssr, noExternal: true };
    },
  },
};

/** Writes the licences of what each half of the build bundles. */
function licenses(): AstroIntegration {
  let outDir: URL;
  return {
    name: "rulemark-licenses",
    hooks: {
      "astro:config:done": ({ config }) => {
        outDir = config.outDir;
      },
      "astro:build:setup": ({ target, updateConfig }) => {
        const output = fileURLToPath(new URL(`LICENSES-${target}.txt`, outDir));
        updateConfig({ plugins: [license({ cwd: inSource("../.."), thirdParty: { output } })] });
      },
    },
  };
}

export default defineConfig({
  output: "server",
  adapter: rendererAdapter,
  base: BASE_PLACEHOLDER,
  trailingSlash: "ignore",
  prefetch: false,
  build: { assets: "assets", inlineStylesheets: "never" },
  image: { service: passthroughImageService() },
  markdown: { syntaxHighlight: false },
  integrations: [
    licenses(),
    starlight({
      title: "Rules",
      disable404Route: true,
      expressiveCode: false,
      // The index is built with each site. Overriding `Search` keeps Starlight's dialog for it.
      pagefind: false,
      routeMiddleware: "./src/route-data.ts",
      customCss: ["base", "code", "listing", "rule-page", "editor"].map((name) => `./src/styles/${name}.css`),
      components: {
        Head: "./src/overrides/head.astro",
        PageTitle: "./src/overrides/page-title.astro",
        Search: "./src/overrides/search.astro",
        SiteTitle: "./src/overrides/site-title.astro",
        SocialIcons: "./src/overrides/repository-link.astro",
        Footer: "./src/overrides/footer.astro",
      },
    }),
  ],
  vite: {
    css: { postcss: {} },
    optimizeDeps: { noDiscovery: true },
    plugins: [linkedComponents()],
    // Starlight's index of components would pull in Shiki with all its grammars, for one that we never use.
    resolve: { alias: { "astro-expressive-code/components": inSource("no-expressive-code.ts") } },
  },
});
