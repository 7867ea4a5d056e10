import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { readExamples } from "../../pages/read-page.ts";
import type { LoadFailure, Questions, ThreadData } from "../protocol.ts";
import { describePlugin } from "./describe-plugin.ts";
import { describeReading } from "./describe-reading.ts";
import { watchDisk } from "./disk-access.ts";
import { loadPlugin } from "./load-plugin.ts";
import { RuleRunner } from "./rule-runner.ts";
import { createSubject } from "./subject.ts";

const { spec, deadline } = workerData as ThreadData;
const port = parentPort as MessagePort;

// Rules expect ESLint to be started in their package, and standard output belongs to the reporter.
process.cwd = () => (spec.home.includes("node_modules") ? spec.root : spec.home);
process.stdout.write = process.stderr.write.bind(process.stderr);
watchDisk();

const plugin = await loadPlugin(spec);
const questions = "kind" in plugin ? refuseAll(plugin) : answerWith(new RuleRunner(plugin, deadline));

function answerWith(runner: RuleRunner): Questions {
  return {
    describe: () => describePlugin(runner),
    readExamples({ name, page }) {
      const content = readExamples(page, createSubject(runner, name));
      return { ...content, reading: describeReading(runner, name, content.examples) };
    },
    lint: (request) => runner.lint(request),
  };
}

/** The plugin may have been broken since the loader saw it. */
function refuseAll(failure: LoadFailure): Questions {
  return {
    describe: () => failure,
    readExamples: () => {
      // The asker then sees a thread that has stopped, and this reason.
      throw new Error(failure.detail);
    },
    lint: () => ({ kind: "threw", detail: failure.detail, hasReadFiles: true }),
  };
}

port.on("message", ({ kind, question }: { kind: keyof Questions; question: never }) => {
  try {
    port.postMessage({ answer: questions[kind](question) });
  } catch (fault) {
    if ("kind" in plugin) throw fault;
    port.postMessage({ fault });
  }
});
