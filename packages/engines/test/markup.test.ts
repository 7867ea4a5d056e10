import { expect, test } from "vitest";
import { runPattern } from "./run-pattern.ts";

/** What the scope patterns say of one variable, given the markup below its script. */
async function judge(framework: string, markup: string, script: string) {
  const text =
    framework === "astro" ? `---\n${script}\n---\n${markup}` : `<script>\n${script}\n</script>\n${markup}`;
  const holds = async (question: string) =>
    (await runPattern(`variable_declarator($name) where $name <: ${question}`, { [`a.${framework}`]: text }))
      .matches.length > 0;
  if (await holds("reassigned()")) return "written";
  return (await holds("unreferenced()")) ? "unused" : "read";
}

test.each([
  ["vue", "<p>{{ myBox + 1 }}</p>", "read"],
  ["vue", '<p v-if="a > myBox" />', "read"],
  ["vue", '<p :title="myBox === 1" @click="a[myBox] = 1" />', "read"],
  ["vue", '<p v-model="myBox.a" />', "read"],
  ["vue", "<p :my-box />", "read"],
  ["vue", '<p :[myBox]="1" />', "read"],
  ["vue", "<my-box />", "read"],
  ["vue", "<style>p { color: v-bind('myBox.a') }</style>", "read"],
  ["vue", '<template lang="pug">my-box</template>', "read"],
  ["vue", '<p v-model.trim="myBox" />', "written"],
  ["vue", '<p :a.sync="myBox" />', "written"],
  ["vue", '<p ref="myBox" />', "written"],
  ["vue", '<p @click="a(); myBox ||= 1" />', "written"],
  ["vue", '<p v-on:click="[a, myBox] = b" />', "written"],
  ["vue", '<p title="myBox" :a="b.myBox">myBox</p><!-- {{ myBox }} -->', "unused"],
  ["svelte", "<p {myBox} />", "read"],
  ["svelte", "<p {...myBox} />", "read"],
  ["svelte", '<p title="a {myBox}" />', "read"],
  ["svelte", '{#if a === "}" && myBox}a{/if}', "read"],
  ["svelte", "<p class:myBox />", "read"],
  ["svelte", "<p transition:myBox|local={1} />", "read"],
  ["svelte", "<p on:click={() => $myBox++} />", "read"],
  ["svelte", "<myBox.Item />", "read"],
  ["svelte", "<p on:click={() => --myBox} />", "written"],
  ["svelte", "<p onclick={() => ({ myBox } = a)} />", "written"],
  ["svelte", "<p onclick={() => ((myBox as T) = a)} />", "written"],
  ["svelte", "<p bind:this={myBox} />", "written"],
  ["svelte", "<p bind:myBox />", "written"],
  ["svelte", "<p class:myBox={a}>myBox</p><style>p { top: myBox }</style>", "unused"],
  ["astro", "{a.map(() => <p>it's {myBox}</p>)}", "read"],
  ["astro", "<script define:vars={{ myBox }}></script>", "read"],
  ["astro", "{myBox++}", "written"],
  ["astro", "<script>myBox++</script>", "unused"],
])("in %s, %s leaves a variable %s", async (framework, markup, verdict) => {
  expect(await judge(framework, markup, "let myBox = 0;")).toBe(verdict);
});

test.each([
  ["vue", "let DatePicker = a;", "<date-picker />", "read"],
  ["vue", "let vFocus = a;", "<p v-focus />", "read"],
  ["vue", "function f() { let a = 0; }", '<p @click="a++" />', "unused"],
  ["svelte", "export let a = 0;", "", "written"],
  ["svelte", "let a = 0; export { a as class };", "", "written"],
  ["svelte", "export const a = 0;", "", "read"],
  ["svelte", "let store = a; $store = 1;", "", "read"],
  ["astro", "let Card = a;", "<Card />", "read"],
])("in %s, %s with %s is %s", async (framework, script, markup, verdict) => {
  expect(await judge(framework, markup, script)).toBe(verdict);
});
