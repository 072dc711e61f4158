import { createHmac, createVerify, generateKeyPairSync, randomUUID } from "node:crypto";
import { found, paged, Refusal } from "./github-routes.js";
import * as shapes from "./github-shapes.js";

const PEM = { type: "pkcs1", format: "pem" };
/** Delivery IDs are too large for a JavaScript number. */
const FIRST_DELIVERY = 3_804_004_623_172_239_367n;
const KEPT_MS = 3 * 24 * 3_600_000;
let keys;

/** A GitHub App: its key, its installations and their tokens, and signed deliveries to it. */
export class App {
  id = 1;
  secret = "stand-in-webhook-secret";
  installations = [];
  tokens = new Map();
  /** The log of deliveries, oldest first. */
  deliveries = [];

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
    const { status } = await fetch(`${url}/api/github/webhooks`, { method: "POST", headers, body });
    // One with another secret is a forgery, of which GitHub knows nothing.
    if (secret === this.secret) this.log([event, payload], { guid: id, status });
    return status;
  }

  /** Adds a delivery to the log without sending it. By default, the app could not be reached. */
  log([event, payload], { guid = randomUUID(), status = 502, at = Date.now() } = {}) {
    const id = FIRST_DELIVERY + BigInt(this.deliveries.length);
    const redelivery = this.deliveries.some((one) => one.guid === guid);
    this.deliveries.push({ id, guid, redelivery, event, payload, status, at });
  }
}

function keptDeliveries(call) {
  return appOf(call).deliveries.filter(({ at }) => Date.now() - at < KEPT_MS);
}

function showDelivery({ id, guid, redelivery, event, payload, status, at }) {
  return {
    id,
    guid,
    redelivery,
    event,
    action: payload.action ?? null,
    delivered_at: new Date(at).toISOString().replace(/\.\d+/, ""),
    duration: 0.03,
    status: status < 300 ? "OK" : "failed to connect",
    status_code: status,
    installation_id: payload.installation?.id ?? null,
    repository_id: payload.repository?.id ?? null,
  };
}

/** A reply whose text has every digit of the IDs in it. */
function withLargeIds(value) {
  const marked = JSON.stringify(value, (_, one) =>
    typeof one === "bigint" ? `bigint:${one}` : one,
  );
  const body = marked.replace(/"bigint:(\d+)"/g, "$1");
  return { body, json: JSON.parse(body) };
}

function appOf({ github, actor }) {
  if (!actor?.isApp) throw new Refusal(401, "A JSON web token could not be decoded");
  return github.app;
}

export const APP_ROUTES = {
  "GET /app/hook/deliveries": (call) => {
    const { cursor, per_page = 30 } = Object.fromEntries(call.url.searchParams);
    const rest = keptDeliveries(call)
      .filter(({ id }) => !cursor || id <= BigInt(cursor.replace("v1_", "")))
      .reverse();
    const page = rest.splice(0, Math.min(100, Number(per_page)));
    const next = new URL(call.url);
    next.searchParams.set("cursor", `v1_${rest[0]?.id}`);
    const headers = rest.length > 0 ? { link: `<${next}>; rel="next"` } : {};
    return { headers, ...withLargeIds(page.map(showDelivery)) };
  },

  "GET /app/hook/deliveries/{delivery_id}": (call) => {
    const one = found(keptDeliveries(call).find(({ id }) => `${id}` === call.params.delivery_id));
    return withLargeIds({
      ...showDelivery(one),
      request: { headers: { "X-GitHub-Event": one.event }, payload: one.payload },
      response: { headers: null, payload: null },
    });
  },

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
