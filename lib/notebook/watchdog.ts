/**
 * A program that ends a kernel whose owner has died, so that it holds no lock after a killed run.
 *
 * The owner writes the kernel's process id to stdin and keeps the pipe open. The system closes the pipe
 * however the owner ends, and a separate process can act even while a cell never yields.
 */
if (import.meta.main) {
  // Ctrl-C reaches the whole process group, and a cell may have its own handler for it.
  Deno.addSignalListener("SIGINT", () => {});
  const pid = Number(await new Response(Deno.stdin.readable).text());
  try {
    if (pid > 0) Deno.kill(pid, "SIGKILL");
  } finally {
    await Deno.remove(Deno.args[0], { recursive: true });
  }
}
