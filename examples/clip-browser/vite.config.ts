import type { UserConfig } from "vite";

// `npm run dev` passes these paths on to an `orcaclip serve` on its default port, Host header and all.
const server = { target: "http://127.0.0.1:8750", changeOrigin: false };

export default {
  server: { proxy: { "/api/": server, "/clips/": server } },
  build: {
    // The server's content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    license: { fileName: "licenses.txt" },
    // The icons say "use client", which means nothing to a page without server components.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
} satisfies UserConfig;
