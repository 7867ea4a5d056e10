import { writeFileSync } from "node:fs";
import { REFERENCE_PATH, renderCommandReference } from "./command-reference.ts";

writeFileSync(new URL(`../${REFERENCE_PATH}`, import.meta.url), await renderCommandReference());
