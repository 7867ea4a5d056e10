import { DiagnosticError } from "@rulemark/diagnostics";
import { errorCode, fileSystemProblem } from "@rulemark/files";
import { needsRestart, restart } from "./address-space.ts";
import { main, reportFailure } from "./main.ts";

/** Runs the command line of this process. */
export function start(): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error) => {
      // The reader has seen enough, as `head` does. The command still finishes, so that no fix is left half
      // done and the exit code is true.
      if (errorCode(error) === "EPIPE") return;
      if (stream === process.stdout)
        reportFailure(new DiagnosticError(fileSystemProblem("write", "standard output", error)));
      process.exit(2);
    });
  }

  process.on("uncaughtException", (error) => {
    reportFailure(error);
    process.stderr.write("", () => process.exit(2));
  });

  return needsRestart() ? restart() : main(process.argv.slice(2));
}
