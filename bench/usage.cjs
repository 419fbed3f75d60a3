// Loaded into each measured process, to write down what it used as it ends.
const { writeFileSync } = process.getBuiltinModule('node:fs');
const { monitorEventLoopDelay } = process.getBuiltinModule('node:perf_hooks');
const { isMainThread } = process.getBuiltinModule('node:worker_threads');

const delay = monitorEventLoopDelay({ resolution: 100 });
delay.enable();
process.on('exit', () => {
  if (!isMainThread) return;
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { megabytes: maxRSS / 1024, cpu: (userCPUTime + systemCPUTime) / 1e6, stall: delay.max / 1e9 };
  writeFileSync(process.env.BENCH_USAGE, JSON.stringify(usage));
});
