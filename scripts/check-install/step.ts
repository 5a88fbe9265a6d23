/** Runs one check and prints its result. A failure fails the process, but lets the other checks run. */
export async function step(title: string, check: () => unknown): Promise<boolean> {
  try {
    await check();
    console.log(`ok    ${title}`);
    return true;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    console.log(`FAIL  ${title}\n${message.trim().replace(/^/gm, '        ')}`);
    process.exitCode = 1;
    return false;
  }
}
