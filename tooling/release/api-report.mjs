// Writes each entry point's public API to packages/*/api. With --check, fails if a checked-in report is out of date.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { released } from "./packages.mjs";

const isCheck = process.argv.includes("--check");
const scratch = mkdtempSync(join(tmpdir(), "dispersive-api-"));

function isCurrent(folder, types) {
  const entry = join(folder, types);
  const reportFolder = join(folder, "api");
  mkdirSync(reportFolder, { recursive: true });
  const compilerOptions = { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler", types: [] };
  const silent = { default: { logLevel: "none" } };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: basename(types, ".d.ts"),
        reportFolder,
        reportTempFolder: scratch,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: !isCheck,
    printApiReportDiff: isCheck,
    messageCallback: (message) => {
      message.handled = message.logLevel === "info";
    },
  });
  return succeeded;
}

const results = released.flatMap(({ folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([subpath, entry]) => entry.import && subpath !== "./internal")
    .map(([, entry]) => isCurrent(folder, entry.import.types)),
);
rmSync(scratch, { recursive: true });
if (results.includes(false)) {
  console.error(
    "The public API has changed. If that is meant, run `npm run api`, review the reports and add a changeset.",
  );
  process.exit(1);
}
console.log(`${results.length} API reports are current.`);
