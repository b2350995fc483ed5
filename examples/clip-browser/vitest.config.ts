import { defineConfig } from "vitest/config";

// Half an hour off any whole zone, so that a slip into local time shows.
export default defineConfig({ test: { include: ["src/**/*.test.{ts,tsx}"], env: { TZ: "America/St_Johns" } } });
