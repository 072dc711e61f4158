import { createHmac, createVerify, generateKeyPairSync, randomUUID } from "node:crypto";
import { found, paged, Refusal } from "./github-routes.js";
import * as shapes from "./github-shapes.js";

const PEM = { type: "pkcs1", format: "pem" };
let keys;

/** A GitHub App: its key, its installations and their tokens, and signed deliveries to it. */
export class App {
  id = 1;
  secret = "stand-in-webhook-secret";
  installations = [];
  tokens = new Map();

  constructor(github) {
    keys ??= generateKeyPairSync("rsa", {
      modulusLength: 2048,
      privateKeyEncoding: PEM,
      publicKeyEncoding: PEM,
    });
    this.github = github;
    this.privateKey = keys.privateKey;
  }

  install(...repositories) {
    const installation = {
      id: 100 + repositories[0].id,
      owner: repositories[0].owner,
      repositories,
    };
    this.installations.push(installation);
    return installation;
  }

  installationOf(repo) {
    return this.installations.find(({ repositories }) => repositories.includes(repo));
  }

  actorOf(given = "") {
    const installation = this.tokens.get(given);
    if (this.installations.includes(installation))
      return {
        login: "respack[bot]",
        installation,
        writes: (repo) => installation.repositories.includes(repo),
      };
    const [head, claims, signature] = given.split(".");
    const signed =
      signature &&
      createVerify("RSA-SHA256")
        .update(`${head}.${claims}`)
        .verify(keys.publicKey, signature, "base64url");
    return signed ? { isApp: true, writes: () => false } : undefined;
  }

  async deliver(url, [event, payload], { id = randomUUID(), secret = this.secret } = {}) {
    const body = JSON.stringify(payload);
    const headers = {
      "content-type": "application/json",
      "x-github-event": event,
      "x-github-delivery": id,
      "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
    };
    return (await fetch(`${url}/api/github/webhooks`, { method: "POST", headers, body })).status;
  }
}

function appOf({ github, actor }) {
  if (!actor?.isApp) throw new Refusal(401, "A JSON web token could not be decoded");
  return github.app;
}

export const APP_ROUTES = {
  "GET /app/installations": (call) =>
    paged(call, appOf(call).installations, (one) => shapes.installation(call.origin, one)),

  "POST /app/installations/{installation_id}/access_tokens": (call) => {
    const { installations, tokens } = appOf(call);
    const token = `ghs_${randomUUID()}`;
    tokens.set(
      token,
      found(installations.find(({ id }) => id === Number(call.params.installation_id))),
    );
    return {
      status: 201,
      json: { token, expires_at: new Date(Date.now() + 3_600_000).toISOString() },
    };
  },

  "GET /installation/repositories": (call) => {
    const { repositories: all } = found(call.actor?.installation);
    const { headers, json } = paged(call, all, (repo) => shapes.repository(call.origin, repo));
    return { headers, json: { total_count: all.length, repositories: json } };
  },
};
