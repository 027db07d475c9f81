// Preloaded into a server under measurement. It answers "cpu" or "memory" on descriptor 3 with what it has used.
const channel = new (process.getBuiltinModule("node:net").Socket)({ fd: 3 });
channel.unref();
channel.on("data", (question) => {
  if (String(question) === "cpu") return channel.write(JSON.stringify({ cpu: process.cpuUsage().user / 1000 }));
  const peak = process.resourceUsage().maxRSS / 1024;
  globalThis.gc();
  channel.write(JSON.stringify({ peak, heap: process.memoryUsage().heapUsed / 1024 / 1024 }));
});
