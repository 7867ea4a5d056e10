import { DiagnosticError } from "@rulemark/diagnostics";
import type { Config } from "@rulemark/rules";
import type { OpenAI } from "openai";
import * as problems from "../problems.ts";
import { type Answer, type Choice, readChoice } from "./reply.ts";

export interface Message {
  readonly role: "system" | "user" | "assistant";
  readonly content: string;
}

export interface Endpoint {
  readonly url: string;
  readonly fast: string;
  readonly slow: string;
  readonly key: string | undefined;
  readonly concurrency: number;
}

const DEFAULT_CONCURRENCY = 4;
/** The client waits longer each time, or as long as the server asks, after a 408, 409, 429, 5xx or a lost connection. */
const RETRIES = 4;

/** The environment beats the configuration. There is no default endpoint: code is sent only where the user says. */
export function endpointOf({ model }: Config, environment: NodeJS.ProcessEnv): Endpoint | undefined {
  const {
    RULEMARK_MODEL_URL,
    RULEMARK_MODEL_FAST,
    RULEMARK_MODEL_SLOW,
    RULEMARK_MODEL_KEY,
    OPENAI_BASE_URL,
    OPENAI_API_KEY,
  } = environment;
  const url = RULEMARK_MODEL_URL || model.url || OPENAI_BASE_URL;
  const [fast, slow] = [RULEMARK_MODEL_FAST || model.fast, RULEMARK_MODEL_SLOW || model.slow];
  const either = fast ?? slow;
  if (!url || !either) return undefined;
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.password)
    throw new DiagnosticError(problems.badModelUrl());
  // A key that was meant for one address is not sent to another.
  const key = RULEMARK_MODEL_KEY || (url === OPENAI_BASE_URL ? OPENAI_API_KEY : undefined);
  return {
    url,
    fast: fast ?? either,
    slow: slow ?? either,
    key,
    concurrency: model.concurrency ?? DEFAULT_CONCURRENCY,
  };
}

export class ModelClient {
  readonly endpoint: Endpoint;
  private client: Promise<OpenAI> | undefined;

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint;
  }

  modelNamed(name: string): string {
    return name === "fast" || name === "slow" ? this.endpoint[name] : name;
  }

  async ask(model: string, messages: readonly Message[]): Promise<Answer> {
    const { url, key } = this.endpoint;
    this.client ??= import("openai").then(({ OpenAI }) => {
      const defaultHeaders = key ? {} : { Authorization: null };
      return new OpenAI({
        baseURL: url,
        apiKey: key ?? "none",
        organization: null,
        project: null,
        defaultHeaders,
        maxRetries: RETRIES,
        logLevel: "off",
      });
    });
    const withoutKey = (text: string): string => (key ? text.replaceAll(key, "***") : text);
    try {
      const reply: { choices?: Choice[]; error?: { message?: string } } | null = await (
        await this.client
      ).chat.completions.create({ model, messages: [...messages] });
      // Some gateways send an error with the status 200.
      const [choice] = reply?.choices ?? [];
      if (!choice) throw new Error(reply?.error?.message ?? "its reply is not a chat completion.");
      return readChoice(choice);
    } catch (error) {
      const { message, status } = error as Error & { readonly status?: number };
      throw new DiagnosticError(
        problems.modelFailed(withoutKey(new URL(url).origin), withoutKey(message).slice(0, 500), status),
      );
    }
  }
}
