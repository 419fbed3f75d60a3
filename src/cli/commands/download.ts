import { join } from 'node:path';
import type { Command } from 'commander';
import { download } from '../../operations/decide';
import { sha256 } from '../../payroll/sha256';
import { print, printJson, say } from '../output';
import { addOperation, withSession, withSubmission, type SessionOptions } from '../session';
import { writePrivate } from '../write-out';

export function register(program: Command): void {
  withSubmission(addOperation(program, 'download', "save a submission's files, which hold SSNs"))
    .option('--out <dir>', 'where they go', '.')
    .option('--responses', "save the agency's responses instead")
    .action(async (id: number, options: SessionOptions & { out: string; responses?: boolean }) => {
      const { submission, files } = await withSession(options, (session) => download(session, id, options));
      const saved = files.map(({ name, bytes }) => {
        const path = join(options.out, name);
        writePrivate(path, bytes);
        return { name, path, sha256: sha256(bytes) };
      });
      const { state } = submission;
      if (options.json) return printJson({ submission: id, state, files: saved });
      print(saved.map(({ path }) => path).join('\n'));
      if (options.responses) return;
      if (state === 'awaiting-upload') say(`Upload them, then run "pensionfeed mark-sent ${id}".`);
      else if (state === 'delivering')
        say(`To send them by hand, run "pensionfeed mark-sent ${id}" first: the hub is still trying.`);
      else say(`Submission ${id} is ${state}: these are for your records, and not for upload.`);
    });
}
