import { $import } from "./loader.js";

export const { Failure, apply, planCheck, planCreate, planUpdate } = await $import("src/library/index");
