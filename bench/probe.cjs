/** Loaded before a kernel: reports its peak memory, and with BENCH_CLOCK=cpu makes its clock count processor time. */
if (process.env.BENCH_CLOCK === "cpu") {
  performance.now = () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  };
}
process.on("exit", () => process.stderr.write(`peak ${process.resourceUsage().maxRSS}\n`));
