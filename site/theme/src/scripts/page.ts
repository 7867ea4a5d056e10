import { copyFromButton } from "../../../src/browser/copy.ts";
import { connectFilters } from "./filters.ts";
import { connectWorkbench } from "./workbench.ts";

const filters = document.querySelector<HTMLFormElement>("[data-filters]");
if (filters) connectFilters(filters);

const workbench = document.querySelector<HTMLElement>("[data-workbench]");
if (workbench) connectWorkbench(workbench);

for (const button of document.querySelectorAll<HTMLElement>("[data-copy]")) {
  // A button names the side of the diff that it leaves out.
  const lines = button.closest("figure")?.querySelectorAll(`.line:not(${button.dataset.copy})`) ?? [];
  const text = Array.from(lines, (line) => line.textContent).join("");
  button.addEventListener("click", () => copyFromButton(button, text.replace(/\n$/, "")));
}

const changes = document.querySelector<HTMLMetaElement>("meta[name=rulemark-changes]");
if (changes) {
  // A browser allows few connections to one host, so tabs in the background let go of theirs.
  let stream: EventSource | undefined;
  const listen = (): void => {
    stream?.close();
    if (document.hidden) return;
    stream = new EventSource(changes.content);
    stream.addEventListener("message", () => location.reload());
  };
  document.addEventListener("visibilitychange", listen);
  listen();
}
