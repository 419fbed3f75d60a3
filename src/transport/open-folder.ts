import { diskFolder } from './disk-folder';
import { isFault, TransportError } from './fault';
import { takeSlot } from './host-slots';
import type { RemoteFolder } from './remote-folder';
import { sftpFolder } from './sftp-folder';
import { openLink, type SftpSettings } from './sftp-link';

export interface Place {
  sftp?: SftpSettings;
  folder?: { path: string };
}

/** Works in a partner's folder over one connection, which the signal cuts. */
export async function inFolder<T>(
  { sftp, folder }: Place,
  signal: AbortSignal | undefined,
  work: (folder: RemoteFolder) => Promise<T>,
): Promise<T> {
  if (folder) return work(diskFolder(folder.path));
  if (!sftp) throw new TransportError('settings', 'The feed names no SFTP server or folder there.');
  const slot = await takeSlot(`${sftp.host}:${sftp.port}`, sftp.maxConnections);
  try {
    const link = await openLink(sftp, signal).catch((error: unknown) => {
      if (isFault(error, 'network') && !signal?.aborted) slot.turnAway(error);
      throw error;
    });
    return await work(sftpFolder(link, sftp)).finally(() => link.close());
  } finally {
    slot.release();
  }
}
