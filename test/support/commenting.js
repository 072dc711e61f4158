import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../stand-ins/server.js";
import { event, inRepository } from "./webhooks.js";
import { closing, scratch } from "./world.js";

/** Writes a comment, and gives the event that GitHub would send for it. */
export function commented({ github, repo }, thread, body, login = "maintainer") {
  const comment = repo.addComment(thread, body, login);
  const user = { login, type: login.endsWith("[bot]") ? "Bot" : "User" };
  const issue = {
    number: thread.number,
    user: { login: thread.author },
    labels: [],
    ...(thread.head && { pull_request: {} }),
  };
  const fields = {
    action: "created",
    issue,
    comment: { id: comment.id, body, user },
    ...inRepository(github, repo),
  };
  return { comment, event: event("issue_comment", fields) };
}

export function repliesTo(thread, { id }) {
  return thread.comments
    .filter(({ body }) => body.includes(`"key":"${id}.`))
    .map(({ body }) => body);
}

/** A certificate for loopback, and a way to start servers with it. A process trusts it through `env`. */
export function secure() {
  const directory = scratch();
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(directory, name));
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test";
  const names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert];
  execFileSync("openssl", [...request.split(" "), ...names], { stdio: "pipe" });
  return {
    env: { NODE_EXTRA_CA_CERTS: cert },
    serve: (answer) => closing(serve(answer, { key: readFileSync(key), cert: readFileSync(cert) })),
  };
}
