import { defineConfig } from "vitest/config";

// The limits only end a hang: no test measures speed.
const MINUTE = 60_000;

export default defineConfig({
  test: {
    // Most tests wait for git or a server.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "offline",
          include: ["test/**/*.test.js"],
          // Its JSON imports lack the attribute that Node asks for.
          server: { deps: { inline: ["@actions/workflow-parser"] } },
          exclude: ["test/real-spack/**"],
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
        },
      },
      {
        test: {
          name: "spack",
          include: ["test/real-spack/*.test.js"],
          testTimeout: 30 * MINUTE,
          hookTimeout: 30 * MINUTE,
        },
      },
    ],
  },
});
