#!/usr/bin/env node
// The command line, from source. It works from any folder, as `dist/bin.js` does.
import "./register.js";

if (process.argv[2] === "site") (await import("./freshness.ts")).refreshSiteAssets();
await import("../../packages/cli/src/bin.ts");
