import type { SubmissionView } from '../../operations/show';
import { periodName } from '../../payroll/periods';
import { markup, type Part } from '../../reports/html';
import { form, type Viewer } from './frame';
import { button, filePath, folded, hidden, input, select, uploadForm } from './parts';

/** What a person should do in the submission's state, with the forms to do it. Nothing where no one need act. */
export function actionsFor(view: SubmissionView, viewer: Viewer): Part {
  const { id, feed, report, period, state, hash, files, portal } = view;
  const act = (action: string, ...content: Part[]) => form(viewer, `/submissions/${id}/${action}`, content);
  const verdict = (value: string, label: string, primary = false) =>
    act('resolve', hidden('verdict', value), button(label, primary));
  const which = (name: string) =>
    files.length > 1 &&
    select('File', name, [['', 'All of them'], ...files.map((file) => [file.name, file.name] as const)]);

  const notUploaded = view.downloaded && [
    markup`<p>Its files were downloaded. If the agency has them, mark it as sent: cancelling would report their records twice.</p>`,
    input('Nobody uploaded the files, and the copies are deleted', 'notUploaded', { type: 'checkbox', required: true }),
  ];
  const withdraws =
    state === 'awaiting-approval' &&
    view.findings.some(({ extract, severity }) => extract !== undefined && severity === 'error') &&
    markup`<p>This also withdraws the extract that is in doubt, and what it replaced stands again.</p>`;
  const cancel = folded(
    'Cancel this submission',
    act('cancel', withdraws, notUploaded, input('Reason', 'reason'), button('Cancel it')),
  );
  const markSent = act('mark-sent', input('Confirmation number (optional)', 'reference'), button('Mark as sent', true));
  const corrected = uploadForm(viewer, feed, 'The corrected extract', true);
  const again = folded(
    'Send it again unchanged',
    form(viewer, `/feeds/${feed}/run`, [hidden('report', report), hidden('period', period), button('Send again')]),
  );

  if (view.latest !== id)
    return (
      view.latest !== undefined &&
      markup`<p>The period has a newer one: <a href="/submissions/${view.latest}">submission ${view.latest}</a>.</p>`
    );
  switch (state) {
    case 'held':
      return [
        markup`<p>Nothing goes until the errors below are put right. A corrected extract, here or at the source, releases it.</p>`,
        corrected,
        cancel,
      ];
    case 'awaiting-approval':
      return [
        markup`<p>${view.approvalReason} An approval is for these files only, and is void if the data changes.</p>`,
        view.approvedBy
          ? markup`<p>${view.approvedBy} has approved it, and a worker will release it.</p>`
          : act('approve', hidden('hash', hash), button('Approve', true)),
        view.predatesFeed &&
          form(viewer, `/feeds/${feed}/history`, [
            hidden('through', period),
            button(`It was filed another way: load all through ${periodName(period)} as history`),
          ]),
        cancel,
      ];
    case 'awaiting-upload': {
      const place = portal
        ? markup`<a href="${portal}" rel="noreferrer">the agency's portal</a>`
        : "the agency's portal";
      const downloads = files.map(({ name }) =>
        form(viewer, `${filePath(id, name)}/download`, button(`Download ${name}`)),
      );
      const task = files.length > 0 ? 'Download each file, upload it at' : 'Enter the adjustments below at';
      return [
        markup`<p>${task} ${place}, and then mark it as sent.</p><div class="actions">${downloads}</div>`,
        markSent,
        cancel,
      ];
    }
    case 'delivering':
      return [
        markup`<p>The hub is sending it, and each attempt is in the timeline.</p>`,
        folded('Send it by hand instead: mark it first, then upload', markSent),
        cancel,
      ];
    case 'delivery-unknown':
      return markup`<p>The agency may have taken the file, and nothing shows whether it did. Ask before you choose: a doubled file is worse than a late one.</p>
        <div class="actions">${verdict('received', 'The agency has it')}${verdict('not-received', 'It does not: send it again')}</div>`;
    case 'delivered':
      return [
        markup`<p>Sent is not accepted. Record the verdict when the agency gives it.</p>`,
        act('resolve', hidden('verdict', 'accepted'), which('file'), button('Record acceptance', true)),
        folded(
          'Record a rejection',
          act(
            'resolve',
            hidden('verdict', 'rejected'),
            which('file'),
            input("The agency's reason", 'reason', { required: true }),
            input('Only these lines', 'lines', { hint: '3, 7' }),
            button('Record rejection'),
          ),
        ),
        folded(
          "Read the agency's response file",
          form(
            viewer,
            `/submissions/${id}/responses`,
            [which('about'), input('Response', 'file', { type: 'file', required: true }), button('Read it')],
            true,
          ),
        ),
      ];
    case 'rejected':
    case 'partly-accepted':
    case 'cancelled':
      return [
        markup`<p>What the agency does not have is still owed, and goes once the data changes.</p>`,
        corrected,
        again,
      ];
    default:
      return false;
  }
}
