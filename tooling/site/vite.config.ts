import { defineConfig } from "vite";
import playground from "../../packages/playground/vite.config.ts";

// Vite bundles the builder, since the playground's list of examples is written for Vite.
export default defineConfig({
  resolve: playground.resolve,
  ssr: { noExternal: true, external: ["htmlparser2", "markdown-it", "vite", "vitepress"] },
  build: { ssr: "src/main.ts", rollupOptions: { onwarn: playground.build?.rollupOptions?.onwarn } },
});
