interface Host {
  open: number;
  waiting: { resolve: () => void; reject: (error: Error) => void }[];
}

const hosts = new Map<string, Host>();

export interface Slot {
  release(): void;
  /** Fails everyone who waits for this host, so that a dead server costs one time-out and not one for each feed. */
  turnAway(error: Error): void;
}

/** Caps this process's connections to a host: OpenSSH drops logins beyond ten at once. */
export async function takeSlot(address: string, limit: number): Promise<Slot> {
  const host = hosts.get(address) ?? { open: 0, waiting: [] };
  hosts.set(address, host);
  if (host.open < limit) host.open++;
  else await new Promise<void>((resolve, reject) => host.waiting.push({ resolve, reject }));
  return {
    release() {
      const next = host.waiting.shift();
      if (next) next.resolve();
      else host.open--;
    },
    turnAway(error) {
      for (const { reject } of host.waiting.splice(0)) reject(error);
    },
  };
}
