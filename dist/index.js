import { $import } from "./loader.js";

export const { Failure, apply, planCheck, planCreate, planUpdate, verify } = await $import("src/library/index");
