/** What the process has used so far. Unlike the clock, it stands still while the machine stalls. */
export function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
