import { Bench, fetchSession, type Setting } from "./bench.ts";
import { copyFromButton } from "./copy.ts";
import { button, element } from "./dom.ts";
import { type Edits, SESSION_FILE } from "./protocol.ts";
import { decodeShared, encodeShared, isShareLink, type Shared } from "./share.ts";

const START: Shared = {
  pattern: "`$list.filter($test)[0]` => `$list.find($test)`",
  files: [
    {
      path: "example.tsx",
      text: "const owner = members.filter((member) => member.isOwner)[0];\nconst guests = members.filter(isGuest);",
    },
  ],
};

/** The address always holds the edits, so reloading loses nothing and sharing is copying it. */
export async function mountPlayground(root: HTMLElement, base: string): Promise<void> {
  let ruleId: string | undefined;
  let setting: Setting = { isPlayground: true };
  const remember = (edits: Edits | undefined): void => {
    if (edits) history.replaceState(null, "", encodeShared({ ...edits, rule: ruleId, match: setting.match }));
  };
  const bench = new Bench(remember);
  const notice = element(
    "p",
    { className: "panel-note", hidden: true },
    "This link is incomplete, so the playground starts afresh.",
  );
  const share = button("Copy a link", (pressed) => {
    remember(bench.edits);
    return copyFromButton(pressed, location.href);
  });
  const copyRule = button("Copy as a rule file", (pressed) =>
    copyFromButton(pressed, bench.result?.ruleFile),
  );
  const loose = element("input", { type: "checkbox" });
  loose.addEventListener("change", () => {
    setting = { ...setting, match: loose.checked ? "loose" : "strict" };
    remember(bench.edits);
    if (bench.edits) bench.load(bench.edits, setting);
  });
  const looseLabel = element("label", {}, loose, " Match loosely");
  root.replaceChildren(
    element("div", { className: "toolbar" }, share, copyRule, looseLabel),
    notice,
    ...bench.columns,
  );

  const load = async (): Promise<void> => {
    const shared = isShareLink(location.hash) ? decodeShared(location.hash) : START;
    const { rule, match, ...edits } = shared ?? START;
    notice.hidden = shared !== undefined;
    ruleId = rule;
    const folder = rule?.split("/").map(encodeURIComponent).join("/");
    // The rule may have left the site since the link was made; the pattern runs without its wording.
    const session =
      folder && (await fetchSession(`${base}rules/${folder}/${SESSION_FILE}`).catch(() => undefined));
    const lender = session ? session.rule : undefined;
    setting = { rule: lender, match: match ?? lender?.match, isPlayground: true };
    loose.checked = setting.match === "loose";
    bench.load(edits, setting);
  };
  addEventListener("hashchange", () => isShareLink(location.hash) && load());
  await load();
}
