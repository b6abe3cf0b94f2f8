import { readFileSync } from "node:fs";
import { availableParallelism, hostname, totalmem } from "node:os";
import { crc32 } from "node:zlib";
import { overRanks, type Ranks } from "@dispersive/kernel/internal";
import { type ResourceLimits, resourceLimits } from "../machine/resource-limits.ts";

/** The cores to which this process is bound, where the system tells. */
function boundCores(): string {
  try {
    return /^Cpus_allowed_list:.*/m.exec(readFileSync("/proc/self/status", "latin1"))?.[0] ?? "";
  } catch {
    return "";
  }
}

function ranksWithSame(ranks: Ranks, text: string): number {
  const [own, all] = [crc32(text), new Float64Array(ranks.count)];
  ranks.gather(Float64Array.of(own), all);
  return all.filter((other) => other === own).length;
}

/** The cores and the memory that every rank can count on, when those on one machine divide it equally. */
export function shareOfMachine(ranks: Ranks): ResourceLimits {
  const { cores, isRequested, bytes } = resourceLimits();
  const onMachine = ranksWithSame(ranks, hostname());
  const onCores = ranksWithSame(ranks, `${hostname()} ${boundCores()}`);
  const own = [Math.min(cores, Math.floor(availableParallelism() / onCores)), Math.min(bytes, totalmem()) / onMachine];
  const least = overRanks(
    ranks,
    "max",
    own.map((amount) => -amount),
  );
  return { cores: Math.max(1, -least[0]), isRequested, bytes: -least[1] };
}
