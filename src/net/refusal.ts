import { Failure } from "../support/errors.ts";

export const ALLOW_LIST_REMEDY = "run respack from an IP address that the organisation allows";

/** GitHub applies such a list to every request with a token, even for a public repository. */
export function mentionsAllowList(text: string): boolean {
  return /\bIP allow list\b/i.test(text);
}

export interface RefusedRequest {
  /** The URL as it may be shown. */
  address: string;
  status: number;
  bodyStart: string;
  hadCredentials: boolean;
}

/** A 401 or 403 response that is not a rate limit. */
export class HttpRefusal extends Failure {
  /** Whether the server did not accept the credentials at all. */
  readonly isBadCredentials: boolean;
  readonly isAllowList: boolean;

  constructor({ address, status, bodyStart, hadCredentials }: RefusedRequest, remedy: string) {
    const isAllowList = mentionsAllowList(bodyStart);
    const cause = isAllowList ? " because of its owner's IP allow list" : "";
    super("refused", `${address} refused the request (${status})${cause}`, {
      remedy: isAllowList ? ALLOW_LIST_REMEDY : remedy,
    });
    this.isBadCredentials = hadCredentials && status === 401;
    this.isAllowList = isAllowList;
  }
}
