interface Host {
  open: number;
  waiting: { limit: number; resolve: () => void; reject: (error: Error) => void }[];
}

const hosts = new Map<string, Host>();

interface Slot {
  release(): void;
  /** Fails everyone who waits for this host, so that a dead server costs one time-out and not one for each feed. */
  turnAway(error: Error): void;
}

/** In turn, and each by its own limit, since feeds on one host may set different ones. */
function admit(host: Host): void {
  for (let [next] = host.waiting; next && host.open < next.limit; [next] = host.waiting) {
    host.open++;
    host.waiting.shift();
    next.resolve();
  }
}

/** Caps this process's connections to a host: OpenSSH drops logins beyond ten at once. */
export async function takeSlot(address: string, limit: number): Promise<Slot> {
  const host = hosts.get(address) ?? { open: 0, waiting: [] };
  hosts.set(address, host);
  await new Promise<void>((resolve, reject) => {
    host.waiting.push({ limit, resolve, reject });
    admit(host);
  });
  return {
    release() {
      host.open--;
      admit(host);
    },
    turnAway(error) {
      for (const { reject } of host.waiting.splice(0)) reject(error);
    },
  };
}
