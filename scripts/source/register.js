// Lets Node run rulemark's TypeScript as it stands. Each process and each thread needs this before it starts.
import { register } from "node:module";
import { fileURLToPath } from "node:url";
import { register as registerTypeScript } from "tsx/esm/api";

// Left to itself, tsx would take the settings of whichever project rulemark is run in.
registerTypeScript({ tsconfig: fileURLToPath(new URL("../../tsconfig.json", import.meta.url)) });
register("./resolve-exports.js", import.meta.url);
