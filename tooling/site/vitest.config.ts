import { defineConfig } from "vitest/config";
import shared from "../../vitest.config.ts";

// The checks need the built site, so `npm test` leaves them out.
export default defineConfig((environment) => {
  const config = shared(environment);
  return { ...config, test: { ...config.test, include: ["tooling/site/test/*.check.ts"] } };
});
