import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { afterEach, expect, test, vi } from "vitest";
import { cgroupLimits } from "../src/machine/cgroup.ts";
import { parseMemory, resourceLimits } from "../src/machine/resource-limits.ts";
import { countProcesses } from "../src/reproduction/processes.ts";
import { defaultThreads } from "../src/running/options.ts";

const V2_MOUNT = "30 23 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";
const limitsOf = (files: Record<string, string>) => cgroupLimits((path) => files[path] ?? "");

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

test("version 2: the tightest limit counts, also on a group above the process's own", () => {
  const job = "/sys/fs/cgroup/slurm/job_7";
  expect(
    limitsOf({
      "/proc/self/cgroup": "0::/slurm/job_7/step_0\n",
      "/proc/self/mountinfo": V2_MOUNT,
      "/sys/fs/cgroup/slurm/memory.max": "8000000000\n",
      [`${job}/memory.max`]: "2147483648\n",
      [`${job}/cpu.max`]: "max 100000\n",
      [`${job}/step_0/memory.max`]: "max\n",
      [`${job}/step_0/cpu.max`]: "250000 100000\n",
    }),
  ).toEqual({ cores: 2.5, bytes: 2 ** 31 });
});

test("version 1: a container that has only its own group mounted", () => {
  const files = {
    "/proc/self/cgroup": "5:cpuset:/\n4:memory:/docker/a b\n3:cpu,cpuacct:/docker/a b\n0::/\n",
    "/proc/self/mountinfo":
      "33 32 0:30 /docker/a\\040b /sys/fs/cgroup/cpu,cpuacct ro master:9 - cgroup cgroup rw,cpu,cpuacct\n" +
      "36 32 0:33 /docker/a\\040b /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n",
    "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us": "25000\n",
    "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us": "50000\n",
    "/sys/fs/cgroup/memory/memory.limit_in_bytes": "536870912\n",
  };
  expect(limitsOf(files)).toEqual({ cores: 0.5, bytes: 2 ** 29 });
  expect(limitsOf({ ...files, "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us": "-1\n" }).cores).toBe(Infinity);
  expect(limitsOf({})).toEqual({ cores: Infinity, bytes: Infinity });
});

function inContainer(cpu: string, memory: string) {
  const files = {
    "/proc/self/cgroup": "0::/\n",
    "/proc/self/mountinfo": V2_MOUNT,
    "/sys/fs/cgroup/cpu.max": cpu,
    "/sys/fs/cgroup/memory.max": memory,
  };
  vi.spyOn(fs, "readFileSync").mockImplementation((path) => files[String(path)]);
  syncBuiltinESMExports();
}

const axis = { from: 0, to: 1, points: 1024 };
const plane = { grid: { x: axis, y: axis, boundary: "periodic" } };

test("threads and experiments at once keep to Slurm's cores, a quota and the memory", () => {
  vi.stubEnv("SLURM_CPUS_PER_TASK", "1");
  expect([defaultThreads(plane), countProcesses()]).toEqual([1, 1]);
  vi.stubEnv("SLURM_CPUS_PER_TASK", "");
  expect(countProcesses(2 ** 29)).toBe(1);
  inContainer("50000 100000\n", "max\n");
  expect([defaultThreads(plane), countProcesses(), resourceLimits().bytes]).toEqual([1, 1, Infinity]);
  inContainer("max 100000\n", "300000000\n");
  expect([countProcesses(), resourceLimits().bytes]).toEqual([1, 3e8]);
});

test("sizes of memory are read as Slurm and Docker write them", () => {
  const sizes = ["1.5G", "1536m", "1536 MiB", "1.5GB", "1572864K", "1610612736"];
  expect(sizes.map(parseMemory)).toEqual(sizes.map(() => 1.5 * 2 ** 30));
  for (const text of ["", "4000", "0G", "-1G", "1e999G", "4 gigs"])
    expect(() => parseMemory(text)).toThrow(/with its unit/);
});
