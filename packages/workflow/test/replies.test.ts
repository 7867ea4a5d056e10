import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ModelClient } from "../src/model/client.ts";

let reply: unknown;
let client: ModelClient;
const server = createServer((request, response) => {
  request.resume();
  response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(reply));
});

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/v1`;
  client = new ModelClient({ url, fast: "small", slow: "small", key: undefined, concurrency: 1 });
});
afterAll(() => void server.close().closeAllConnections());

function ask(content: unknown, finish_reason: string | null = "stop", more = {}) {
  reply = { choices: [{ finish_reason, message: { role: "assistant", content, ...more } }] };
  return client.ask("small", []);
}

const block = (code: string) => `\`\`\`js\n${code}\n\`\`\``;
const [WRONG, RIGHT] = [block("wrong()"), block("right()")];

test.each([
  [
    "parts",
    [
      { type: "text", text: "```js\nrig" },
      { type: "text", text: "ht()\n```" },
    ],
  ],
  [
    "a part of reasoning",
    [{ type: "reasoning", text: WRONG }, { type: "thinking", thinking: [] }, null, RIGHT],
  ],
  ["reasoning in tags", `<think>\n${WRONG}\n</think>\n${RIGHT}`],
  ["reasoning without its opening tag", `Perhaps\n${WRONG}\nNo.</think>\n\n${RIGHT}`],
  ["reasoning before bare code", `Perhaps\n${WRONG}\n</think>right()`],
  ["reasoning that ends at a fence", `${WRONG}</think>\n${RIGHT}`],
  ["reasoning with an open fence", `\`\`\`js\nwrong(\n</think>\n${RIGHT}`],
  ["reasoning twice", `${WRONG}\n</think>\n${WRONG}\n</think>\n${RIGHT}`],
  ["reasoning in other tags", `[THINK]\n${WRONG}\n[/THINK]\r\n${RIGHT.replaceAll("\n", "\r\n")}`],
  ["a remark on the tag", `${RIGHT}\nIt leaves \`</think>\` alone.`],
])("the code is found in an answer with %s", async (_, content) => {
  expect(await ask(content, null)).toMatchObject({ code: "right()", fault: undefined });
});

test.each(['a.split("</think>")', "a.replace(/x</think>/)", "<p>\n<think>\n</think>\n</p>"])(
  "the tag in %j is code",
  async (code) => {
    expect(await ask(block(code))).toMatchObject({ code, fault: undefined });
    expect(await ask(`So.\n</think>\n${block(code)}`)).toMatchObject({ code, fault: undefined });
  },
);

test.each([
  [/content filter/, "half()", "content_filter"],
  [/cut off/, "half()", "length"],
  [/not finished.*"error"/, "half()", "error"],
  [/not finished.*"tool_calls"/, "half()", "tool_calls"],
  [/cut off/, `<think>\n${WRONG}`, "stop"],
  [/not closed/, "```yaml\na: 1", "stop"],
  [/refused/, [{ type: "refusal", refusal: "No." }], "stop"],
  [/refused/, null, "stop", { refusal: "No." }],
  [/empty/, null, "stop", { reasoning_content: WRONG }],
])("an answer is not used: %s", async (fault, content, reason, more?) => {
  expect((await ask(content, reason, more)).fault).toMatch(fault);
});

test("an error that comes with the status 200 is reported", async () => {
  reply = { error: { message: "No credit is left." } };
  await expect(client.ask("small", [])).rejects.toThrow(/No credit is left/);
});
