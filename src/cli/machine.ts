// The process's resource limits. Linux exposes container and `ulimit` limits as files; elsewhere none is assumed.

import { closeSync, openSync, readFileSync } from 'node:fs';
import { availableParallelism, devNull, totalmem } from 'node:os';

function textOf(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** The number of cores that the process's cgroup and its ancestors allow, under cgroup v1 or v2. */
export function cpuQuota(root = ''): number {
  let quota = Infinity;
  const groups = textOf(`${root}/proc/self/cgroup`).matchAll(/^\d+:((?:[^:]*,)?cpu(?:,[^:]*)?)?:(.*)$/gm);
  for (const [, controllers, path] of groups) {
    for (const steps = path.split('/'); steps.length > 0; steps.pop()) {
      const read = (name: string) => textOf(`${root}/sys/fs/cgroup/${controllers ?? ''}/${steps.join('/')}/${name}`);
      const [time, period] = controllers
        ? [read('cpu.cfs_quota_us'), read('cpu.cfs_period_us')]
        : read('cpu.max').split(' ');
      const cores = Number(time) / Number(period);
      if (cores > 0) quota = Math.min(quota, Math.ceil(cores));
    }
  }
  return quota;
}

/** The number of usable cores. Node 20 counts those of the host, whatever a container's quota. */
export function availableCores(): number {
  return Math.min(availableParallelism(), cpuQuota());
}

/** The memory of the machine or its container, in bytes. */
export function availableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** The bytes of address space that `ulimit -v` leaves. Memory counts against it as soon as it is reserved. */
export function spareAddressSpace(): number {
  const limit = /^Max address space +(\d+)/m.exec(textOf('/proc/self/limits'))?.[1];
  if (limit === undefined) return Infinity;
  return Math.max(0, Number(limit) - 1024 * Number(/^VmSize:\s*(\d+)/m.exec(textOf('/proc/self/status'))?.[1] ?? 0));
}

/** How many more files can be open at once, counted up to `wanted`. */
export function spareDescriptors(wanted: number): number {
  const opened: number[] = [];
  try {
    while (opened.length < wanted) opened.push(openSync(devNull, 'r'));
  } catch (error) {
    if (!/^E[MN]FILE$/.test((error as NodeJS.ErrnoException).code ?? '')) return wanted;
  } finally {
    for (const descriptor of opened) closeSync(descriptor);
  }
  return opened.length;
}
