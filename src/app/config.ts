import { createPrivateKey } from "node:crypto";
import { readFileSync } from "node:fs";
import * as z from "zod";
import { Failure } from "../support/errors.ts";

const number = (fallback: number, minimum: number) =>
  z.coerce.number("must be a number").min(minimum, `must be at least ${minimum}`).default(fallback);
const seconds = (fallback: number) => number(fallback, 0.1).transform((value) => value * 1000);
const address = (protocol: RegExp, example: string) =>
  z.url({ protocol, error: `must be a URL such as ${example}` });

const Variables = z.object({
  APP_ID: z.string("must be set").regex(/^\d+$/, "must be the app's number").transform(Number),
  PRIVATE_KEY: z.string().optional(),
  PRIVATE_KEY_PATH: z.string().optional(),
  // Without this, Probot would use a default secret that everyone knows.
  WEBHOOK_SECRET: z
    .string("must be set")
    .refine((text) => text.trim() !== "" && text !== "development", "must be a secret of your own"),
  GITHUB_API_URL: address(/^https?$/, "https://HOST/api/v3").optional(),
  PIP_INDEX_URL: z.string().optional(),
  REDIS_URL: address(/^rediss?$/, "redis://HOST:6379").optional(),
  HOST: z.string().default("localhost"),
  PORT: number(3000, 0).pipe(z.int("must be a port").max(65_535, "must be a port")),
  LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error"], "must be debug, info, warn or error")
    .default("info"),
  RESPACK_POLL_SECONDS: seconds(60),
  RESPACK_SWEEP_SECONDS: seconds(1800),
  RESPACK_UPSTREAM_SECONDS: seconds(21_600),
  RESPACK_JOBS: number(2, 1).pipe(z.int("must be a whole number")),
  RESPACK_PACE_MS: number(1000, 1),
});

export type AppConfig = ReturnType<typeof readAppConfig>;

export function readAppConfig(env: NodeJS.ProcessEnv) {
  const given = Object.keys(Variables.shape).map((name) => [name, env[name] || undefined]);
  const { data, error } = Variables.safeParse(Object.fromEntries(given));
  if (!data) {
    const problems = error.issues.map(({ path, message }) => `${path.join()} ${message}`);
    throw new Failure("usage", problems.join("; "), { remedy: "see docs/app.md" });
  }
  const poll = data.RESPACK_POLL_SECONDS;
  return {
    env,
    appId: data.APP_ID,
    privateKey: privateKeyOf(data),
    secret: data.WEBHOOK_SECRET,
    apiUrl: data.GITHUB_API_URL?.replace(/\/+$/, ""),
    indexUrl: data.PIP_INDEX_URL,
    redisUrl: data.REDIS_URL,
    host: data.HOST,
    port: data.PORT,
    logLevel: data.LOG_LEVEL,
    jobs: data.RESPACK_JOBS,
    // The rest are in milliseconds.
    poll,
    sweep: data.RESPACK_SWEEP_SECONDS,
    upstream: data.RESPACK_UPSTREAM_SECONDS,
    pace: data.RESPACK_PACE_MS,
    /** How long the other processes wait for one that has crashed. */
    lease: Math.min(Math.max(3 * poll, 8000), 60_000),
  };
}

/** Hosting services pass a key as plain PEM, with `\n` in place of line breaks, or in Base64. */
function privateKeyOf({
  PRIVATE_KEY: given,
  PRIVATE_KEY_PATH: path,
}: z.infer<typeof Variables>): string {
  try {
    const text = given ?? readFileSync(path ?? "", "utf8");
    const key = text.includes("-----") ? text.replaceAll("\\n", "\n") : atob(text);
    createPrivateKey(key);
    return key;
  } catch {
    const problem = given
      ? "PRIVATE_KEY is not"
      : path
        ? `${path} is not a file with`
        : "PRIVATE_KEY or PRIVATE_KEY_PATH must give";
    throw new Failure("usage", `${problem} the app's private key`, { remedy: "see docs/app.md" });
  }
}
