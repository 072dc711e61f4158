#!/usr/bin/env node
import { $import } from "./loader.js";

await $import("src/cli/main");
