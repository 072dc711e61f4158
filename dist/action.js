import { $import } from "./loader.js";

await $import("src/action/main");
