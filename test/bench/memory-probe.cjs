// Preloaded into a server under measurement. It answers each byte on descriptor 3 with the memory in use.
const channel = new (process.getBuiltinModule("node:net").Socket)({ fd: 3 });
channel.unref();
channel.on("data", () => {
  const peak = process.resourceUsage().maxRSS / 1024;
  globalThis.gc();
  channel.write(JSON.stringify({ peak, heap: process.memoryUsage().heapUsed / 1024 / 1024 }));
});
